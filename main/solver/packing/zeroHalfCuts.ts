import type { Cut } from '../packingModel.ts';

const LARGEST_EXACT = 2 ** 50;
/** A cut is violated by half of what its sum's losses leave of 1. */
const MOST_LOSS = 0.9;

/**
 * Halves a sum of rows and rounds it down. A column above a half is rounded up, by adding its bound.
 * `sums` is working space, with a place for each column.
 */
function halved(summed: readonly Cut[], levels: Float64Array, sums: Float64Array): Cut | undefined {
  sums.fill(0);
  let total = 0;
  for (const { columns, units, capacity } of summed) {
    total += capacity;
    for (let k = 0; k < columns.length; k++) sums[columns[k]] += units[k];
  }
  const [columns, units]: number[][] = [[], []];
  for (let column = 0; column < sums.length; column++) {
    let sum = sums[column];
    if (sum === 0) continue;
    if (levels[column] > 0.5 && sum % 2 === 1) [sum, total] = [sum + 1, total + 1];
    if (sum < 2) continue;
    columns.push(column);
    units.push(Math.floor(sum / 2));
  }
  return total > LARGEST_EXACT ? undefined : { columns, units, capacity: Math.floor(total / 2) };
}

/** A sum of rows, modulo 2. */
interface Parities {
  /** A bit for each row in it and for each fractional column with an odd total. */
  readonly bits: Int32Array;
  oddCapacity: boolean;
  size: number;
}

const has = ({ bits }: Parities, bit: number): boolean => (bits[bit >> 5] & (1 << bit)) !== 0;

function bitsOf({ bits }: Parities): number[] {
  const found: number[] = [];
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1)
      found.push(32 * word + 31 - Math.clz32(rest & -rest));
  }
  return found;
}

/** How many bits are set from `first` on. */
function countFrom({ bits }: Parities, first: number): number {
  let count = 0;
  for (let word = first >> 5, mask = -1 << first; word < bits.length; word++, mask = -1)
    for (let rest = bits[word] & mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function losesLittle({ bits }: Parities, losses: readonly number[]): boolean {
  let total = 0;
  for (let word = 0; word < bits.length && total < MOST_LOSS; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1)
      total += losses[32 * word + 31 - Math.clz32(rest & -rest)];
  }
  return total < MOST_LOSS;
}

/**
 * Caprara and Fischetti's {0, ½} cuts, which include odd cycles. Half a sum of rows with an odd capacity
 * cuts the point off unless the rows' slack and the rounding of columns lose 1 or more. Elimination
 * modulo 2 clears the largest losses first, as Koster, Zymolka and Kutschka propose.
 */
export function zeroHalfCuts(rows: readonly Cut[], fractional: Int32Array, levels: Float64Array): Cut[] {
  const bitOf = new Int32Array(levels.length).fill(-1);
  const losses = Array.from(fractional, (column, bit) => {
    bitOf[column] = bit;
    return Math.min(levels[column], 1 - levels[column]);
  });
  const candidates = rows.flatMap((row) => {
    const odd: number[] = [];
    let [slack, capacity] = [row.capacity, row.capacity];
    for (let k = 0; k < row.columns.length; k++) {
      const column = row.columns[k];
      if (levels[column] === 0) continue;
      slack -= row.units[k] * levels[column];
      if (row.units[k] % 2 === 0) continue;
      if (bitOf[column] >= 0) odd.push(bitOf[column]);
      if (levels[column] > 0.5) capacity++;
    }
    if (odd.length === 0 || slack > MOST_LOSS) return [];
    return { row, odd: [...odd, losses.push(Math.max(slack, 0)) - 1], oddCapacity: capacity % 2 === 1 };
  });
  const sums = candidates.map(({ odd, oddCapacity }): Parities => {
    const bits = new Int32Array((losses.length + 31) >> 5);
    for (const bit of odd) bits[bit >> 5] |= 1 << bit;
    return { bits, oddCapacity, size: 1 };
  });

  const violated = new Map<string, number[]>();
  const examine = (sum: Parities): void => {
    sum.size = countFrom(sum, fractional.length);
    if (!sum.oddCapacity || !losesLittle(sum, losses)) return;
    const summed = bitsOf(sum).filter((bit) => bit >= fractional.length);
    violated.set(summed.join(), summed);
  };
  let unused = sums;
  const costly = [...losses.keys()]
    .filter((bit) => losses[bit] > 1e-6)
    .sort((a, b) => losses[b] - losses[a] || a - b);
  for (const bit of costly) {
    const holders = unused.filter((sum) => has(sum, bit));
    if (holders.length === 0) continue;
    const pivot = holders.reduce((a, b) => (b.size < a.size ? b : a));
    unused = unused.filter((sum) => sum !== pivot);
    for (const sum of sums) {
      if (sum === pivot || !has(sum, bit)) continue;
      for (let word = 0; word < sum.bits.length; word++) sum.bits[word] ^= pivot.bits[word];
      sum.oddCapacity = sum.oddCapacity !== pivot.oddCapacity;
      examine(sum);
    }
  }
  const space = new Float64Array(levels.length);
  return [...violated.values()]
    .sort((a, b) => a.length - b.length)
    .slice(0, 100)
    .flatMap(
      (summed) =>
        halved(
          summed.map((bit) => candidates[bit - fractional.length].row),
          levels,
          space,
        ) ?? [],
    );
}
