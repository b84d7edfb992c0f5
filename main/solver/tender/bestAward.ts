import { obeys } from '../conditions/conditions.ts';
import { roomLeft, valueOf } from '../packingModel.ts';
import type { Packing, PackingModel } from '../packingModel.ts';
import type { SharedIncumbent } from '../sharing/seat.ts';

/** Nothing within this share of the best award, or this many ticks, is ruled out, so that neither rounding nor a tie is lost. */
const SLACK = { share: 1e-8, ticks: 1e-6 };

/** A tender's incumbent. Unlike a sale, a tender has none until an award that covers the demand is found. */
export class BestAward implements SharedIncumbent {
  packing: Packing = [];
  value = -Infinity;
  tied = false;
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  private readonly onImproved?: (packing: Packing) => void;

  constructor(model: PackingModel, values: Float64Array, onImproved?: (packing: Packing) => void) {
    this.model = model;
    this.values = values;
    this.onImproved = onImproved;
  }

  get isFound(): boolean {
    return this.value > -Infinity;
  }

  get cutoff(): number {
    return this.value - SLACK.share * Math.abs(this.value) - SLACK.ticks;
  }

  /** Keeps a packing that obeys every row in whole numbers and is the best so far. */
  offer(packing: Packing): void {
    const { model } = this;
    const value = valueOf(packing, this.values);
    if (
      value <= this.value ||
      !obeys(model.conditions, packing) ||
      roomLeft(model, packing).some((room) => room < 0)
    )
      return;
    this.packing = packing;
    this.value = value;
    this.onImproved?.(packing);
  }
}
