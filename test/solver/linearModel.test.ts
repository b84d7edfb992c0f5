import { describe, expect, test } from 'vitest';
import { solveLinear } from '../../main/solver/highs/linearSearch.ts';
import { BARRED, buildModel } from '../../main/solver/packingModel.ts';
import { NO_DEADLINE } from '../../main/solver/solver.ts';
import { seededRandom } from '../../shared/numbers/random.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 150) / 6;
const BIDS = 8;
const COLUMNS = [...Array(BIDS).keys()];

const termsOf = (random, coefficient) =>
  random.subset(random.integer(2, 6), BIDS).map((column) => [column, coefficient()]);
const pick = (random, choices) => choices[random.integer(0, choices.length - 1)];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each family gives the further rows, and may give helper columns with their values, and a sign for the bids. */
const FAMILIES = {
  floors: (random) => ({
    rows: times(2, () => ({ terms: termsOf(random, () => random.integer(1, 3)), min: random.integer(1, 5) })),
  }),
  'equalities with signed coefficients': (random) => ({
    rows: times(2, () => {
      const total = random.integer(-2, 3);
      return { terms: termsOf(random, () => pick(random, [-2, -1, 1, 3])), min: total, max: total };
    }),
  }),
  'a tender with outside costs': (random) => ({
    sign: -1,
    rows: times(2, (good) => ({
      terms: [...termsOf(random, () => random.integer(1, 2)), [BIDS + good, 1]],
      min: random.integer(2, 7),
    })),
    helpers: times(2, () => ({
      kind: 'continuous',
      min: 0,
      max: random.integer(0, 2),
      value: -random.integer(1, 900),
    })),
  }),
  'a count of winners and a whole helper': (random) => ({
    rows: [
      ...[0, 1, 2].map((column) => ({
        terms: [
          [column, 1],
          [BIDS, -1],
        ],
        max: 0,
      })),
      { terms: [...termsOf(random, () => 1), [BIDS, 1], [BIDS + 1, -2]], min: random.integer(0, 7), max: 6 },
    ],
    helpers: [
      { kind: 'whole', min: 0, max: 1, value: -random.integer(0, 900) },
      { kind: 'whole', min: -1, max: 2, value: random.integer(-300, 300) },
    ],
  }),
  'billions that miss a range by one': (random) => ({
    rows: times(1, () => {
      const min = random.integer(1, 2) * 1e10 + random.integer(0, 4);
      return {
        terms: termsOf(random, () => pick(random, [1, 1, -1]) * 1e10 + random.integer(0, 2)),
        min,
        max: min + 1,
      };
    }),
  }),
};

function randomProblem(family, seed) {
  const random = seededRandom(seed);
  const { rows, helpers = [], sign } = FAMILIES[family](random);
  const capacities = times(3, () => random.integer(1, 3));
  const columns = COLUMNS.map(() => random.subset(random.integer(0, 2), 3).map((row) => [row, 1]));
  const base = seed % 3 === 0 ? 1e11 : 0;
  const values = COLUMNS.map(() => (sign ?? pick(random, [1, 1, 0, -1])) * (base + random.integer(1, 999)));
  if (seed % 4 === 0) values[0] = BARRED;
  const supplies = capacities.map((max, row) => ({
    terms: COLUMNS.filter((column) => columns[column].some(([own]) => own === row)).map((column) => [
      column,
      1,
    ]),
    max,
  }));
  return {
    model: { packingRows: buildModel(capacities, columns), rows, helpers },
    values: Float64Array.from([...values, ...helpers.map(({ value }) => value)]),
    allRows: [...supplies, ...rows],
  };
}

/** The value of the levels, or minus infinity if they break a row. */
function worth({ allRows, values }, levels) {
  const holds = ({ terms, min = -Infinity, max = Infinity }) => {
    const total = terms.reduce((sum, [column, coefficient]) => sum + coefficient * levels[column], 0);
    return total >= min && total <= max;
  };
  if (!allRows.every(holds)) return -Infinity;
  return levels.reduce((total, level, column) => total + (level ? level * values[column] : 0), 0);
}

/** In these families, a continuous column is whole at some optimum. */
function bruteOptimum(problem) {
  const ranges = [...COLUMNS.map(() => ({ min: 0, max: 1 })), ...problem.model.helpers];
  const choices = ranges.reduce(
    (heads, { min, max }) => heads.flatMap((head) => times(max - min + 1, (step) => [...head, min + step])),
    [[]],
  );
  return Math.max(...choices.map((levels) => worth(problem, levels)));
}

const levelsOf = (chosen, helpers) => [
  ...COLUMNS.map((column) => Number(chosen.includes(column))),
  ...helpers,
];

describe.each(Object.keys(FAMILIES))('a linear model with %s', (family) => {
  test('has the optimum of brute force, or is infeasible as brute force finds', async () => {
    const statuses = new Set();
    for (let seed = 0; seed < Math.max(RUNS, 25); seed++) {
      const problem = randomProblem(family, seed);
      const optimum = bruteOptimum(problem);
      const { status, bound, packing, helpers } = await solveLinear(
        problem.model,
        problem.values,
        NO_DEADLINE,
      );
      statuses.add(status);
      expect([status, bound], `seed ${seed}`).toEqual([
        optimum > -Infinity ? 'optimal' : 'infeasible',
        optimum,
      ]);
      if (packing) expect(worth(problem, levelsOf(packing, helpers))).toBe(optimum);
    }
    expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
  });

  test('has a true bound, and an incumbent only if that obeys the rows, wherever it is stopped', async () => {
    for (let seed = 0; seed < RUNS / 5; seed++) {
      const problem = randomProblem(family, seed);
      const optimum = bruteOptimum(problem);
      for (let allowed = 0, status = 'cancelled'; status === 'cancelled'; allowed++) {
        let looks = 0;
        const deadline = { ...NO_DEADLINE, stopReason: () => (looks++ < allowed ? undefined : 'cancelled') };
        const solution = await solveLinear(problem.model, problem.values, deadline);
        status = solution.status;
        if (status !== 'cancelled') expect([allowed > 0, solution.bound]).toEqual([true, optimum]);
        expect(solution.bound).toBeGreaterThanOrEqual(optimum - 1e-13 * Math.abs(optimum));
        if (solution.incumbent)
          expect(worth(problem, levelsOf(solution.incumbent, solution.helpers))).toBeGreaterThan(-Infinity);
      }
    }
  });
});

test('a model without bids is settled by its helper columns, or by its rows alone', async () => {
  const solve = (rows, helpers, values) =>
    solveLinear({ packingRows: buildModel([], []), rows, helpers }, Float64Array.from(values), NO_DEADLINE);
  const half = await solve([{ terms: [[0, 2]], min: 1 }], [{ kind: 'continuous', min: 0, max: 9 }], [-6]);
  expect([half.status, half.bound, ...half.helpers]).toEqual(['optimal', -3, 0.5]);
  expect((await solve([{ terms: [], min: 1 }], [], [])).status).toBe('infeasible');
  expect((await solve([{ terms: [], min: 0 }], [], [])).status).toBe('optimal');
});
