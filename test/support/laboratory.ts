import { expect } from 'vitest';
import { buildModel, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { SearchLog } from '../../main/solver/searchLog.ts';
import { solveWith } from '../../main/solver/solvers.ts';
import { NO_DEADLINE } from './runInline.ts';

export async function search(parameters, { model, values }, options = {}) {
  const log = new SearchLog();
  const { packing } = await solveWith(parameters, NO_DEADLINE)(model, values, { log, ...options });
  expect(Math.min(...roomLeft(model, packing))).toBeGreaterThanOrEqual(0);
  return { value: valueOf(packing, values), log, counts: { ...log.prunings, ...log.fired } };
}

/** Bids for one unit of each of their goods. */
export function packingOf(packages, prices) {
  const capacities = Array(Math.max(...packages.flat()) + 1).fill(1);
  const columns = packages.map((goods) => goods.toSorted((a, b) => a - b).map((good) => [good, 1]));
  return { capacities, columns, model: buildModel(capacities, columns), values: Float64Array.from(prices) };
}

export const ring = (size, first = 0) =>
  Array.from({ length: size }, (_, k) => [first + k, first + ((k + 1) % size)]);
