import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { Relaxation } from '../../main/solver/lp/relaxation.ts';
import { fits, roomLeft } from '../../main/solver/packingModel.ts';
import { PRICE_KINDS, randomPacking } from '../support/randomPackings.ts';

const highs = await loadHighs();
const problems = Array.from({ length: 150 }, (_, seed) =>
  randomPacking(seed, PRICE_KINDS[seed % 3], { goods: 30, bids: 120 }),
);

function optimumByHighs({ capacities, columns }, values, fixed = new Map()) {
  return highs.withModel((model) => {
    model.options.set('output_flag', false);
    for (const capacity of capacities) model.addRow(0, capacity, { indices: [], values: [] });
    columns.forEach((entries, column) =>
      model.addCol(-values[column], fixed.get(column) ?? 0, fixed.get(column) ?? 1, {
        indices: entries.map(([row]) => row),
        values: entries.map(([, units]) => units),
      }),
    );
    model.run();
    return -model.getObjectiveValue();
  });
}

function expectOptimal(relaxation, ...program) {
  expect(relaxation.solve()).toBe('optimal');
  expect(relaxation.bound / optimumByHighs(...program)).toBeCloseTo(1, 9);
}

test("the bound is HiGHS's optimum, also after new values, fixed columns and restriction", () => {
  for (const problem of problems) {
    const whole = Relaxation.of(problem.model, problem.values);
    expectOptimal(whole, problem, problem.values);
    const values = problem.values.map((value, column) => value * (column % 4 ? 1 : 1.5 - (column % 3)));
    whole.setValues(values);
    expectOptimal(whole, problem, values);
    const [dropped, taken] = whole.support().ids;
    expect([whole.drop(dropped), whole.take(taken), whole.take(dropped)]).toEqual([true, true, false]);
    // Taking a bid also drops those that no longer fit whole.
    const room = roomLeft(problem.model, [taken]);
    const unfit = [...values.keys()].filter((column) => !fits(problem.model, column, room));
    const fixed = new Map([...[...unfit, dropped].map((column) => [column, 0]), [taken, 1]]);
    for (const each of [whole.restrict(), whole.clone(), whole]) {
      expectOptimal(each, problem, values, fixed);
      each.dispose();
    }
  }
});

test('the bound holds after every pivot, and ends at a cutoff', () => {
  for (const problem of problems) {
    const optimum = optimumByHighs(problem, problem.values);
    const [stepwise, cut] = [0, 1].map(() => Relaxation.of(problem.model, problem.values));
    while (stepwise.solve(-Infinity, 1) === 'unfinished')
      expect(stepwise.bound).toBeGreaterThan(optimum * (1 - 1e-12));
    expect([cut.solve(optimum * 1.01), cut.solve(optimum * 0.99)]).toEqual(['cut-off', 'optimal']);
    stepwise.dispose();
    cut.dispose();
  }
});

test('a saved basis is optimal in another relaxation without a pivot', () => {
  for (const { model, values } of problems) {
    const first = Relaxation.of(model, values);
    first.solve();
    const second = Relaxation.of(model, values);
    second.restore(structuredClone(first.save()));
    expect(second.solve(-Infinity, 0)).toBe('optimal');
    expect(second.bound / first.bound).toBeCloseTo(1, 12);
    first.dispose();
    second.dispose();
  }
});
