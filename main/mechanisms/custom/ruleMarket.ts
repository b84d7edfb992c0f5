// The cleared market as a user's rule sees it: in the auction's own money, with winners in the order of their names.
import { at, InputError } from '../../../shared/input/errors.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { quote } from '../../../shared/text/wording.ts';
import { toMoney } from '../../market/market.ts';
import type { MarketWinner } from '../../market/market.ts';
import { outcomeOf, sortedByName } from '../../market/outcome.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { ClearedMarket } from '../exact/clearedMarket.ts';
import { numbersIn, shownValue } from './arguments.ts';
import { Blocking } from './blocking.ts';
import { ProgramSolver } from './programs/programSolver.ts';
import { readProgram } from './programs/readProgram.ts';
import type { RuleAuction, RuleMarket } from './types.ts';

interface RuleView {
  readonly market: RuleMarket;
  /** The cleared market's winners, in the order of `market.winners`. */
  readonly winners: readonly MarketWinner[];
  /** Throws what ended a solve, such as the run's stop, whatever the rule did about it. */
  readonly throwIfFailed: () => void;
}

function frozen<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

export function biddersIn(given: readonly unknown[], known: Pick<ReadonlySet<string>, 'has'>): string[] {
  return given.flat().map((name) => {
    if (typeof name !== 'string')
      throw new InputError(`it takes names of bidders, and was given ${shownValue(name)}`);
    if (!known.has(name)) throw new InputError(`there is no bidder ${quote(name)}`);
    return name;
  });
}

export function ruleMarketOf(cleared: ClearedMarket): RuleView {
  const { market, context } = cleared;
  const winners = sortedByName(cleared.winners, ({ bidder }) => bidder);
  const outcome = outcomeOf(market, winners, {});
  const bidders = market.auction.bidders.map(({ name }) => name);
  const known = new Set(bidders);
  const objectiveOf = (ticks: number): number => tidy(toMoney(market, ticks) + market.emptyBids.total);
  const blocking = new Blocking(cleared, winners);
  const programs = new ProgramSolver(market, () => throwIfStopped(context.deadline));
  let unanswered = 0;
  let auction: RuleAuction | undefined;
  let failure: { error: unknown } | undefined;

  /** The arguments are read at once, since the rule may change its arrays while the work waits for its turn. */
  async function answer<Input, Answer>(
    method: string,
    read: () => Input,
    work: (input: Input) => Promise<Answer>,
  ): Promise<Answer> {
    const input = at(`market.${method}`, read);
    unanswered++;
    try {
      throwIfStopped(context.deadline);
      return frozen(await work(input));
    } catch (error) {
      failure ??= { error };
      throw error;
    } finally {
      unanswered--;
      if (unanswered === 0) context.meter.enter('rule');
    }
  }

  const paymentsIn = (given: unknown): number[] => numbersIn(given, 'payments', { count: winners.length });
  const solveProgram = (kind: 'lp' | 'qp', given: unknown): ReturnType<RuleMarket['lp']> =>
    answer(
      kind,
      () => readProgram(kind, given),
      (program) => cleared.inTurn(() => programs.solve(program)),
    );

  const ruleMarket: RuleMarket = {
    get auction() {
      auction ??= frozen(structuredClone(market.auction));
      return auction;
    },
    bidders: frozen(sortedByName(bidders, (name) => name)),
    winners: frozen(
      winners.map(({ bidder, value, floor, prepaid }, place) => ({
        bidder,
        value: toMoney(market, value + prepaid),
        reserve: toMoney(market, floor + prepaid),
        bids: outcome.winners[place].bids,
        goods: outcome.winners[place].goods,
      })),
    ),
    objective: objectiveOf(cleared.optimum),
    seed: context.seed,
    without: (...given) =>
      answer(
        'without',
        () => biddersIn(given, known),
        (names) => cleared.without(names).then(objectiveOf),
      ),
    mostBlocking: (given) =>
      answer(
        'mostBlocking',
        () => paymentsIn(given),
        (payments) => blocking.most(payments),
      ),
    brokenConstraints: (given) =>
      answer(
        'brokenConstraints',
        () => paymentsIn(given),
        (payments) => blocking.broken(payments),
      ),
    lp: (given) => solveProgram('lp', given),
    qp: (given) => solveProgram('qp', given),
  };
  return {
    market: Object.freeze(ruleMarket),
    winners,
    throwIfFailed() {
      if (failure) throw failure.error;
    },
  };
}
