import { WHOLE } from '../../solver/lp/relaxation.ts';
import type { Listing } from '../../solver/lp/relaxation.ts';

/** Levels such as 0.4, or 1/3 against 2/3, must compare the same whatever the simplex has rounded. */
const BLUR = 1e-8;

/**
 * Section 6: the first fractional column in the fixed order, within the bucket nearest to one half.
 * Without buckets, the most fractional. Undefined if the solution is whole.
 */
export function branchVariable(
  { ids, amounts: levels }: Listing,
  ranks: Int32Array,
  bucketSize: number,
): number | undefined {
  let chosen: number | undefined;
  let nearest = Infinity;
  for (let k = 0; k < ids.length; k++) {
    const distance = Math.abs(levels[k] - 0.5);
    if (distance >= 0.5 - WHOLE) continue;
    const bucket = bucketSize > 0 ? Math.floor(Math.max(distance - BLUR, 0) / (bucketSize / 2)) : distance;
    if (chosen === undefined || bucket < nearest - BLUR) [chosen, nearest] = [ids[k], bucket];
    else if (bucket <= nearest + BLUR && ranks[ids[k]] < ranks[chosen]) chosen = ids[k];
  }
  return chosen;
}
