// Section 2.1.3: the relaxation of a node whose path has settled how many bids of some sets win.
import { Relaxation } from '../lp/relaxation.ts';
import type { Listing } from '../lp/relaxation.ts';
import { withCuts } from '../packing/cuts.ts';
import { relax } from '../packing/root.ts';
import { BARRED, buildModel, entriesOf, roomLeft } from '../packingModel.ts';
import type { Entry } from '../packingModel.ts';
import type { Subproblem } from './subproblem.ts';

export interface Relaxed {
  /** On what the open bids can add. Minus infinity where the counts cannot be met. */
  readonly bound: number;
  readonly support: Listing;
}

const IMPOSSIBLE: Relaxed = {
  bound: -Infinity,
  support: { ids: new Int32Array(), amounts: new Float64Array() },
};
const known = new WeakMap<Subproblem, Relaxed>();

/**
 * The simplex holds only upper limits. So "at least k of these n win" becomes "at most n − k lose", with a
 * column for each bid's losing. A reward for either winning or losing makes the two add up to one. Every
 * packing that meets the counts earns all the rewards, so the bound holds whatever their size.
 */
function solve(node: Subproblem): Relaxed {
  const { problem, path, open } = node;
  const withRows = withCuts(problem.model, node.cuts);
  const capacities = [...roomLeft(withRows, path)];
  const [taken, isOpen] = [new Set(path), new Set(open)];
  const values = Array.from(problem.values, (value, column) => (isOpen.has(column) ? value : BARRED));
  const columns = values.map((_, column): Entry[] => (isOpen.has(column) ? entriesOf(withRows, column) : []));
  const reward = Math.ceil(node.lpBound());
  let rewards = 0;
  for (const count of node.counts) {
    const won = count.columns.filter((column) => taken.has(column)).length;
    const members = count.columns.filter((column) => isOpen.has(column));
    const [least, most] = [count.least - won, count.most - won];
    if (most < 0 || least > members.length) return IMPOSSIBLE;
    if (most < members.length) {
      const winners: Entry = [capacities.push(most) - 1, 1];
      for (const column of members) columns[column].push(winners);
    }
    if (least <= 0) continue;
    const losers: Entry = [capacities.push(members.length - least) - 1, 1];
    for (const column of members) {
      const either: Entry = [capacities.push(1) - 1, 1];
      columns[column].push(either);
      columns.push([losers, either]);
      values[column] += reward;
      values.push(reward);
      rewards += reward;
    }
  }
  const fitting = Float64Array.from(values, (value, column) =>
    columns[column].every(([row, units]) => units <= capacities[row]) ? value : BARRED,
  );
  const relaxation = Relaxation.of(buildModel(capacities, columns), fitting);
  try {
    problem.log.lpSolves++;
    relax(relaxation, -Infinity, problem.deadline);
    const { ids, amounts } = relaxation.support();
    const isBid = (_: number, k: number): boolean => ids[k] < problem.values.length;
    // The difference of two large sums must not round down.
    const bound = relaxation.bound - rewards + 1e-14 * rewards;
    return { bound, support: { ids: ids.filter(isBid), amounts: amounts.filter(isBid) } };
  } finally {
    relaxation.dispose();
  }
}

/** The node's own relaxation, where it has no counts. */
export function countedRelaxation(node: Subproblem): Relaxed {
  if (node.counts.length === 0) return { bound: node.lpBound(), support: node.lp.support() };
  const relaxed = known.get(node) ?? solve(node);
  known.set(node, relaxed);
  return relaxed;
}
