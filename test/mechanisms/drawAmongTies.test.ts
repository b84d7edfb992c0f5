import { expect, test } from 'vitest';
import { drawAmongTies } from '../../main/mechanisms/exact/drawAmongTies.ts';
import { highsSolver } from '../../main/solver/highs/highsSolver.ts';
import { packingSolver } from '../../main/solver/packing/packingSolver.ts';
import { buildModel } from '../../main/solver/packingModel.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { NO_DEADLINE } from '../support/runInline.ts';

const solve = highsSolver.within(NO_DEADLINE);

test.each([0, 1])(
  'close lots still decide a huge tie beside a bid one tick lower (starting from column %d)',
  async (start) => {
    const model = buildModel([1], [[[0, 1]], [[0, 1]], [[0, 1]]]);
    const values = Float64Array.of(9e12, 9e12, 9e12 - 1);
    const lots = Float64Array.of(0.1, 0.1, 0.9).with(1 - start, 0.1001);
    expect(await drawAmongTies(solve, model, values, lots, [start])).toEqual([1 - start]);
  },
);

test('a draw among countless ties ends, though the relaxation is worth half a bid more', async () => {
  const random = seededRandom(1);
  const pairs = Array.from({ length: 400 }, () => random.subset(2, 61).map((good) => [good, 1]));
  const model = buildModel(Array(61).fill(1), pairs);
  const [values, lots] = [() => 10, () => random.fraction()].map((draw) => Float64Array.from(pairs, draw));
  let checks = 0;
  const deadline = { ...NO_DEADLINE, stopReason: () => (++checks > 20_000 ? 'cancelled' : undefined) };
  const byPacking = packingSolver.within(deadline);
  const { packing, warm } = await byPacking(model, values);
  const drawn = await drawAmongTies(byPacking, model, values, lots, packing, { warm });
  expect(drawn).toHaveLength(30);
  // The same by HiGHS, told outright that 30 bids win at most.
  const counted = buildModel(
    [...model.capacities, 30],
    pairs.map((entries) => [...entries, [61, 1]]),
  );
  expect(drawn).toEqual(
    (
      await solve(
        counted,
        lots.map((lot) => 100 + lot),
      )
    ).packing,
  );
});

test('the draw is exact among many ties of billions that other allocations miss by cents', async () => {
  for (let seed = 0; seed < 12; seed++) {
    const [random, goods] = [seededRandom(seed), 100];
    const runs = Array.from({ length: 3 * goods }, () => {
      const length = random.integer(1, 3);
      return {
        from: random.integer(0, goods - length),
        length,
        value: Math.round((length * 1e12) / 3) + random.integer(0, 3),
        lot: random.fraction(),
      };
    });
    // Runs of neighbouring goods: the best for the first goods extends to the best for one more.
    const best = [{ value: 0, lot: 0, packing: [] }];
    for (let end = 1; end <= goods; end++) {
      const extended = runs.flatMap(({ from, length, value, lot }, column) =>
        from + length === end
          ? {
              value: best[from].value + value,
              lot: best[from].lot + lot,
              packing: [...best[from].packing, column],
            }
          : [],
      );
      best.push([best[end - 1], ...extended].sort((a, b) => b.value - a.value || b.lot - a.lot)[0]);
    }
    const model = buildModel(
      Array(goods).fill(1),
      runs.map(({ from, length }) => Array.from({ length }, (_, k) => [from + k, 1])),
    );
    const [values, lots] = ['value', 'lot'].map((key) => Float64Array.from(runs, (run) => run[key]));
    const byPacking = packingSolver.within(NO_DEADLINE);
    const { packing } = await byPacking(model, values);
    expect(await drawAmongTies(byPacking, model, values, lots, packing)).toEqual(
      best[goods].packing.toSorted((a, b) => a - b),
    );
  }
});
