import { describe, expect, test } from 'vitest';
import { byContest } from '../../main/solver/contest.ts';
import { takingTurns } from '../../main/solver/generalSearch.ts';
import { buildModel, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { bestFound, NO_DEADLINE, proved, Stopped } from '../../main/solver/solver.ts';
import { solveWith } from '../../main/solver/solvers.ts';
import { PRICE_KINDS, randomPacking, tabulatedOptimum } from '../support/randomPackings.ts';

const SOLVES = [
  ...['auto', 'packing', 'bidders', 'supply-vectors', 'highs', 'multi-unit'].map((solver) => [
    solver,
    (deadline) => solveWith({ solver }, deadline),
  ]),
  [
    'short turns with HiGHS',
    (deadline) => byContest(deadline, () => [takingTurns({ work: 1e4, nodes: 0.1 })]),
  ],
];

/** Two parts that share no good, and a bid that nothing opposes. */
function inTwoParts(seed) {
  const [a, b] = [seed, seed + 1].map((own) => randomPacking(own, PRICE_KINDS[seed % 5], { bids: 14 }));
  const shifted = b.columns.map((entries) =>
    entries.map(([row, units]) => [row + a.capacities.length, units]),
  );
  return {
    model: buildModel([...a.capacities, ...b.capacities], [...a.columns, ...shifted, []]),
    values: Float64Array.from([...a.values, ...b.values, 7]),
    optimum: tabulatedOptimum(a, a.values) + tabulatedOptimum(b, b.values) + 7,
  };
}

function expectHonest(solution, { model, values, optimum }) {
  if (solution.status === 'optimal') {
    expect([valueOf(solution.packing, values), solution.bound]).toEqual([optimum, optimum]);
    return;
  }
  expect(solution.packing).toBeUndefined();
  expect(Math.min(...roomLeft(model, solution.incumbent))).toBeGreaterThanOrEqual(0);
  expect(solution.bound).toBeGreaterThanOrEqual(optimum * (1 - 1e-14));
  expect(solution.bound).toBeLessThanOrEqual(valueOf([...values.keys()], values));
}

describe.each(SOLVES)('%s', (_, solveWithin) => {
  test('has a true status and bound wherever it is stopped', async () => {
    for (let seed = 0; seed < 5; seed++) {
      const problem = inTwoParts(seed);
      for (let allowed = 0, stopped = true; stopped; allowed += 1 + (allowed >> 4)) {
        let looks = 0;
        const deadline = { ...NO_DEADLINE, stopReason: () => (looks++ < allowed ? undefined : 'time-limit') };
        const solution = await solveWithin(deadline)(problem.model, problem.values);
        stopped = looks > allowed;
        // HiGHS may finish its proof before it heeds an interruption.
        expect(
          stopped && allowed > 0 ? ['time-limit', 'optimal'] : [stopped ? 'time-limit' : 'optimal'],
        ).toContain(solution.status);
        expectHonest(solution, problem);
      }
    }
  });

  test('claims no proof once its caller has had enough', async () => {
    for (let seed = 0; seed < 5; seed++) {
      const problem = inTwoParts(seed);
      for (let allowed = 0, cut = true; cut; allowed += 1 + (allowed >> 2)) {
        let asked = 0;
        const enough = () => asked++ >= allowed;
        const solution = await solveWithin(NO_DEADLINE)(problem.model, problem.values, { enough });
        cut = asked > allowed;
        expect(solution.status).toBe(cut ? 'enough' : 'optimal');
        expectHonest(solution, problem);
      }
    }
  });
});

test('a solve that was cut short cannot be taken for an optimum', () => {
  const [enough, stopped] = ['enough', 'cancelled'].map((status) => ({ status, incumbent: [3], bound: 9 }));
  expect(bestFound(enough)).toEqual([3]);
  expect(() => proved(enough)).toThrow('told to end early');
  expect(() => proved(stopped)).toThrow(Stopped);
  expect(() => bestFound(stopped)).toThrow(Stopped);
});
