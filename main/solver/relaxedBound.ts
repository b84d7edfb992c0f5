import { Relaxation } from './lp/relaxation.ts';
import { quickBound } from './packingModel.ts';
import type { PackingModel } from './packingModel.ts';
import type { Basis } from './warmStart.ts';

/** About half a second. */
const MOST_WORK = 1.5e9;
const PIVOTS_A_STEP = 50;
const MOST_ENTRIES = 1_000_000;

/** The linear relaxation's bound, or a looser one where that would take long to reach. */
export function relaxedBound(
  model: PackingModel,
  values: Float64Array,
  { near, mostWork = MOST_WORK }: { near?: Basis; mostWork?: number } = {},
): number {
  const quick = quickBound(model, values);
  if (mostWork === 0 || (!near && model.rows.length > MOST_ENTRIES)) return quick;
  const relaxation = Relaxation.of(model, values, near);
  const enough = relaxation.work + mostWork;
  while (relaxation.solve(-Infinity, PIVOTS_A_STEP) === 'unfinished' && relaxation.work < enough);
  const { bound } = relaxation;
  relaxation.dispose();
  // Packings are worth whole ticks.
  return Math.min(quick, Math.floor(bound * (1 + 1e-14) + 1e-3));
}
