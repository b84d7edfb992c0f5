import { quickBound, valueOf } from './packingModel.ts';
import type { PackingModel } from './packingModel.ts';
import { Stopped } from './solver.ts';
import type { Optimum, Solution, SolveOptions, Unproved } from './solver.ts';
import type { WarmStart } from './warmStart.ts';

export type Found<Warm = WarmStart> = Pick<Optimum<Warm>, 'packing' | 'warm' | 'tied'>;

/** A search returns once it has the optimum, or once `enough` says so. At the deadline it throws `Stopped`. */
export type BareSearch<Warm = WarmStart> = (
  model: PackingModel,
  values: Float64Array,
  options: SolveOptions<Warm>,
) => Found<Warm> | Promise<Found<Warm>>;

/**
 * Gives a search's answer its status and bound. These come from listening to the search, and not from its own
 * word, so a search that was cut short has no way to claim a proof.
 */
export function withStatus<Warm = WarmStart>(
  search: BareSearch<Warm>,
): (model: PackingModel, values: Float64Array, options?: SolveOptions<Warm>) => Promise<Solution<Warm>> {
  return async (model, values, options = {}) => {
    const { start = [], enough, onIncumbent, onBound } = options;
    let incumbent = start;
    let leastBound = Infinity;
    let hadEnough = false;
    const unproved = (status: Unproved['status'], warm?: Warm): Unproved<Warm> => {
      const worthwhile = incumbent.filter((column) => values[column] > 0);
      const bound = leastBound < Infinity ? leastBound : quickBound(model, values);
      return { status, incumbent: worthwhile, bound: Math.max(bound, valueOf(worthwhile, values)), warm };
    };
    try {
      const { packing, warm, tied } = await search(model, values, {
        ...options,
        onIncumbent(found) {
          incumbent = found;
          onIncumbent?.(found);
        },
        onBound(bound) {
          leastBound = Math.min(leastBound, bound);
          onBound?.(bound);
        },
        enough(nodes) {
          hadEnough ||= enough?.(nodes) ?? false;
          return hadEnough;
        },
      });
      if (!hadEnough) return { status: 'optimal', packing, bound: valueOf(packing, values), warm, tied };
      incumbent = packing;
      return unproved('enough', warm);
    } catch (error) {
      if (error instanceof Stopped) return unproved(error.reason);
      throw error;
    }
  };
}
