// A user's rule on a listed market. The rule sees the same `RuleMarket` as in a run.
import { at, InputError, RuleError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import { sumSets } from '../../market/listedMarket.ts';
import type { ListedMarket } from '../../market/listedMarket.ts';
import { sortedByName } from '../../market/outcome.ts';
import type { ListedPricing } from '../listedPricing.ts';
import { numbersIn, paymentList, shownValue } from './arguments.ts';
import { ProgramSolver } from './programs/programSolver.ts';
import { readProgram } from './programs/readProgram.ts';
import { biddersIn } from './ruleMarket.ts';
import type {
  BlockingCoalition,
  CustomRule,
  PaymentConstraint,
  ProgramSolution,
  RuleMarket,
  RuleWinner,
} from './types.ts';

/** Bids are rounded to this many digits of the highest value, so that the rule's programs have whole ticks. */
const DIGITS = 11;

/** In ticks. A smaller fault in a payment is rounding. */
const BLUR = 10;

export interface DirectRule {
  /** Names the rule in messages. */
  readonly label: string;
  readonly file?: string;
  readonly pay: CustomRule['pay'];
  /** Each call travels to another thread. */
  readonly isRemote?: boolean;
}

export class ListedRule implements ListedPricing {
  private readonly rule: DirectRule;
  private readonly market: ListedMarket;
  private readonly parameters: ParameterValues;
  private readonly seed: number;
  private readonly decimals: number;
  private readonly tick: number;
  private readonly names: readonly string[];
  private readonly sortedNames: readonly string[];
  /** By column. */
  private readonly standing: readonly Omit<RuleWinner, 'value'>[];
  /** For each allocation, the market's places of its winners in the order of their names. */
  private readonly orders: readonly (readonly number[])[];
  private readonly surplusSums: Float64Array;
  private readonly surpluses: Float64Array;
  private solvesPrograms = false;

  constructor(rule: DirectRule, market: ListedMarket, parameters: ParameterValues, seed: number) {
    const { bids, bidders } = market.auction;
    this.rule = rule;
    this.market = market;
    this.parameters = parameters;
    this.seed = seed;
    this.decimals = DIGITS - Math.ceil(Math.log10(Math.max(...bids.map(({ price }) => price))));
    this.tick = 10 ** -this.decimals;
    this.names = bidders.map(({ name }) => name);
    this.sortedNames = Object.freeze(sortedByName(this.names, (name) => name));
    this.standing = bids.map(({ id, bidder, items }, column) => ({
      bidder,
      reserve: this.rounded(market.reserves[column]),
      bids: Object.freeze([id]),
      goods: Object.freeze(Object.fromEntries(items)),
    }));
    this.orders = market.allocations.map((columns) =>
      sortedByName([...columns.keys()], (winner) => bids[columns[winner]].bidder),
    );
    this.surplusSums = new Float64Array(2 ** bidders.length);
    this.surpluses = new Float64Array(bidders.length);
  }

  isSlow(): boolean {
    return this.solvesPrograms || this.rule.isRemote === true;
  }

  async price(prices: Float64Array): Promise<void> {
    const { market } = this;

    if (market.winnerCount === 0) return;
    market.clear(
      market.bids.map((bid, column) =>
        bid < market.reserves[column] ? bid : Math.max(this.rounded(bid), market.reserves[column]),
      ),
    );
    const seen = this.view();
    try {
      const given = paymentList(await this.rule.pay(seen, this.parameters), market.winnerCount);
      const payments = given.every((payment) => typeof payment === 'number')
        ? given
        : await Promise.all(given);
      this.orders[market.best].forEach(
        (winner, place) => (prices[winner] = this.checked(payments[place], winner, seen.winners[place])),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const bids = seen.auction.bids.map(({ bidder, price }) => `${bidder} ${price}`).join(', ');
      const cause = error instanceof RuleError ? error.message : `${this.rule.label}: ${error.message}`;
      throw new RuleError(`${cause} (at the bids ${bids})`, error instanceof RuleError ? error : this.rule);
    }
  }

  private rounded(amount: number): number {
    const scale = 10 ** Math.abs(this.decimals);
    return this.decimals >= 0 ? Math.round(amount * scale) / scale : Math.round(amount / scale) * scale;
  }

  private checked(payment: unknown, winner: number, { bidder, value }: RuleWinner): number {
    const { prepaid, columns, floors } = this.market;
    const least = prepaid[columns[winner]];
    if (
      typeof payment === 'number' &&
      payment >= least - BLUR * this.tick &&
      payment <= value + BLUR * this.tick
    )
      return Math.max(payment - least, floors[winner]);
    throw new InputError(
      `the payment of ${quote(bidder)} is ${shownValue(payment)}, and must be a number from ${least} to its value of ${value}`,
    );
  }

  private view(): RuleMarket {
    const { market, names, standing } = this;
    let programs: ProgramSolver | undefined;
    const answer = <Answer>(method: string, work: () => Answer): Promise<Answer> =>
      new Promise((resolve) => resolve(at(`market.${method}`, work)));
    const solve = (kind: 'lp' | 'qp', given: unknown): Promise<ProgramSolution> =>
      answer(kind, () => {
        this.solvesPrograms = true;
        programs ??= new ProgramSolver({ decimals: this.decimals }, () => {});
        return programs.solve(readProgram(kind, given));
      });
    const setOf = (given: readonly unknown[]): number =>
      biddersIn(given, { has: (name) => names.includes(name) }).reduce(
        (set, name) => set | (1 << names.indexOf(name)),
        0,
      );
    return {
      get auction() {
        return {
          ...market.auction,
          bids: market.auction.bids.map((bid, column) => ({ ...bid, price: market.bids[column] })),
        };
      },
      bidders: this.sortedNames,
      winners: this.orders[market.best].map((winner) => {
        const column = market.columns[winner];
        const { bidder, reserve, bids, goods } = standing[column];
        return { bidder, value: market.bids[column], reserve, bids, goods };
      }),
      objective: this.rounded(market.optimum),
      seed: this.seed,
      without: (...given) => answer('without', () => this.rounded(market.withoutBidders(setOf(given)))),
      mostBlocking: (given) => answer('mostBlocking', () => this.mostBlocking(given)),
      brokenConstraints: (given) =>
        answer('brokenConstraints', () =>
          this.shortfalls(given).map(({ coalition }) => this.constraintOf(coalition)),
        ),
      lp: (given) => solve('lp', given),
      qp: (given) => solve('qp', given),
    };
  }

  /** Each set of winners that can block these payments with the losers' help, and by how much. */
  private shortfalls(given: unknown): { coalition: number; shortfall: number }[] {
    const { market, surpluses, surplusSums } = this;
    const { winnerCount, optimum, bids, columns } = market;
    const payments = numbersIn(given, 'payments', { count: winnerCount });
    this.orders[market.best].forEach(
      (winner, place) => (surpluses[winner] = Math.max(bids[columns[winner]] - payments[place], 0)),
    );
    sumSets(surpluses, winnerCount, surplusSums);
    const everyone = (1 << winnerCount) - 1;
    const revenue = optimum - surplusSums[everyone];
    const found = [];
    for (let coalition = 0; coalition < everyone; coalition++) {
      const shortfall = market.offers()[coalition] - surplusSums[coalition] - revenue;
      if (shortfall > BLUR * this.tick) found.push({ coalition, shortfall });
    }
    return found;
  }

  private constraintOf(coalition: number): PaymentConstraint {
    const { market } = this;
    const variables: number[] = [];
    let min = market.offers()[coalition];
    this.orders[market.best].forEach((winner, place) => {
      const pays = (coalition & (1 << winner)) === 0;
      if (pays) variables.push(place);
      min += pays ? market.prepaid[market.columns[winner]] : -market.values[winner];
    });
    return { variables, min: this.rounded(min) };
  }

  private mostBlocking(given: unknown): BlockingCoalition | null {
    const most = this.shortfalls(given)
      .sort((a, b) => b.shortfall - a.shortfall)
      .at(0);
    if (!most) return null;
    const { market } = this;
    const offer = market.offers()[most.coalition];
    const isKept = (place: number): boolean =>
      market.allocations[market.best].every(
        (column, winner) =>
          ((market.members[place] >> market.bidderOf[column]) & 1) === ((most.coalition >> winner) & 1),
      );
    const columns =
      market.allocations[market.worths.findIndex((worth, place) => worth === offer && isKept(place))];
    return {
      bidders: this.sortedNames.filter((name) =>
        columns.some((column) => this.standing[column].bidder === name),
      ),
      bids: columns.map((column) => this.standing[column].bids[0]),
      shortfall: most.shortfall,
      constraint: this.constraintOf(most.coalition),
    };
  }
}
