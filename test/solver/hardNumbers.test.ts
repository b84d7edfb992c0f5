import { describe, expect, test } from 'vitest';
import { buildModel, quickBound, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { SOLVERS } from '../../main/solver/solvers.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { NO_DEADLINE } from '../support/runInline.ts';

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

async function expectOptimal(solve, capacities, columns, prices) {
  const [model, values] = [buildModel(capacities, columns), Float64Array.from(prices)];
  const optimum = exhaustive([...capacities], columns, prices);
  const { packing } = await solve(model, values);
  expect(Math.min(...roomLeft(model, packing))).toBeGreaterThanOrEqual(0);
  expect(valueOf(packing, values)).toBe(optimum);
  expect(quickBound(model, values)).toBeGreaterThanOrEqual(optimum);
}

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

describe.each(SOLVERS)('$id', (solver) => {
  const solve = solver.within(NO_DEADLINE);

  test('one cent decides among totals of 10^11, in packings that need a search', async () => {
    const random = seededRandom(1);
    for (let round = 0; round < 40; round++) {
      const columns = Array.from({ length: 45 }, () =>
        random.subset(random.integer(2, 4), 14).map((row) => [row, 1]),
      );
      await expectOptimal(
        solve,
        Array(14).fill(1),
        columns,
        columns.map((entries) => entries.length * 7e11 + random.integer(0, 4)),
      );
    }
  });

  test.each([10, 1e4, 1e7])('one unit decides among bids for about %d', async (lot) => {
    for (let seed = 0; seed < 30; seed++) await expectOptimal(solve, ...tightKnapsack(seed, lot));
  });

  test.each([
    [106, 1000000],
    [214, 1000000],
    [514, 1000000],
    [772, 1000000],
  ])('the optimum is found where HiGHS first cuts it off (seed %d, lots of %d)', async (seed, lot) => {
    await expectOptimal(solve, ...tightKnapsack(seed, lot));
  });

  test.each([1e7, 1e9])(
    'the search ends where a supply of %d is finer than its tolerance',
    async (supply) => {
      const columns = Array.from({ length: 24 }, (_, column) => [[0, supply / 10 + (column % 3)]]);
      const values = Float64Array.from(columns, (_, column) => 100 + (column % 5));
      // Only eight bids ask for exactly a tenth, so nine fit: four at 104 and five at 103.
      expect(valueOf((await solve(buildModel([supply], columns), values)).packing, values)).toBe(931);
    },
  );
});
