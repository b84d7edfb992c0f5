// Section 2.8.4: Conitzer, Derryberry and Sandholm's dynamic program, exponential only in the graph's width.
import type { Packing } from '../packingModel.ts';
import { throwIfStopped } from '../solver.ts';
import { bagsOf, connecting } from './itemGraph.ts';
import type { Subproblem } from './subproblem.ts';

/** The most entries that all the tables of one node may have together. */
const MOST_ENTRIES = 2_000_000;
/** Laying out the graph weighs every pair of a bid's items. */
const MOST = { pairs: 200_000, items: 2000 };
const UNSOLD = -1;

/** What the eliminated items can add, for each choice of the winners of `items`. */
interface Table {
  readonly items: readonly number[];
  readonly values: Float64Array;
  /** The best choice for the item whose elimination made the table. */
  readonly choices: Int32Array;
}

/**
 * Each item chooses its winner, or none. Two neighbours must agree on any bid that has both. As every bid is
 * connected, it then wins all its items or none, and its price counts on the first.
 */
export function overItemGraph({ problem, open, room }: Subproblem): Packing | undefined {
  const { model, values, deadline, links = [] } = problem;
  const bids = Array.from(open, (column) => [
    ...model.rows.subarray(model.starts[column], model.starts[column + 1]),
  ]);
  if (bids.reduce((pairs, items) => pairs + items.length ** 2 / 2, 0) > MOST.pairs) return undefined;
  const graph = connecting(bids, links);
  const winners = Array.from(room, () => [UNSOLD]);
  bids.forEach((items, bid) => items.forEach((item) => winners[item].push(bid)));
  const sizeOf = (items: readonly number[]): number =>
    items.reduce((size, item) => size * winners[item].length, 1);
  const bags = graph.size <= MOST.items ? bagsOf(graph, sizeOf, MOST_ENTRIES) : undefined;
  if (!bags) return undefined;

  /** By item, a place among its winners. */
  const chosen = new Int32Array(room.length);
  const entryIn = ({ items }: Table): number =>
    items.reduce((entry, item) => entry * winners[item].length + chosen[item], 0);
  const agree = (a: number, b: number): boolean => {
    const [ofA, ofB] = [winners[a][chosen[a]], winners[b][chosen[b]]];
    return (
      ofA === ofB || !((ofA !== UNSOLD && bids[ofA].includes(b)) || (ofB !== UNSOLD && bids[ofB].includes(a)))
    );
  };
  const waiting = new Set<Table>();
  const tables = bags.map(([item, ...items]): Table => {
    throwIfStopped(deadline);
    const absorbed = [...waiting].filter((table) => table.items.includes(item) && waiting.delete(table));
    const neighbours = items.filter((other) => graph.get(item)?.has(other));
    const size = sizeOf(items);
    const table = { items, values: new Float64Array(size).fill(-Infinity), choices: new Int32Array(size) };
    for (let entry = 0; entry < size; entry++) {
      for (let k = items.length - 1, rest = entry; k >= 0; k--) {
        chosen[items[k]] = rest % winners[items[k]].length;
        rest = Math.floor(rest / winners[items[k]].length);
      }
      winners[item].forEach((bid, choice) => {
        chosen[item] = choice;
        if (!neighbours.every((other) => agree(item, other))) return;
        const price = bid !== UNSOLD && bids[bid][0] === item ? values[open[bid]] : 0;
        const value = absorbed.reduce((total, each) => total + each.values[entryIn(each)], price);
        if (value > table.values[entry]) [table.values[entry], table.choices[entry]] = [value, choice];
      });
    }
    waiting.add(table);
    return table;
  });
  for (let k = bags.length - 1; k >= 0; k--) chosen[bags[k][0]] = tables[k].choices[entryIn(tables[k])];
  return [...open].filter((_, bid) => winners[bids[bid][0]][chosen[bids[bid][0]]] === bid);
}
