import { ascending, valueOf } from '../packingModel.ts';
import type { Cut, Packing } from '../packingModel.ts';
import { PACKING_RESOLUTION } from '../tolerances.ts';

const CEILING = { steps: 10, capacity: 1e7 };

/** The greatest whole number that divides every positive value, or zero if they are not all whole. */
export function commonStep(values: Float64Array): number {
  let step = 0;
  for (let column = 0; column < values.length; column++) {
    let value = values[column];
    if (value <= 0) continue;
    if (!Number.isInteger(value)) return 0;
    while (value > 0 && step !== 1) [step, value] = [value, step % value];
  }
  return step;
}

/** The best packing so far, and what a bound must exceed to promise a better one. */
export class Incumbent {
  packing: Packing = [];
  value = 0;
  /** Whether another packing of the same value has been offered. */
  tied = false;
  private readonly values: Float64Array;
  private readonly step: number;
  private readonly onImproved?: (packing: Packing) => void;

  constructor(values: Float64Array, start: Packing, onImproved?: (packing: Packing) => void) {
    this.values = values;
    this.step = commonStep(values);
    this.onImproved = onImproved;
    this.packing = start.filter((column) => values[column] > 0);
    this.value = valueOf(this.packing, values);
  }

  /** Among whole values a better packing is a whole step better. The margin covers the bound's rounding. */
  get cutoff(): number {
    const { value, step } = this;
    if (step === 0) return value * (1 + PACKING_RESOLUTION);
    return value + step - Math.min(step / 2, 1e-9 * (value + step));
  }

  /** The cutoff that also lets through a packing of equal value, until one has been seen. */
  get cutoffForTies(): number {
    return this.tied ? this.cutoff : this.cutoff - this.step;
  }

  /**
   * Once it is optimal: the row that says so, in whole steps. Where the relaxation's `bound` is a few steps
   * higher, a search among the ties would otherwise have to close that gap by branching alone.
   */
  ceilingUnder(bound: number): Cut | undefined {
    const { step, value, values } = this;
    const gap = (bound - value) / step;
    if (!(gap > 1e-6 && gap < CEILING.steps && value / step < CEILING.capacity)) return undefined;
    const columns = [...values.keys()].filter((column) => values[column] > 0);
    return { columns, units: columns.map((column) => values[column] / step), capacity: value / step };
  }

  /** The columns must be feasible together. */
  offer(columns: Iterable<number>): void {
    const packing = ascending(columns).filter((column) => this.values[column] > 0);
    const value = valueOf(packing, this.values);
    if (value === this.value) this.tied ||= packing.some((column, k) => column !== this.packing[k]);
    if (value <= this.value) return;
    this.tied = false;
    this.packing = packing;
    this.value = value;
    this.onImproved?.(packing);
  }
}
