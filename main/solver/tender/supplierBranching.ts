// How the search by suppliers chooses what to settle next. A helper column says whether one supplier wins anything.
import { FREE } from './strongForm.ts';
import type { Fixings, StrongForm } from './strongForm.ts';
import { WHOLE } from './tenderRelaxation.ts';
import type { Relaxed } from './tenderRelaxation.ts';

/** With more helper columns than this, HiGHS's own cuts and branching do better. */
const MOST_HELPERS = 100;

/** Rules out each supplier whose winning would take the bound below the cutoff. */
export function withHopelessOut(
  { columns }: StrongForm,
  fixings: Fixings,
  { bound, losses }: Relaxed,
  cutoff: number,
): Fixings {
  return fixings.map((level, helper) =>
    level === FREE && bound - losses[columns + helper] < cutoff ? 0 : level,
  );
}

/** A dive takes the supplier that wins most nearly. Otherwise it is the one with the most money in doubt. */
export function helperToFix(
  { columns, sets, countsHelpers }: StrongForm,
  values: Float64Array,
  fixings: Fixings,
  { levels }: Relaxed,
  dives: boolean,
): number | undefined {
  if (sets.length > MOST_HELPERS) return undefined;
  let [chosen, highest]: [number | undefined, number] = [undefined, -1];
  fixings.forEach((fixed, helper) => {
    const level = levels[columns + helper];
    if (fixed !== FREE || level < WHOLE || (level > 1 - WHOLE && !countsHelpers)) return;
    const stake = sets[helper].reduce(
      (total, column) => (levels[column] > WHOLE ? total + levels[column] * Math.abs(values[column]) : total),
      0,
    );
    const score = dives ? level : (1 - level) * stake;
    if (score > highest) [chosen, highest] = [helper, score];
  });
  return chosen;
}
