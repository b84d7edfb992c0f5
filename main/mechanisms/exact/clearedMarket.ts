import type { Auction } from '../../../shared/auction/auction.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Market, MarketWinner } from '../../market/market.ts';
import type { Prices } from '../../market/outcome.ts';
import { submarketsOf } from '../../market/submarkets.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { Stopped } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import type { WarmStart } from '../../solver/warmStart.ts';
import type { RunContext } from '../mechanism.ts';
import type { Allocated } from './allocate.ts';
import { afterPendingPromises, marginalEconomies } from './marginalEconomies.ts';
import type { Exclusion } from './marginalEconomies.ts';

/** In ticks, one for each winner in order. A run that is stopped keeps those whose promises are fulfilled. */
export type Payments = readonly (number | Promise<number>)[];

/** The part of a payment rule that a cleared market calls. */
export interface PriceFormula {
  readonly id: string;
  /** The rule needs no solve after the one that determines the winners. */
  readonly solvesNothing?: true;
  /** Its prices also stand in this field of each winner, in its own results and those of rules that include it. */
  readonly column?: 'vcg';
  pay(cleared: ClearedMarket, parameters: ParameterValues): Payments | Promise<Payments>;
  /** A last step in the auction's own money, such as rounding. */
  readonly finish?: (outcome: Outcome, auction: Auction, parameters: ParameterValues) => Outcome;
}

/** Hears a rule's prices as they are established, starting with none. */
export type PriceListener = (rule: PriceFormula, prices: Prices) => void;

/** A submarket without some bidders. Its promise gives what the optimum loses, in ticks. */
interface Economy extends Exclusion, PromiseWithResolvers<number> {
  allocation?: Packing;
}

/** A market whose winners are determined, as a payment rule sees it. It remembers its solves. Amounts are in ticks. */
export class ClearedMarket implements Allocated {
  market: Market;
  readonly allocation: Packing;
  readonly winners: readonly MarketWinner[];
  readonly warm?: WarmStart;
  readonly parameters: ParameterValues;
  readonly solve: Solve;
  readonly announce: Allocated['announce'];
  readonly context: RunContext;
  /** What the winning bids add to the objective. */
  readonly optimum: number;
  private readonly onPrices?: PriceListener;
  private division?: { submarkets: Submarket[]; partOf: Map<string, number>; winning: Set<string> };
  /** The economies without one winner, by that winner. */
  private marginals?: Map<string, Economy>;
  /** The economies without several bidders, by their sorted names. */
  private readonly others = new Map<string, Economy>();
  private readonly unsolved: Economy[] = [];
  private lastTurn: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(allocated: Allocated, context: RunContext, onPrices?: PriceListener) {
    this.market = allocated.market;
    this.allocation = allocated.allocation;
    this.winners = allocated.winners;
    this.warm = allocated.warm;
    this.parameters = allocated.parameters;
    this.solve = allocated.solve;
    this.announce = allocated.announce;
    this.context = context;
    this.onPrices = onPrices;
    this.optimum = valueOf(this.allocation, this.market.values);
  }

  get submarkets(): readonly Submarket[] {
    return this.divided().submarkets;
  }

  /** The optimum if these bidders may win nothing. It is −∞ if no allocation then obeys the rules. */
  async without(bidders: readonly string[]): Promise<number> {
    const { partOf, winning } = this.divided();
    let optimum = this.optimum;
    const losses: Promise<number>[] = [];
    for (const [part, own] of Map.groupBy(new Set(bidders), (bidder) => partOf.get(bidder))) {
      // The allocation of a submarket stays optimal while all its winners stay.
      if (part !== undefined && own.some((bidder) => winning.has(bidder)))
        losses.push(this.economyWithout(part, own).promise);
    }
    for (const loss of losses) optimum -= await loss;
    return optimum;
  }

  /** The allocation of a submarket without each of its winners, where one has been found. */
  marginalAllocationsOf(part: Submarket): (Packing | undefined)[] {
    return part === this ? [] : part.winners.map(({ bidder }) => this.marginals?.get(bidder)?.allocation);
  }

  knownAllocationsOf(part: Submarket): Packing[] {
    return this.marginalAllocationsOf(part).filter((found) => !!found);
  }

  async pricesUnder(rule: PriceFormula): Promise<Prices> {
    const prices = new Map<string, number>();
    const pending: Promise<void>[] = [];
    const establish = (bidder: string, price: number): void => {
      prices.set(bidder, price);
      this.onPrices?.(rule, prices);
    };
    const paying = rule.pay(this, this.parameters);
    const payments = paying instanceof Promise ? await paying : paying;
    for (const [place, payment] of payments.entries()) {
      const { bidder } = this.winners[place];
      if (typeof payment === 'number') prices.set(bidder, payment);
      else pending.push(payment.then((price) => establish(bidder, price)));
    }
    this.onPrices?.(rule, prices);
    await Promise.all(pending);
    return prices;
  }

  /** Adds a warning to the result. */
  warn(warning: string): void {
    if (this.market.warnings.includes(warning)) return;
    this.market = { ...this.market, warnings: [...this.market.warnings, warning] };
  }

  /** Solves share the solver's memory, so work that may overlap with other work waits here for its turn. */
  inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => {});
    return turn;
  }

  /** Gives up the solves that were asked for and are no longer needed, and waits for the one under way. */
  async close(): Promise<void> {
    this.closed = true;
    await this.lastTurn;
  }

  private divided(): NonNullable<typeof this.division> {
    if (this.division) return this.division;
    const submarkets = submarketsOf(this);
    const partOf = new Map<string, number>();
    for (const [part, { market }] of submarkets.entries()) {
      for (const bidder of market.columnsOf.keys()) partOf.set(bidder, part);
    }
    this.division = { submarkets, partOf, winning: new Set(this.winners.map(({ bidder }) => bidder)) };
    return this.division;
  }

  private economyWithout(part: number, bidders: string[]): Economy {
    if (bidders.length === 1) {
      // A rule that asks about one winner asks about all, and these solves cost less when they are made together.
      this.marginals ??= new Map(
        this.submarkets.flatMap(({ winners }, each) =>
          winners.map(({ bidder }) => [bidder, this.request(each, [bidder])] as const),
        ),
      );
      return this.marginals.get(bidders[0]) as Economy;
    }
    const key = JSON.stringify(bidders.sort());
    const economy = this.others.get(key) ?? this.request(part, bidders);
    this.others.set(key, economy);
    return economy;
  }

  private request(part: number, bidders: readonly string[]): Economy {
    if (this.unsolved.length === 0) void this.inTurn(() => this.solveRequested());
    const economy = { part, bidders, ...Promise.withResolvers<number>() };
    this.unsolved.push(economy);
    return economy;
  }

  /** Solves together all the economies that were asked for together, so that they can share the workers. */
  private async solveRequested(): Promise<void> {
    await afterPendingPromises();
    const economies = this.unsolved.splice(0);
    const { submarkets, context } = this;
    const noun = economies.every(({ bidders }) => bidders.length === 1)
      ? 'VCG price'
      : 'Optimum without some bidders,';
    let solved = 0;
    const announce = (): void => {
      const count = economies.length;
      if (solved < count) this.announce(`${noun} ${solved + 1} of ${count}`, solved / count);
    };
    try {
      context.meter.enter('vcg');
      announce();
      await marginalEconomies(this.parameters, submarkets, economies, context, (allocation, index) => {
        if (this.closed) throw new Stopped('cancelled');
        const economy = economies[index];
        const { market, allocation: optimal } = submarkets[economy.part];
        economy.allocation = allocation;
        // A gain can only be the last digit of an optimum beyond the solver's resolution.
        const rest = allocation ? valueOf(allocation, market.values) : -Infinity;
        economy.resolve(Math.max(valueOf(optimal, market.values) - rest, 0));
        solved++;
        announce();
      });
    } catch (error) {
      // The rule has ended, so a rejection would reach no handler.
      if (this.closed) return;
      for (const { promise, reject } of economies) {
        // No rule may be waiting for this economy, and its failure must not then end the worker.
        promise.catch(() => {});
        reject(error);
      }
    }
  }
}
