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

/** The table of a knapsack has an entry for each unit. An item with more is bounded by the fractional one. */
const MOST_UNITS = 10_000;

/** What the bids on one item lose for lack of room, from their values and their units of it. */
type Loss = (values: readonly number[], units: readonly number[], room: number) => number;

const fractionalLoss: Loss = (values, units, room) => {
  const rateOf = (k: number): number => values[k] / units[k];
  let lost = 0;
  for (const k of [...values.keys()].sort((a, b) => rateOf(b) - rateOf(a))) {
    lost += room >= units[k] ? 0 : values[k] - room * rateOf(k);
    room = Math.max(room - units[k], 0);
  }
  return lost;
};

const wholeLoss: Loss = (values, units, room) => {
  if (room > MOST_UNITS) return fractionalLoss(values, units, room);
  const best = new Float64Array(room + 1);
  values.forEach((value, k) => {
    for (let left = room; left >= units[k]; left--)
      best[left] = Math.max(best[left], best[left - units[k]] + value);
  });
  return values.reduce((a, b) => a + b) - best[room];
};

/** The least over the items of a knapsack, in which the bids without that item weigh nothing. */
function projection({ problem: { values }, open, room, graph }: Subproblem, lossOn: Loss): number {
  const total = sum(Array.from(open, (column) => values[column]));
  let least = total;
  for (const [item, { bids, units }] of graph.bidsOn) {
    const lost = lossOn(
      bids.map((bid) => values[open[bid]]),
      units,
      room[item],
    );
    // The difference of two large sums must not round down.
    least = Math.min(least, total - lost + 1e-15 * bids.length * total);
  }
  return least;
}

/** The best price a unit, for all the units of the items that `counts`. */
function averagePrice(node: Subproblem, counts: (rate: number) => boolean): number {
  const rates = itemRates(node);
  return (
    rates.reduce((most, rate) => Math.max(most, rate), 0) *
    sum(node.room.filter((_, item) => counts(rates[item])))
  );
}

/** The cheapest first. */
export const UPPER_BOUNDS: readonly UpperBound[] = [
  {
    id: 'average-all',
    name: 'Average price, of every unit left',
    of: (node) => averagePrice(node, () => true),
  },
  {
    id: 'average',
    name: 'Average price, of units still wanted',
    of: (node) => averagePrice(node, (rate) => rate > 0),
  },
  {
    id: 'items',
    name: 'Best price of each item',
    of: (node) => sum(itemRates(node).map((rate, item) => rate * node.room[item])),
  },
  { id: 'projection', name: 'Projections, fractional', of: (node) => projection(node, fractionalLoss) },
  { id: 'knapsack', name: 'Projections, as whole knapsacks', of: (node) => projection(node, wholeLoss) },
  { id: 'lp', name: 'Linear relaxation', needsLp: true, of: (node) => node.lpBound() },
];
