import { describe, expect, test } from 'vitest';
import { autoSolver } from '../../main/solver/autoSolver.ts';
import { byContest } from '../../main/solver/contest.ts';
import { takingTurns } from '../../main/solver/generalSearch.ts';
import { highsSolver } from '../../main/solver/highs/highsSolver.ts';
import { packingSolver } from '../../main/solver/packing/packingSolver.ts';
import { PartSolve } from '../../main/solver/packing/partSolve.ts';
import { BARRED, buildModel, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { PRICE_KINDS, randomPacking, tabulatedOptimum } from '../support/randomPackings.ts';
import { NO_DEADLINE } from '../support/runInline.ts';

const SCALE = Number(process.env.PROPERTY_RUNS ?? 150) / 150;
const seeds = (count) => Array(Math.ceil(count * SCALE)).keys();
const [solve, solveByHighs] = [packingSolver, highsSolver].map((solver) => solver.within(NO_DEADLINE));

function expectWorth({ model }, values, packing, optimum, seed) {
  expect(Math.min(...roomLeft(model, packing)), `seed ${seed}`).toBeGreaterThanOrEqual(0);
  expect(new Set(packing).size).toBe(packing.length);
  expect(valueOf(packing, values), `seed ${seed}`).toBe(optimum);
}

/** With cuts, lookahead and neighbourhoods from the first node on. */
function solveCarefully(model, values, options = {}) {
  const part = new PartSolve(model, values, NO_DEADLINE, options, 0);
  part.advance();
  const { solution } = part;
  part.dispose();
  return solution;
}

describe.each(PRICE_KINDS)('with prices %s, the packing solver', (kind) => {
  test('finds the optimum of the table, and never reports a bound below it', async () => {
    for (const seed of seeds(600)) {
      const problem = randomPacking(seed, kind);
      const optimum = tabulatedOptimum(problem, problem.values);
      let lowest = Infinity;
      const onBound = (bound) => (lowest = Math.min(lowest, bound));
      const { packing } = await solve(problem.model, problem.values, { onBound });
      expectWorth(problem, problem.values, packing, optimum, seed);
      expect(lowest).toBeGreaterThanOrEqual(optimum * (1 - 1e-14));
    }
  });

  test('finds it with cuts, and again from those cuts without a winner and at other prices', () => {
    for (const seed of seeds(150)) {
      const problem = randomPacking(seed, kind);
      const { model, values } = problem;
      const { packing, warm } = solveCarefully(model, values);
      expectWorth(problem, values, packing, tabulatedOptimum(problem, values), seed);
      const reduced = values.map((value, column) => (column % 3 ? value : value - values[packing[0]] / 2));
      for (const other of [values.with(packing[0], BARRED), reduced]) {
        const again = solveCarefully(model, other, { warm, start: packing });
        expectWorth(problem, other, again.packing, tabulatedOptimum(problem, other), seed);
      }
    }
  });
});

test('the packing solver and HiGHS agree on a thousand auctions beyond the table', async () => {
  for (const seed of seeds(1000)) {
    const problem = randomPacking(seed, PRICE_KINDS[seed % 3], { goods: 20, bids: 22 + (seed % 16) });
    const { model, values } = problem;
    const optimum = valueOf((await solveByHighs(model, values)).packing, values);
    expectWorth(problem, values, (await solve(model, values)).packing, optimum, seed);
    expectWorth(problem, values, solveCarefully(model, values).packing, optimum, seed);
  }
});

test.each([
  ['lots of three', [100], () => [[0, 3]], (index) => 3000 + (index % 3), 99_059],
  [
    'even lots of odd supplies',
    [21, 21],
    (index) => [[index % 2, 2 + 2 * (index % 3)]],
    (index) => 2 + 2 * (index % 3),
    40,
  ],
])(
  '%s, which only rounding a row settles, are solved',
  async (_, capacities, entriesOf, priceOf, optimum) => {
    const indices = [...Array(80).keys()];
    const values = Float64Array.from(indices, priceOf);
    expect(
      valueOf((await solve(buildModel(capacities, indices.map(entriesOf)), values)).packing, values),
    ).toBe(optimum);
  },
);

describe('auto', () => {
  test('keeps the optimum through any number of turns', async () => {
    const solveInTurns = byContest(NO_DEADLINE, () => [takingTurns({ work: 1e4, nodes: 0.1 })]);
    for (let seed = 1; seed < 60; seed += 2) {
      const problem = randomPacking(seed, PRICE_KINDS[seed % 3]);
      const { packing } = await solveInTurns(problem.model, problem.values);
      expectWorth(problem, problem.values, packing, tabulatedOptimum(problem, problem.values), seed);
    }
  });

  test('hands HiGHS what is too large for the packing solver, which says so', async () => {
    // Triangles of bids for two goods each, so that every good binds, chained by bids of no account.
    const triangles = 750;
    const columns = Array.from({ length: 3 * triangles }, (_, good) => [
      good,
      good + (good % 3 === 2 ? -2 : 1),
    ])
      .concat(Array.from({ length: triangles - 1 }, (_, index) => [3 * index, 3 * index + 3]))
      .map((goods) => goods.map((good) => [good, 1]));
    const model = buildModel(Array(3 * triangles).fill(1), columns);
    const values = Float64Array.from(columns, (_, column) =>
      column < 3 * triangles ? 1e6 + 1000 * (column % 3 === 0) : 1,
    );
    await expect(solve(model, values)).rejects.toThrow('Choose the solver "auto" or "highs"');
    const { packing } = await autoSolver.within(NO_DEADLINE)(model, values);
    expect(valueOf(packing, values)).toBe(triangles * 1_001_000);
  });
});
