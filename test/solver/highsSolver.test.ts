import { expect, test } from 'vitest';
import { seededRandom } from '../../main/generators/random.ts';
import { highsSolver } from '../../main/solver/highsSolver.ts';
import { buildModel, quickBound, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { NO_LIMITS } from '../support/runInline.ts';

const solve = await highsSolver.load(NO_LIMITS);

function exhaustive(room, columns, values, from = 0) {
  let best = 0;
  for (let column = from; column < columns.length; column++) {
    if (columns[column].some(([row, units]) => units > room[row])) continue;
    for (const [row, units] of columns[column]) room[row] -= units;
    best = Math.max(best, values[column] + exhaustive(room, columns, values, column + 1));
    for (const [row, units] of columns[column]) room[row] += units;
  }
  return best;
}

function expectOptimal(capacities, columns, prices) {
  const [model, values] = [buildModel(capacities, columns), Float64Array.from(prices)];
  const optimum = exhaustive([...capacities], columns, prices);
  const packing = solve(model, values);
  expect(Math.min(...roomLeft(model, packing))).toBeGreaterThanOrEqual(0);
  expect(valueOf(packing, values)).toBe(optimum);
  expect(quickBound(model, values)).toBeGreaterThanOrEqual(optimum);
}

test('one cent decides among totals of 10^11, in packings that need a search', () => {
  const random = seededRandom(1);
  for (let round = 0; round < 40; round++) {
    const columns = Array.from({ length: 45 }, () =>
      random.subset(random.integer(2, 4), 14).map((row) => [row, 1]),
    );
    expectOptimal(
      Array(14).fill(1),
      columns,
      columns.map((entries) => entries.length * 7e11 + random.integer(0, 4)),
    );
  }
});

function tightKnapsack(seed, lot) {
  const random = seededRandom(seed);
  const units = () => lot * random.integer(1, 3) + random.integer(-1, 1);
  const columns = Array.from({ length: 12 }, () => [
    [0, units()],
    [1, random.fraction() < 0.3 ? random.integer(1, 3) : units()],
  ]);
  return [
    [8 * lot, 7 * lot],
    columns,
    columns.map(() =>
      seed % 2 ? random.integer(1, 1000) : random.integer(1, 4) * 5e11 + random.integer(0, 3),
    ),
  ];
}

test.each([10, 1e4, 1e7])('one unit decides among bids for about %d', (lot) => {
  for (let seed = 0; seed < 30; seed++) expectOptimal(...tightKnapsack(seed, lot));
});

test.each([
  [106, 1000000],
  [214, 1000000],
  [514, 1000000],
  [772, 1000000],
])('a second opinion recovers the optimum that HiGHS first cuts off (seed %d, lots of %d)', (seed, lot) => {
  expectOptimal(...tightKnapsack(seed, lot));
});

test.each([1e7, 1e9])('second opinions end where a supply of %d is finer than their tolerance', (supply) => {
  const columns = Array.from({ length: 24 }, (_, column) => [[0, supply / 10 + (column % 3)]]);
  const values = Float64Array.from(columns, (_, column) => 100 + (column % 5));
  // Only eight bids ask for exactly a tenth, so nine fit: four at 104 and five at 103.
  expect(valueOf(solve(buildModel([supply], columns), values), values)).toBe(931);
});
