import { hashText } from '../../../shared/hash.ts';
import { BARRED, fillGreedily, roomLeft, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import type { Solve, WarmStart } from '../../solver/solver.ts';
import { RESOLUTION } from '../../solver/tolerances.ts';

/** The first weight on lots, as a share of the optimum: below most gaps to the second-best allocation. */
const FIRST_WEIGHT = 1e-6;
/** Totals of lots must be told apart down to this. */
const LOT_RESOLUTION = 1e-5;
/** Only many exact ties among amounts of twelve digits or more, each with a near tie, use these up. */
const MOST_SPLITS = 200;

/** A bid's lot, in (0, 1]: positive, so that a bid at its reserve beats the seller. */
export function lotOf(bidId: string, seed: number): number {
  return (hashText(bidId, seed) + 1) / 2 ** 52;
}

/**
 * Among the packings as valuable as `optimal`, the one whose lots have the highest total.
 *
 * Whatever maximises value + weight · lots and is still of optimal value is that packing, so no money
 * enters a row and any solver will do. A packing that is worth less shows how far the weight must fall.
 */
export async function drawLots(
  solve: Solve,
  model: PackingModel,
  values: Float64Array,
  lots: Float64Array,
  optimal: Packing,
  warm?: WarmStart,
): Promise<Packing> {
  let splitsLeft = MOST_SPLITS;

  async function draw(
    model: PackingModel,
    values: Float64Array,
    optimal: Packing,
    warm?: WarmStart,
  ): Promise<Packing> {
    const optimum = valueOf(optimal, values);
    let weight = Math.max(optimum * FIRST_WEIGHT, 1 / (optimal.length + 2));
    for (;;) {
      const { packing: drawn } = await solve(
        model,
        values.map((value, column) => value + weight * lots[column]),
        { start: optimal, warm, amongTies: true },
      );
      const shortfall = optimum - valueOf(drawn, values);
      if (shortfall <= 0) return drawn;
      weight = Math.min(weight, shortfall / Math.max(valueOf(drawn, lots) - valueOf(optimal, lots), 1)) / 4;
      if (weight * LOT_RESOLUTION < optimum * RESOLUTION && splitsLeft-- > 0)
        return split(model, values, optimal);
    }
  }

  /** Lots this light would be lost beside the largest bid, so settle the cases with it and without it apart. */
  async function split(model: PackingModel, values: Float64Array, optimal: Packing): Promise<Packing> {
    const largest = optimal.reduce((a, b) => (values[b] > values[a] ? b : a));
    const others = values.with(largest, BARRED);
    const rest = optimal.filter((column) => column !== largest);
    const withIt = [
      ...(await draw({ ...model, capacities: roomLeft(model, [largest]) }, others, rest)),
      largest,
    ];
    const { packing: rival } = await solve(model, others, { start: rest });
    if (valueOf(rival, values) < valueOf(optimal, values)) return withIt;
    const withoutIt = await draw(model, others, rival);
    return valueOf(withoutIt, lots) > valueOf(withIt, lots) ? withoutIt : withIt;
  }

  return fillGreedily(model, values, await draw(model, values, optimal, warm));
}
