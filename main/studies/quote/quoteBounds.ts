// What a quote's two searches have shown by the time that they are stopped.
import { fillGreedily, packInTurn, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { relaxedBound } from '../../solver/relaxedBound.ts';
import { proved } from '../../solver/solver.ts';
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
  const solution = await solve(model, values);
  if (solution.status === 'time-limit') {
    const bound = Math.min(solution.bound, relaxedBound(model, values, BRIEFLY));
    return { model, packing: solution.incumbent, bound, proved: false };
  }
  const { packing, bound } = proved(solution);
  return { model, packing, bound, proved: true };
}

/** The least and the most that the optimum can lose from the first search's model to the second's, in ticks. */
export function lossRange(
  before: Searched,
  after: Searched,
  values: Float64Array,
): [least: number, most: number] {
  if (before.model.conditions) {
    const [found, foundAfter] = [before, after].map(({ packing }) => valueOf(packing, values));
    return [Math.max(found - after.bound, 0), Math.max(before.bound - foundAfter, 0)];
  }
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
