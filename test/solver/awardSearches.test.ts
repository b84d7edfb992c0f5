import { describe, expect, test } from 'vitest';
import { drawAmongTies } from '../../main/mechanisms/exact/drawAmongTies.ts';
import { bidderSearch } from '../../main/solver/bidders/bidderSearch.ts';
import { byContest } from '../../main/solver/contest.ts';
import { generalSearch } from '../../main/solver/generalSearch.ts';
import { BARRED, buildModel, roomLeft, valueOf } from '../../main/solver/packingModel.ts';
import { bidderSolver, supplySolver } from '../../main/solver/solvers.ts';
import { halvesSearch } from '../../main/solver/supply/halves.ts';
import { tableSearch, tabulateWithoutEach } from '../../main/solver/supply/table.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { packingsOf, randomAward, SHAPES } from '../support/randomAwards.ts';
import { PRICE_KINDS } from '../support/randomPackings.ts';
import { NO_DEADLINE } from '../support/runInline.ts';

const SCALE = Number(process.env.PROPERTY_RUNS ?? 150) / 150;
const FEW_GOODS = ['a few goods', 'hundreds of units', 'millions of units'];
const SEARCHES = [
  ['the search by bidders', [bidderSearch], Object.keys(SHAPES)],
  ['matching by halves', [halvesSearch], FEW_GOODS],
  ['the table', [tableSearch], FEW_GOODS.slice(0, 2)],
  // The table gives up on most of these, and the others must carry on.
  [
    'a contest of all',
    [tableSearch, halvesSearch, bidderSearch, generalSearch],
    Object.keys(SHAPES).slice(1),
  ],
].flatMap(([name, contenders, shapes]) =>
  shapes.map((shape) => [name, shape, byContest(NO_DEADLINE, () => contenders)]),
);

function* awards(shape, count) {
  for (let seed = 0; seed < count * SCALE; seed++)
    yield { seed, ...randomAward(seed, shape, PRICE_KINDS[seed % PRICE_KINDS.length]) };
}

function optimaOf(award, values) {
  const packings = packingsOf(award, values);
  const optimum = packings.reduce((best, packing) => Math.max(best, valueOf(packing, values)), 0);
  return { optimum, optima: packings.filter((packing) => valueOf(packing, values) === optimum) };
}

describe.each(SEARCHES)('%s, on %s,', (_, shape, solve) => {
  test('finds an optimum of brute force, bounds it, and is right about ties', async () => {
    for (const { seed, ...award } of awards(shape, 150)) {
      const { optimum, optima } = optimaOf(award, award.values);
      let lowest = Infinity;
      const onBound = (bound) => (lowest = Math.min(lowest, bound));
      const { packing, tied } = await solve(award.model, award.values, { onBound, findTies: true });
      expect(optima, `seed ${seed}`).toContainEqual(packing);
      expect(lowest).toBeGreaterThanOrEqual(optimum * (1 - 1e-14));
      expect([undefined, optima.length > 1], `seed ${seed}`).toContain(tied);
    }
  });

  test('finds it again from a warm start, without a winner and at fractional values', async () => {
    for (const { seed, ...award } of awards(shape, 60)) {
      const { model, values } = award;
      const { packing, warm } = await solve(model, values);
      const reduced = values.map((value, column) => (column % 3 ? value : value - values[packing[0]] / 3));
      for (const other of [values.with(packing[0], BARRED), reduced, values.map(() => BARRED)]) {
        const again = (await solve(model, other, { warm, start: packing })).packing;
        expect(Math.min(...roomLeft(model, again))).toBeGreaterThanOrEqual(0);
        expect(valueOf(again, other), `seed ${seed}`).toBeGreaterThanOrEqual(
          optimaOf(award, other).optimum * (1 - 1e-14),
        );
      }
    }
  });

  test('draws the optimum with the highest total of tie-break numbers', async () => {
    for (const { seed, ...award } of awards(shape, 80)) {
      const { model, values } = award;
      const random = seededRandom(seed);
      const numbers = values.map(() => random.fraction());
      const [expected] = optimaOf(award, values).optima.sort(
        (a, b) => valueOf(b, numbers) - valueOf(a, numbers),
      );
      const { packing, warm } = await solve(model, values);
      expect(await drawAmongTies(solve, model, values, numbers, packing, { warm }), `seed ${seed}`).toEqual(
        expected,
      );
    }
  });
});

test('the search by bidders says that an optimum is unique, without a second solve', async () => {
  const verdicts = [];
  for (const { model, values } of awards('many regions', 50))
    verdicts.push((await bidderSolver.within(NO_DEADLINE)(model, values, { findTies: true })).tied);
  expect(verdicts).toContain(false);
  expect(verdicts).toContain(true);
});

test.each(FEW_GOODS.slice(0, 2))('one table gives the optimum without each bidder, on %s', (shape) => {
  for (const { seed, ...award } of awards(shape, 60)) {
    // Bids are in one group if they could be one bidder's: each exclusion row stays within a group.
    const groups = [[]];
    award.columns.forEach((entries, column) => {
      const rowsBefore = new Set(award.columns.slice(0, column).flatMap((each) => each.map(([row]) => row)));
      const isShared = ([row]) => row >= award.model.sharedRows && rowsBefore.has(row);
      if (column > 0 && !award.columns.slice(column).flat().some(isShared)) groups.push([]);
      groups.at(-1).push(column);
    });
    const leftOut = groups.filter((_, index) => index % 3 !== 1);
    const found = [];
    tabulateWithoutEach(
      award.model,
      award.values,
      leftOut,
      NO_DEADLINE,
      (packing, bidder) => (found[bidder] = packing),
    );
    leftOut.forEach((columns, bidder) => {
      const without = award.values.map((value, column) => (columns.includes(column) ? BARRED : value));
      expect(optimaOf(award, without).optima, `seed ${seed}`).toContainEqual(found[bidder]);
    });
  }
});

test('goods beyond the lanes of the search by bidders are still obeyed', async () => {
  // Each of 300 goods in a ring is wanted by two bids, of which the even ones are worth more.
  const columns = [0, 1, 2, 3].map((bid) =>
    [...Array(300).keys()]
      .filter((good) => [bid, (bid + 1) % 4].includes(Math.floor(good / 99) % 4))
      .map((good) => [good, 1]),
  );
  const values = Float64Array.of(5, 1, 6, 7);
  const { packing } = await bidderSolver.within(NO_DEADLINE)(buildModel(Array(300).fill(1), columns), values);
  expect(packing).toEqual([0, 2]);
});

test('the dynamic program refuses many goods, and names the solver that takes them', async () => {
  const columns = [...Array(200).keys()].map((good) =>
    [good, (good + 1) % 200].sort((a, b) => a - b).map((row) => [row, 1]),
  );
  const solved = supplySolver.within(NO_DEADLINE)(
    buildModel(Array(200).fill(1), columns),
    new Float64Array(200).fill(1),
  );
  await expect(solved).rejects.toThrow('too many combinations of units for it. Choose the solver "auto"');
});
