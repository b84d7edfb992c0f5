import { tidy } from '../../../shared/numbers/amounts.ts';
import type { Market } from '../../market/market.ts';
import { netPrices } from '../../market/singleMinded.ts';
import { take } from '../../solver/packingModel.ts';
import type { PackingModel } from '../../solver/packingModel.ts';
import { tieBreakOf } from '../exact/drawAmongTies.ts';

/** The columns by falling score, and by lot where scores are equal. */
export function ranking(market: Market, divisors: Float64Array, seed: number): number[] {
  const scores = netPrices(market).map((price, column) => tidy(price / divisors[column]));
  const lots = Float64Array.from(market.bids, (bid) => tieBreakOf(bid.id, seed));
  return [...scores.keys()].sort((a, b) => scores[b] - scores[a] || lots[b] - lots[a]);
}

/**
 * For each winner, the first bid that only it keeps out, if there is one. Until that bid's turn the pass
 * would have gone the same way without the winner, so that is the bid which it has to outrank.
 */
export function displacedBids(model: PackingModel, order: readonly number[]): Map<number, number> {
  const { starts, rows, units, capacities } = model;
  const room = capacities.slice();
  const displaced = new Map<number, number>();
  /** By row: the units of each winner that has displaced nothing yet, and at least the most of those. */
  const holders = new Map<number, Map<number, number>>();
  const mostHeld = new Float64Array(capacities.length);
  const forEntries = (column: number, visit: (row: number, units: number) => void): void => {
    for (let k = starts[column]; k < starts[column + 1]; k++) visit(rows[k], units[k]);
  };
  for (const column of order) {
    const shortfalls: [row: number, units: number][] = [];
    forEntries(column, (row, asked) => {
      if (asked > room[row]) shortfalls.push([row, asked - room[row]]);
    });
    if (shortfalls.length === 0) {
      take(model, column, room);
      forEntries(column, (row, held) => {
        holders.set(row, (holders.get(row) ?? new Map<number, number>()).set(column, held));
        mostHeld[row] = Math.max(mostHeld[row], held);
      });
    } else if (shortfalls.every(([row, short]) => short <= mostHeld[row])) {
      const countIn = (row: number): number => holders.get(row)?.size ?? 0;
      const [scanned] = shortfalls.reduce((a, b) => (countIn(a[0]) <= countIn(b[0]) ? a : b));
      mostHeld[scanned] = 0;
      for (const [winner, held] of holders.get(scanned) ?? []) {
        if (shortfalls.every(([row, short]) => (holders.get(row)?.get(winner) ?? 0) >= short)) {
          displaced.set(winner, column);
          forEntries(winner, (row) => holders.get(row)?.delete(winner));
        } else mostHeld[scanned] = Math.max(mostHeld[scanned], held);
      }
    }
  }
  return displaced;
}
