// Sandholm's section 2.4, and Gonen and Lehmann's section 3.
import { sum } from '../../../shared/numbers/amounts.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface UpperBound extends Technique {
  /** On what the open bids can add. */
  of(node: Subproblem): number;
}

/** For each item, the best price a unit among its bids. */
export function itemRates({ problem: { model, values }, open, room }: Subproblem): Float64Array {
  const { starts, rows, units } = model;
  const rates = new Float64Array(room.length);
  for (const column of open) {
    let size = 0;
    for (let k = starts[column]; k < starts[column + 1]; k++) size += units[k];
    for (let k = starts[column]; k < starts[column + 1]; k++)
      rates[rows[k]] = Math.max(rates[rows[k]], values[column] / size);
  }
  return rates;
}

/** The least over the items of a fractional knapsack, in which the bids without that item weigh nothing. */
function projection({ problem: { values }, open, room, graph }: Subproblem): number {
  const total = sum(Array.from(open, (column) => values[column]));
  let least = total;
  for (const [item, { bids, units }] of graph.bidsOn) {
    let [left, lost] = [room[item], 0];
    const rateOf = (k: number): number => values[open[bids[k]]] / units[k];
    for (const k of [...bids.keys()].sort((a, b) => rateOf(b) - rateOf(a))) {
      lost += left >= units[k] ? 0 : values[open[bids[k]]] - left * rateOf(k);
      left = Math.max(left - units[k], 0);
    }
    // The difference of two large sums must not round down.
    least = Math.min(least, total - lost + 1e-15 * bids.length * total);
  }
  return least;
}

/** The cheapest first. */
export const UPPER_BOUNDS: readonly UpperBound[] = [
  {
    id: 'average',
    name: 'Average price',
    of(node) {
      const rates = itemRates(node);
      return (
        rates.reduce((most, rate) => Math.max(most, rate), 0) *
        sum(node.room.filter((_, item) => rates[item] > 0))
      );
    },
  },
  {
    id: 'items',
    name: 'Best price of each item',
    of: (node) => sum(itemRates(node).map((rate, item) => rate * node.room[item])),
  },
  { id: 'projection', name: 'Projections', of: projection },
  { id: 'lp', name: 'Linear relaxation', needsLp: true, of: (node) => node.lpBound() },
];
