import { InputError } from '../../input/errors.ts';
import { sum } from '../../numbers/amounts.ts';
import { infeasibleText } from '../../outcome/caveats.ts';
import { packageOf } from '../../outcome/outcome.ts';
import type { RunResult, Winner } from '../../outcome/outcome.ts';
import { quote } from '../../text/wording.ts';
import { ensureAmong, groupingsIn, groupOf } from '../attributes.ts';
import { emptyAuction, isAssignment, isTender } from '../auction.ts';
import type { Auction, Good, Item, Package, UnsoldPlace } from '../auction.ts';
import { validateAuction } from '../validateAuction.ts';

export interface StageChoices {
  /** The goods whose lots are to be placed. By default, those of several units that somebody has won. */
  readonly goods?: readonly string[];
  /** Groupings, such as band and region. Goods that share their groups in all of them make one band. */
  readonly join?: readonly string[];
  readonly unsold?: UnsoldPlace;
}

function bandsFrom(
  all: readonly Good[],
  winners: readonly Winner[],
  { goods, join = [] }: StageChoices,
): Map<string, Good[]> {
  for (const grouping of join) ensureAmong(grouping, groupingsIn(all), 'grouping');
  const unknown = goods?.find((name) => !all.some((good) => good.name === name));
  if (unknown !== undefined) throw new InputError(`unknown good ${quote(unknown)}`);
  const bandOfGood = (good: Good): string => {
    const groups = join.map((grouping) => groupOf(good, grouping));
    return groups.length > 0 && groups.every(Boolean) ? groups.join(' ') : good.name;
  };
  const bands = Map.groupBy(
    all.filter(({ name }) => goods?.includes(name) ?? true),
    bandOfGood,
  );
  const isWon = ({ name }: Good): boolean => winners.some((winner) => Object.hasOwn(winner.goods, name));
  return new Map(
    [...bands].filter(([, own]) => goods ?? (sum(own.map(({ supply }) => supply)) > 1 && own.some(isWon))),
  );
}

/** The assignment stage that follows a run: its winners with their lots and their base prices, and no bids yet. */
export function stageFromRun(
  auction: Pick<Auction, 'kind' | 'name' | 'goods'>,
  outcome: RunResult,
  choices: StageChoices = {},
): Auction {
  const { winners, revenue, status } = outcome;
  if (isTender(auction)) throw new InputError('a tender has no assignment stage');
  if (isAssignment(auction)) throw new InputError('this is an assignment stage already');
  if (status === 'infeasible') throw new InputError(infeasibleText(outcome));
  if (revenue === null)
    throw new InputError('the run was stopped before it had its prices, which the assignment stage needs');
  if (winners.length === 0) throw new InputError('the run has no winner to place');
  const bands = bandsFrom(auction.goods, winners, choices);
  if (bands.size === 0)
    throw new InputError(
      'no good has several units, so there is nothing to place; choose the goods that make a band',
    );
  const lotsOf = (winner: Winner): Package => {
    const won = new Map(packageOf(winner));
    return [...bands]
      .map(([band, own]): Item => [band, sum(own.map(({ name }) => won.get(name) ?? 0))])
      .filter(([, lots]) => lots > 0);
  };
  return validateAuction({
    ...emptyAuction(`${auction.name}: assignment`),
    kind: 'assignment',
    goods: [...bands].map(([name, own]) => ({
      name,
      supply: sum(own.map(({ supply }) => supply)),
      reserve: 0,
      unsold: choices.unsold ?? 'together',
    })),
    bidders: winners.map((winner) => ({
      name: winner.bidder,
      language: 'xor',
      lots: lotsOf(winner),
      basePrice: winner.payment ?? 0,
    })),
  });
}
