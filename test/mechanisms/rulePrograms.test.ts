import fc from 'fast-check';
import { expect, test } from 'vitest';
import { auctionOf } from '../support/auctions.ts';
import { solveLinear } from '../support/bruteForce.ts';
import { askMarket } from '../support/runRule.ts';

const auction = auctionOf([['P', 'A', 1.01]]);
const solved = (kind, program) => askMarket(auction, (market) => market[kind](program));
const dot = (a, b) => a.reduce((total, entry, k) => total + entry * b[k], 0);
const SIZE = 3;
const unit = (k) => Array.from({ length: SIZE }, (_, other) => Number(other === k));

function* subsets(list, most, from = 0) {
  yield [];
  if (most > 0)
    for (let k = from; k < list.length; k++)
      for (const rest of subsets(list, most - 1, k + 1)) yield [list[k], ...rest];
}

/** The answer is the projection of `nearest` onto some face, so this tries every set of tight bounds. */
function byEnumeration({ minimize, nearest, weights, lower, upper, constraints }) {
  const planes = [
    ...lower.map((least, k) => ({ normal: unit(k), least })),
    ...upper.map((most, k) => ({ normal: unit(k).map((entry) => -entry), least: -most })),
    ...constraints.flatMap(({ coefficients, min, max }) => [
      ...(min === undefined ? [] : [{ normal: coefficients, least: min }]),
      ...(max === undefined ? [] : [{ normal: coefficients.map((entry) => -entry), least: -max }]),
    ]),
  ];
  const points = [...subsets(planes, SIZE)].flatMap((tight) => {
    const pulls = tight.map(({ normal }) => normal.map((entry, k) => entry * weights[k]));
    const shares = solveLinear(
      tight.map(({ normal, least }) => [
        ...pulls.map((pull) => dot(pull, normal)),
        least - dot(normal, nearest),
      ]),
    );
    const x =
      shares &&
      nearest.map(
        (centre, k) =>
          centre +
          dot(
            shares,
            pulls.map((pull) => pull[k]),
          ),
      );
    return x && planes.every(({ normal, least }) => dot(normal, x) >= least - 1e-9) ? [x] : [];
  });
  const leastCost = Math.min(...points.map((x) => dot(minimize, x)));
  const distance = (x) => x.reduce((total, entry, k) => total + (entry - nearest[k]) ** 2 / weights[k], 0);
  return points
    .filter((x) => dot(minimize, x) <= leastCost + 1e-9)
    .sort((a, b) => distance(a) - distance(b))[0];
}

const list = (entry) => fc.array(entry, { minLength: SIZE, maxLength: SIZE });
const tenths = (min, max) => fc.integer({ min, max }).map((n) => n / 10);
const general = fc.record({
  minimize: list(fc.integer({ min: -1, max: 2 })),
  nearest: list(tenths(-20, 40)),
  weights: list(tenths(1, 30)),
  lower: list(tenths(-20, 5)),
  upper: list(tenths(5, 50)),
  constraints: fc.array(
    fc.oneof(
      fc.record({ coefficients: list(tenths(-10, 20)), min: tenths(-20, 30) }),
      fc.record({ coefficients: list(tenths(-10, 20)), min: tenths(-20, 10), max: tenths(5, 30) }),
    ),
    { maxLength: 3 },
  ),
});
const likeTheCore = fc
  .record({
    lower: list(tenths(0, 10)),
    upper: list(tenths(10, 50)),
    constraints: fc.array(fc.record({ coefficients: list(fc.nat(1)), min: tenths(0, 60) }), { maxLength: 4 }),
  })
  .map((program) => ({ ...program, minimize: [1, 1, 1], weights: [1, 1, 1], nearest: program.lower }));

test.each([
  ['any form', general],
  ["the core rule's form", likeTheCore],
])('a program of %s has the answer of enumeration, as its constraints come and go', (_form, programs) =>
  fc.assert(
    fc.asyncProperty(programs, async (program) => {
      const { constraints } = program;
      const steps = [constraints.slice(0, 1), constraints, constraints.slice(1), constraints];
      const answers = await askMarket(auction, (market) =>
        Promise.all(steps.map((step) => market.qp({ ...program, constraints: step }))),
      );
      answers.forEach(({ status, x }, step) => {
        const expected = byEnumeration({ ...program, constraints: steps[step] });
        expect(status).toBe(expected ? 'optimal' : 'infeasible');
        expected?.forEach((entry, k) => expect(x[k]).toBeCloseTo(entry, 6));
      });
    }),
    { seed: 20261225, numRuns: Number(process.env.PROPERTY_RUNS ?? 100) },
  ),
);

test("the manual's program gives the manual's point", async () => {
  const program = {
    minimize: [1, 1],
    nearest: [14, 12],
    upper: [28, 20],
    constraints: [{ variables: [0, 1], min: 32 }],
  };
  expect(await solved('qp', program)).toEqual({ status: 'optimal', x: [17, 15], objective: 18 });
});

test('an LP is maximised, or is unbounded', async () => {
  const constraints = [
    { coefficients: [1, 2], max: 14 },
    { coefficients: [3, -1], min: 0 },
    { coefficients: [1, -1], max: 2 },
  ];
  expect(await solved('lp', { maximize: [3, 4], constraints })).toEqual({
    status: 'optimal',
    x: [6, 4],
    objective: 34,
  });
  expect(await solved('lp', { maximize: [3, 4], constraints: constraints.slice(1) })).toEqual({
    status: 'unbounded',
  });
});

test('cents stay exact beside billions', async () => {
  const constraints = [{ min: 90_000_000_000.03 }, { variables: [0], max: 90_000_000_000 }];
  expect((await solved('lp', { minimize: [1, 2], constraints })).x).toEqual([90_000_000_000, 0.03]);
});

test('a total that an earlier solve rounded can be held in the next', async () => {
  const constraints = [{ coefficients: [3, 3], min: 1 }];
  const { objective } = await solved('lp', { minimize: [1, 1], constraints });
  const { x } = await solved('qp', { nearest: [0, 0], constraints: [...constraints, { max: objective }] });
  expect(x[0]).toBeCloseTo(1 / 6, 14);
  expect(
    await solved('lp', { minimize: [1, 1], constraints: [...constraints, { max: 0.333333333 }] }),
  ).toEqual({ status: 'infeasible' });
});

test.each([
  ['lp', { minimise: [1] }, 'the program has the unknown field "minimise"'],
  ['lp', {}, 'the program needs minimize or maximize'],
  ['lp', { minimize: [1], upper: [1, 2] }, 'upper has 2 numbers, and needs 1'],
  [
    'lp',
    { minimize: [1], constraints: [{ variables: [1], min: 0 }] },
    'constraints[0].variables has 1, and the variables are counted from 0 to 0',
  ],
  ['lp', { minimize: [1], constraints: [{ variables: [0] }] }, 'constraints[0] needs a min or a max'],
  ['lp', { minimize: [1], constraints: [{ min: NaN }] }, 'constraints[0].min is NaN'],
  ['qp', { minimize: [1] }, 'nearest is undefined, and must be an array of numbers'],
  ['qp', { nearest: [1], weights: [0] }, 'weights[0] is 0, and must be positive'],
])('a faulty program is refused with its place: %#', (kind, program, cause) =>
  expect(solved(kind, program)).rejects.toThrow(`mine.js: market.${kind}: ${cause}`),
);
