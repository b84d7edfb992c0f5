// What a quote's two searches have shown by the time that they are stopped.
import { fillGreedily, packInTurn, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { relaxedBound } from '../../solver/relaxedBound.ts';
import { Stopped } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';

/** The time is up, so little is spent on a bound. */
const BRIEFLY = { mostWork: 1e8 };

export interface Searched {
  readonly model: PackingModel;
  /** The best found. */
  readonly packing: Packing;
  /** No packing is worth more, in ticks. */
  readonly bound: number;
  readonly proved: boolean;
}

/** Solves, and at the time limit gives what it has in place of throwing. */
export async function searchUntilLimit(
  solve: Solve,
  model: PackingModel,
  values: Float64Array,
): Promise<Searched> {
  let [found, bound]: [Packing, number] = [[], Infinity];
  try {
    const { packing } = await solve(model, values, {
      onIncumbent: (incumbent) => (found = incumbent),
      onBound: (proved) => (bound = Math.min(bound, proved)),
    });
    return { model, packing, bound: valueOf(packing, values), proved: true };
  } catch (error) {
    if (!(error instanceof Stopped && error.reason === 'time-limit')) throw error;
    return {
      model,
      packing: found,
      bound: Math.min(bound, relaxedBound(model, values, BRIEFLY)),
      proved: false,
    };
  }
}

/** The least and the most that the optimum can lose from the first search's model to the second's, in ticks. */
export function lossRange(
  before: Searched,
  after: Searched,
  values: Float64Array,
): [least: number, most: number] {
  // What still fits of either search's packing is a packing of the other's model too.
  const bestIn = (model: PackingModel): number =>
    Math.max(
      ...[before, after].map(({ packing }) => {
        const dearestFirst = packing.toSorted((a, b) => values[b] - values[a]);
        return valueOf(fillGreedily(model, values, packInTurn(model, dearestFirst)), values);
      }),
    );
  return [Math.max(bestIn(before.model) - after.bound, 0), Math.max(before.bound - bestIn(after.model), 0)];
}
