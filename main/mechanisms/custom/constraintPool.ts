import type { Submarket } from '../../market/submarkets.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { CoreConstraints } from '../core/coreConstraints.ts';
import type { CoreConstraint } from '../core/coreConstraints.ts';
import { automatic } from '../core/strategies.ts';
import type { ClearedMarket } from '../exact/clearedMarket.ts';
import { Separation } from '../exact/separation.ts';

/** In ticks. A smaller shortfall is rounding, as it is for the built-in core rule. */
const SHORTFALL = 1e-7;
/** A rule's payments are doubles, so their sum can be short by this share of itself from rounding alone. */
const ROUNDING = 4 * Number.EPSILON;
/** A long search meets constraints without end, so past this many only those that block are kept. */
const MOST_IN_RESERVE = 10_000;

/**
 * The core constraints of one submarket that have been met so far, and the prices at which a rule asks about them.
 * It stands in for the built-in rule's master problem, so that a user's rule gets the same search. Amounts are in ticks.
 */
export class ConstraintPool {
  readonly submarket: Submarket;
  private readonly cleared: ClearedMarket;
  private readonly derived: CoreConstraints;
  private readonly separation: Separation;
  /** The strongest constraint on each set of payers. */
  private readonly known = new Map<string, CoreConstraint>();
  /** The winners' reserves under seller-bid. The rule's payments include them, and so does their rounding. */
  private readonly prepaid: number;
  /** For each winner, the constraint that it pays at least its VCG price. */
  private vcg: readonly CoreConstraint[] = [];
  private prices: readonly number[] = [];
  private isProvedInCore = false;

  constructor(cleared: ClearedMarket, submarket: Submarket) {
    this.cleared = cleared;
    this.submarket = submarket;
    this.derived = new CoreConstraints(submarket);
    this.separation = new Separation(submarket, cleared.solve);
    this.prepaid = submarket.winners.reduce((total, winner) => total + winner.prepaid, 0);
  }

  get constraints(): number {
    return this.known.size;
  }

  get surpluses(): number[] {
    return this.submarket.winners.map(({ value }, winner) => value - this.prices[winner]);
  }

  /** The allocations whose constraints the prices just meet. The latest are enough to hold the prices. */
  get binding(): Packing[] {
    return [...this.known.values()]
      .filter((constraint) => Math.abs(this.shortfallOf(constraint)) <= this.blurOf(constraint))
      .slice(-this.prices.length)
      .map((constraint) => constraint.allocation());
  }

  setPrices(prices: readonly number[]): void {
    if (prices.some((price, winner) => price !== this.prices[winner])) this.isProvedInCore = false;
    this.prices = prices;
  }

  blocks(constraint: CoreConstraint): boolean {
    return this.shortfallOf(constraint) > this.blurOf(constraint);
  }

  /** Says whether the constraint is new and blocks the prices. One that the VCG prices imply is not kept. */
  add(found: CoreConstraint): boolean {
    const least = this.leastOf(found);
    if (least <= found.payers.reduce((total, payer) => total + this.vcg[payer].least, 0)) return false;
    const blocks = this.blocks(found);
    if (!blocks && this.known.size >= MOST_IN_RESERVE) return false;
    const key = found.payers.join();
    if (least <= (this.known.get(key)?.least ?? 0)) return false;
    const allocation = found.allocation();
    this.known.set(key, { payers: found.payers, least, allocation: () => allocation });
    return blocks;
  }

  /** The constraint of the coalition that offers most, if it blocks. */
  async mostBlocking(): Promise<CoreConstraint | undefined> {
    if (this.isProvedInCore) return undefined;
    const constraint = this.derived.plain(await this.separation.mostBlocking(this.surpluses));
    if (this.blocks(constraint)) return { ...constraint, least: this.leastOf(constraint) };
    this.isProvedInCore = true;
    return undefined;
  }

  /** Searches only if the prices meet every constraint that is known. The winners' marginal economies must be solved. */
  async broken(): Promise<CoreConstraint[]> {
    if (this.isProvedInCore) return [];
    if (this.vcg.length === 0) this.addVcgConstraints();
    const blocking = (): CoreConstraint[] =>
      [...this.vcg, ...this.known.values()].filter((each) => this.blocks(each));
    const known = blocking();
    if (known.length > 0) return known;
    // A lone winner's VCG price is its only core constraint.
    if (this.prices.length > 1)
      await automatic.round({ constraints: this.derived, separation: this.separation, master: this });
    const found = blocking();
    this.isProvedInCore = found.length === 0;
    return found;
  }

  /** No winner may pay less than its VCG price. The allocations that set those prices give other constraints too. */
  private addVcgConstraints(): void {
    const { market, allocation: optimal, winners } = this.submarket;
    const optimum = valueOf(optimal, market.values);
    this.vcg = this.cleared.marginalAllocationsOf(this.submarket).map((allocation, winner) => ({
      payers: [winner],
      // No allocation obeys the rules without an indispensable winner, so nothing is demanded of it.
      least: allocation
        ? Math.max(valueOf(allocation, market.values) - (optimum - winners[winner].value), 0)
        : 0,
      allocation: () => allocation ?? optimal,
    }));
    const marginals = this.cleared.knownAllocationsOf(this.submarket);
    for (const constraint of marginals.flatMap((allocation) => this.derived.separated(allocation)))
      this.add(constraint);
  }

  /** A demand above the payers' bids can only be the last digit of an optimum beyond the solver's resolution. */
  private leastOf({ payers, least }: CoreConstraint): number {
    return Math.min(
      least,
      payers.reduce((total, payer) => total + this.submarket.winners[payer].value, 0),
    );
  }

  private shortfallOf(constraint: CoreConstraint): number {
    return constraint.payers.reduce((rest, payer) => rest - this.prices[payer], this.leastOf(constraint));
  }

  private blurOf({ least }: CoreConstraint): number {
    return SHORTFALL + ROUNDING * (Math.abs(least) + this.prepaid);
  }
}
