// Section 3: CABOB's one step of preprocessing.
import { entriesOf } from '../packingModel.ts';
import { throwIfStopped } from '../solver.ts';
import type { Problem } from './subproblem.ts';

/**
 * Leaves out each column that another beats: one that is worth as much, takes no more of any row, and cannot
 * win together with it. Of two that are alike, the first stays.
 */
export function undominated({ model, values, deadline }: Problem, columns: readonly number[]): number[] {
  const byFirstRow = Map.groupBy(columns, (column) => model.rows[model.starts[column]]);
  const beats = (rival: number, units: ReadonlyMap<number, number>, column: number): boolean => {
    if (rival === column || values[rival] < values[column]) return false;
    const own = entriesOf(model, rival);
    if (own.some(([row, asked]) => asked > (units.get(row) ?? 0))) return false;
    const isAlike =
      values[rival] === values[column] &&
      own.length === units.size &&
      own.every(([row, asked]) => asked === units.get(row));
    const excludes = own.some(([row, asked]) => asked + (units.get(row) ?? 0) > model.capacities[row]);
    return excludes && (!isAlike || rival < column);
  };
  return columns.filter((column) => {
    throwIfStopped(deadline);
    const units = new Map(entriesOf(model, column));
    return ![...units.keys()].some((row) =>
      byFirstRow.get(row)?.some((rival) => beats(rival, units, column)),
    );
  });
}
