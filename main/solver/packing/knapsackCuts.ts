import type { Cut } from '../packingModel.ts';

const MOST_DIVISORS = 8;

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** Counts a row in whole lots: bids for three units each cannot use the last of a hundred. */
function inLots({ columns, units, capacity }: Cut, lot: number): Cut {
  return {
    columns: columns.filter((_, k) => units[k] >= lot),
    units: units.filter((each) => each >= lot).map((each) => Math.floor(each / lot)),
    capacity: Math.floor(capacity / lot),
  };
}

/** Of the bids for `least` units or more, no more can win than the smallest of them that fit. */
function byCount({ columns, units, capacity }: Cut, least: number): Cut {
  const large = columns.filter((_, k) => units[k] >= least);
  const sizes = Float64Array.from(units.filter((each) => each >= least)).sort();
  let count = 0;
  for (let room = capacity; count < sizes.length && (room -= sizes[count]) >= 0;) count++;
  return { columns: large, units: large.map(() => 1), capacity: count };
}

/** Cuts from single rows in which bids ask for several units, tried at the sizes that the solution uses. */
export function knapsackCuts(rows: readonly Cut[], levels: Float64Array): Cut[] {
  return rows.flatMap((row) => {
    if (row.capacity === 1) return [];
    const used = row.units.filter((_, k) => levels[row.columns[k]] > 0);
    const split = row.units.filter((_, k) => levels[row.columns[k]] % 1 > 0);
    if (used.length === 0) return [];
    const sizes = new Set([
      used.reduce(commonDivisor),
      used.reduce((a, b) => Math.min(a, b)),
      ...split,
      ...used,
    ]);
    return [...sizes].slice(0, MOST_DIVISORS).flatMap((size) => [inLots(row, size), byCount(row, size)]);
  });
}
