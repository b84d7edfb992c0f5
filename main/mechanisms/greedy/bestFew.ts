import { autoSolver } from '../../solver/autoSolver.ts';
import { buildModel, entriesOf, packInTurn, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { proved } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';

/** The best packing of at most `k` of the candidates, which come by falling value. */
export async function bestFew(
  model: PackingModel,
  values: Float64Array,
  candidates: readonly number[],
  k: number,
  deadline: Deadline,
  onIncumbent?: (packing: Packing) => void,
): Promise<Packing> {
  const greedy = packInTurn(model, candidates)
    .toSorted((a, b) => values[b] - values[a])
    .slice(0, k);
  // A lower bid falls short of the greedy choice even beside the highest of all.
  const least = k === 0 ? Infinity : valueOf(greedy, values) - valueOf(candidates.slice(0, k - 1), values);
  const kept = candidates.filter((column) => values[column] >= least);
  const row = model.capacities.length;
  const limited = buildModel(
    [...model.capacities, k],
    kept.map((column) => [...entriesOf(model, column), [row, 1]]),
  );
  const original = (packing: Packing): Packing => packing.map((own) => kept[own]).sort((a, b) => a - b);
  const { packing } = proved(
    await autoSolver.within(deadline)(
      limited,
      Float64Array.from(kept, (column) => values[column]),
      {
        onIncumbent: onIncumbent && ((found) => onIncumbent(original(found))),
      },
    ),
  );
  return original(packing);
}
