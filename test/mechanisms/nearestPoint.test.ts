import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { NearestPoint } from '../../main/mechanisms/core/nearestPoint.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { NearestPoint as ExactPoint } from '../support/exact/nearestPoint.ts';

const highs = await loadHighs();
const SIZE = 12;
const indices = [...Array(SIZE).keys()];
const total = (members, x) => members.reduce((sum, member) => sum + x[member], 0);

/** Small whole numbers, so that most vertices are degenerate. */
const polytopes = fc
  .record({
    ceilings: fc.array(fc.nat(9), { minLength: SIZE, maxLength: SIZE }),
    demands: fc.array(fc.tuple(fc.subarray(indices, { minLength: 1 }), fc.nat(20)), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    }),
  })
  .map(({ ceilings, demands }) => ({
    ceilings,
    demands: demands.map(([members, least]) => [members, Math.min(least, total(members, ceilings))]),
  }));

/** The least of cost · x by HiGHS's simplex, with the total of x at most `budget`. */
function least({ ceilings, demands }, cost, budget = highs.infinity) {
  return highs.withModel((model) => {
    model.options.set('output_flag', false);
    indices.forEach((index) => model.addCol(cost[index], 0, ceilings[index], { indices: [], values: [] }));
    for (const [members, amount] of demands)
      model.addRow(amount, highs.infinity, { indices: members, values: members.map(() => 1) });
    model.addRow(0, budget, { indices, values: indices.map(() => 1) });
    expect(model.run().modelStatus).toBe(highs.constants.modelStatus.optimal);
    return model.getObjectiveValue();
  });
}

test('the point has the least total, is the nearest such, and owes nothing to the order of the demands', () => {
  const check = (polytope) => {
    const [atOnce, oneByOne] = [new NearestPoint(polytope.ceilings), new NearestPoint(polytope.ceilings)];
    for (const demand of polytope.demands) atOnce.demand(...demand);
    for (const demand of polytope.demands.toReversed()) {
      oneByOne.demand(...demand);
      oneByOne.settle();
    }
    const x = atOnce.settle();
    expect(oneByOne.settle()).toEqual(x);

    for (const [members, amount] of polytope.demands)
      expect(total(members, x)).toBeGreaterThan(amount - 1e-12);
    x.forEach((value, index) => expect(value >= 0 && value <= polytope.ceilings[index]).toBe(true));
    expect(total(indices, x)).toBeCloseTo(
      least(
        polytope,
        indices.map(() => 1),
      ),
      7,
    );
    // x is the point of a convex set nearest to the origin exactly if it minimises x · y over that set.
    expect(least(polytope, x, total(indices, x) + 1e-10)).toBeCloseTo(Math.hypot(...x) ** 2, 5);
  };
  fc.assert(fc.property(polytopes, check), { seed: 3, numRuns: 300 });
});

test.each([10, 1e6, 1e12])('it is the point of exact arithmetic, where cents stand beside %d', (large) => {
  const random = seededRandom(4);
  for (let round = 0; round < 60; round++) {
    const amount = () => random.integer(0, 2) * large + random.integer(0, 9);
    const ceilings = Array.from({ length: 25 }, amount);
    const points = [new NearestPoint(ceilings), new ExactPoint(ceilings)];
    for (let demand = 0; demand < 80; demand++) {
      const members = random.subset(random.integer(2, 9), ceilings.length);
      const least = Math.min(amount() + amount(), total(members, ceilings));
      for (const point of points) point.demand(members, least);
      if (demand % 10 === 0) points[0].settle();
    }
    const [rounded, exact] = points.map((point) => point.settle());
    exact.forEach((value, index) =>
      expect(Math.abs(rounded[index] - value)).toBeLessThanOrEqual(1e-6 + 4e-16 * value),
    );
  }
});

test('a demand that is short by a ten-thousandth of a tick is met', () => {
  const point = new NearestPoint([1e12, 1e12]);
  point.demand([0, 1], 1);
  point.settle();
  point.demand([0], 0.5001);
  expect(point.settle()).toEqual([expect.closeTo(0.5001, 9), expect.closeTo(0.4999, 9)]);
});
