// Judges an outcome by a limit's definition, in plain arithmetic. It shares no code with the limit's rows.
import { sum } from '../../../numbers/amounts.ts';
import { quote } from '../../../text/wording.ts';
import { weightOf } from '../../attributes.ts';
import type { Good, Package } from '../../goodsAndBids.ts';
import type { Participants, Winning } from '../constraintKind.ts';
import { areasOf, measureOf } from './limit.ts';
import type { Limit } from './limit.ts';

/** Figures are sums of decimals, so they agree only to about this share. */
const NOISE = 1e-10;

const exceeds = (a: number, b: number): boolean => a - b > NOISE * (a + b);

/** What each bidder that wins any of these goods wins of the measure. */
function wonIn(goods: readonly Good[], measure: string, winnings: readonly Winning[]): Map<string, number> {
  const weights = new Map(goods.map((good) => [good.name, weightOf(good, measure)]));
  const hasGoods = (items: Package): boolean => items.some(([good]) => weights.has(good));
  const measured = ({ items, bids }: Winning): number => {
    if (measure === 'winners') return 1;
    if (measure === 'amount') return sum(bids.filter((bid) => hasGoods(bid.items)).map(({ price }) => price));
    return sum(items.map(([good, units]) => units * (weights.get(good) ?? 0)));
  };
  return new Map(
    winnings.filter(({ items }) => hasGoods(items)).map((each) => [each.bidder, measured(each)]),
  );
}

export function limitBreach(
  limit: Limit,
  winnings: readonly Winning[],
  goods: readonly Good[],
  participants: Participants,
): string | undefined {
  const { min = 0, max, minShare = 0, maxShare = 1, held = [], heldIn = [] } = limit;
  const bidders = limit.bidders ?? participants.bidders.map(({ name }) => name);
  for (const [group, area] of areasOf(limit, goods)) {
    const won = wonIn(area, measureOf(limit), winnings);
    const has = new Map(won);
    const heldHere = heldIn
      .filter((each) => each.group === group)
      .map((each) => [each.bidder, each.amount] as const);
    for (const [bidder, amount] of [...held, ...heldHere]) has.set(bidder, (has.get(bidder) ?? 0) + amount);
    const all = sum(has.values());
    for (const party of limit.each ? bidders.map((bidder) => [bidder]) : [bidders]) {
      const total = sum(party.map((bidder) => has.get(bidder) ?? 0));
      const place = (limit.each ? ` by ${quote(party[0])}` : '') + (group && ` in ${quote(group)}`);
      const isOver = (max !== undefined && exceeds(total, max)) || exceeds(total, maxShare * all);
      if (isOver && party.some((bidder) => won.get(bidder))) return `is exceeded${place}`;
      const isBound = !limit.ifWinning || party.some((bidder) => won.has(bidder));
      if (isBound && exceeds(Math.max(min, minShare * all), total)) return `is not reached${place}`;
    }
  }
  return undefined;
}
