import { bidListsOf } from '../bidLists.ts';
import type { PackingModel } from '../packingModel.ts';

/** A table keeps a few dozen bytes for each supply vector, and a byte or two more for each list. */
const MOST_BYTES = 200 * 2 ** 20;
const BYTES_A_VECTOR = 100;
/** The work of one bid at one supply vector, of starting a run of neighbouring ones, and of one list at one. */
const WORK = { vector: 2, run: 12, copy: 0.5 };

/** Every supply vector of a model's contested rows, numbered in mixed radix. The longest row comes first. */
export interface Grid {
  readonly sizes: readonly number[];
  readonly strides: readonly number[];
  readonly vectors: number;
  /** The number of the vector that each column uses. */
  readonly offsets: Int32Array;
  /** Of filling the table once. */
  readonly work: number;
}

const grids = new WeakMap<PackingModel, Grid | undefined>();

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

function layOut(model: PackingModel): Grid | undefined {
  const { capacities, starts, rows, units } = model;
  const { lists, contested } = bidListsOf(model);
  if (2 ** contested.length * BYTES_A_VECTOR > MOST_BYTES) return undefined;
  // A good that is only bid for in fives is counted in fives.
  const steps = new Float64Array(capacities.length);
  for (let k = 0; k < rows.length; k++)
    if (steps[rows[k]] !== 1) steps[rows[k]] = commonDivisor(units[k], steps[rows[k]]);
  const sizeOf = (row: number): number => Math.floor(capacities[row] / steps[row]) + 1;
  const goods = contested.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const sizes = goods.map(sizeOf);
  const strideOf = new Float64Array(capacities.length);
  let vectors = 1;
  for (const row of goods) [strideOf[row], vectors] = [vectors, vectors * sizeOf(row)];
  const bytes = lists.reduce((total, list) => total + (list.length < 256 ? 1 : 2), BYTES_A_VECTOR);
  if (vectors * bytes > MOST_BYTES) return undefined;

  const offsets = new Int32Array(starts.length - 1);
  let work = WORK.copy * vectors * lists.length;
  for (let column = 0; column < offsets.length; column++) {
    let [fitting, run] = [vectors, sizes[0] ?? 1];
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      if (strideOf[rows[k]] === 0) continue;
      const used = units[k] / steps[rows[k]];
      offsets[column] += used * strideOf[rows[k]];
      fitting *= 1 - used / sizeOf(rows[k]);
      if (rows[k] === goods[0]) run -= used;
    }
    work += fitting * (WORK.vector + WORK.run / run);
  }
  return { sizes, strides: goods.map((row) => strideOf[row]), vectors, offsets, work };
}

/** There is none where a table would take too much memory. Every column must fit on its own. */
export function gridOf(model: PackingModel): Grid | undefined {
  if (!grids.has(model)) grids.set(model, layOut(model));
  return grids.get(model);
}
