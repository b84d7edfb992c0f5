// Section 2.7.5: a stochastic local search in the manner of Hoos and Boutilier, on a node's open bids.
import type { Random } from '../../../shared/numbers/random.ts';
import { entriesOf, packInTurn, take, valueOf } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import { throwIfStopped } from '../solver.ts';
import type { Subproblem } from './subproblem.ts';

const WALK_PROBABILITY = 0.15;
/** A step weighs this many bids. */
const SAMPLE = 20;
const STEPS = { aBid: 4, most: 2000 };

/** A good packing, with the surest bids first: those that the search held for the most steps. */
export function stochasticSearch(node: Subproblem, random: Random): Packing {
  const [{ model, open }, { values, deadline }] = [node, node.problem];
  const room = model.capacities.slice();
  /** By row, the oldest first. */
  const holders = Array.from(room, () => new Set<number>());
  const [held, tenures] = [new Set<number>(), new Int32Array(values.length)];
  const change = (column: number, count: 1 | -1): void => {
    take(model, column, room, count);
    for (const set of [held, ...entriesOf(model, column).map(([row]) => holders[row])])
      set[count > 0 ? 'add' : 'delete'](column);
  };
  const moveFor = (column: number): { column: number; rivals: number[]; score: number } => {
    const [rivals, entries] = [[] as number[], entriesOf(model, column)];
    for (const [row, units] of entries) {
      for (const rival of holders[row]) {
        if (room[row] >= units) break;
        if (rivals.includes(rival)) continue;
        rivals.push(rival);
        take(model, rival, room, -1);
      }
    }
    for (const rival of rivals) take(model, rival, room);
    return { column, rivals, score: (values[column] - valueOf(rivals, values)) / entries.length };
  };
  let best: Packing = [];
  for (let step = Math.min(STEPS.aBid * open.length, STEPS.most); step > 0; step--) {
    throwIfStopped(deadline);
    const length = random.fraction() < WALK_PROBABILITY ? 1 : SAMPLE;
    const drawn = Array.from({ length }, () => open[random.integer(0, open.length - 1)]);
    const moves = drawn.filter((column) => !held.has(column)).map(moveFor);
    if (moves.length === 0) continue;
    const { column, rivals } = moves.reduce((a, b) => (b.score > a.score ? b : a));
    for (const rival of rivals) change(rival, -1);
    change(column, 1);
    const packing = [...held];
    for (const winner of packing) tenures[winner]++;
    if (valueOf(packing, values) > valueOf(best, values)) best = packing;
  }
  const found = new Set(best);
  const filled = packInTurn(model, [...best, ...open.filter((column) => !found.has(column))]);
  return filled.toSorted((a, b) => tenures[b] - tenures[a]);
}
