import { ascending } from '../packingModel.ts';
import type { Cut, PackingModel } from '../packingModel.ts';

/** Where most bids conflict, cliques have thousands of members. A round then ends after this many looks. */
const MOST_LOOKS = 1e8;

/**
 * Of bids that conflict in pairs, one wins at most. A clique grows from each of the `seeds`, through the
 * columns in order of `preference`, until none is left that conflicts with all of it.
 */
export function cliqueCuts(
  model: PackingModel,
  rows: readonly Cut[],
  seeds: Iterable<number>,
  levels: Float64Array,
  preference: Float64Array,
): Cut[] {
  const markedBy = new Int32Array(levels.length).fill(-1);
  let looks = 0;
  const markRivals = (column: number, among: readonly Cut[], found?: number[]): void => {
    for (let k = model.starts[column]; k < model.starts[column + 1]; k++) {
      const { columns, units, capacity } = among[model.rows[k]];
      looks += columns.length;
      const room = capacity - model.units[k];
      for (let entry = 0; entry < columns.length; entry++) {
        const rival = columns[entry];
        if (units[entry] <= room || rival === column || markedBy[rival] === column) continue;
        markedBy[rival] = column;
        found?.push(rival);
      }
    }
  };
  const grow = (seed: number, among: readonly Cut[]): number[] => {
    const clique = [seed];
    let candidates: number[] = [];
    markedBy.fill(-1);
    markRivals(seed, among, candidates);
    candidates.sort((a, b) => preference[b] - preference[a] || a - b);
    while (candidates.length > 0 && looks < MOST_LOOKS) {
      const member = candidates[0];
      clique.push(member);
      markRivals(member, among);
      candidates = candidates.filter((candidate) => candidate !== member && markedBy[candidate] === member);
    }
    return clique;
  };
  const used = rows.map(({ columns, units, capacity }) => ({
    columns: columns.filter((column) => levels[column] > 0),
    units: units.filter((_, k) => levels[columns[k]] > 0),
    capacity,
  }));
  const seen = new Set<string>();
  const cuts: Cut[] = [];
  for (const seed of seeds) {
    if (looks >= MOST_LOOKS) break;
    const core = grow(seed, used);
    const key = ascending(core).join();
    if (core.reduce((total, column) => total + levels[column], 0) < 1.01 || seen.has(key)) continue;
    seen.add(key);
    const columns = ascending(grow(seed, rows));
    cuts.push({ columns, units: columns.map(() => 1), capacity: 1 });
  }
  return cuts;
}
