import type { MarketWinner } from '../../market/market.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { CoreConstraint } from './coreConstraints.ts';
import { NearestPoint } from './nearestPoint.ts';

/** A long search meets constraints without end, so past this many only those that block are kept. */
const MOST_IN_RESERVE = 10_000;

/** Prices against the constraints so far: the least revenue, nearest to VCG. They are markups over VCG. */
export class MasterProblem {
  /** How many it holds. One that VCG or a known constraint on the same payers implies is not kept. */
  constraints = 0;
  private readonly vcg: readonly number[];
  private readonly discounts: readonly number[];
  private readonly nearest: NearestPoint;
  private readonly strongest = new Map<string, number>();
  private readonly allocations = new WeakMap<readonly number[], Packing>();
  private markups: readonly number[];

  constructor(winners: readonly MarketWinner[], vcg: readonly number[]) {
    this.vcg = vcg;
    this.discounts = winners.map(({ value }, winner) => value - vcg[winner]);
    this.nearest = new NearestPoint(this.discounts);
    this.markups = vcg.map(() => 0);
  }

  get prices(): number[] {
    return this.vcg.map((price, winner) => price + this.markups[winner]);
  }

  get surpluses(): number[] {
    return this.discounts.map((discount, winner) => discount - this.markups[winner]);
  }

  /** The allocations whose constraints hold the prices where they are. */
  get binding(): Packing[] {
    return this.nearest.binding
      .map((payers) => this.allocations.get(payers))
      .filter((each) => each !== undefined);
  }

  blocks(constraint: CoreConstraint): boolean {
    return this.nearest.violates(constraint.payers, this.markupFor(constraint));
  }

  /** Says whether the constraint is new and blocks the prices as last settled. */
  add(constraint: CoreConstraint): boolean {
    const markup = this.markupFor(constraint);
    if (markup <= 0) return false;
    const blocks = this.nearest.violates(constraint.payers, markup);
    if (!blocks && this.constraints >= MOST_IN_RESERVE) return false;
    const key = constraint.payers.join();
    if (markup <= (this.strongest.get(key) ?? 0)) return false;
    this.strongest.set(key, markup);
    this.nearest.demand(constraint.payers, markup);
    this.allocations.set(constraint.payers, constraint.allocation());
    this.constraints++;
    return blocks;
  }

  settle(betweenSteps: () => void): void {
    this.markups = this.nearest.settle(betweenSteps);
  }

  private markupFor({ payers, least }: CoreConstraint): number {
    let [markup, most] = [least, 0];
    for (const winner of payers) {
      markup -= this.vcg[winner];
      most += this.discounts[winner];
    }
    // A demand above the payers' bids can only be the last digit of an optimum beyond the solver's resolution.
    return Math.min(markup, most);
  }
}
