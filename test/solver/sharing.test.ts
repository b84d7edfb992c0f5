import { afterAll, describe, expect, test } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { compileMarket } from '../../main/market/market.ts';
import { autoSolver } from '../../main/solver/autoSolver.ts';
import { Tree } from '../../main/solver/bidders/tree.ts';
import { Incumbent } from '../../main/solver/packing/incumbent.ts';
import { packingSolver } from '../../main/solver/packing/packingSolver.ts';
import { PartSolve } from '../../main/solver/packing/partSolve.ts';
import { BARRED, fits, valueOf } from '../../main/solver/packingModel.ts';
import { NO_DEADLINE } from '../../main/solver/solver.ts';
import { bidderSolver } from '../../main/solver/solvers.ts';
import { packingsOf, randomAward, SHAPES } from '../support/randomAwards.ts';
import { PRICE_KINDS, randomPacking } from '../support/randomPackings.ts';
import { runInline } from '../support/runInline.ts';
import { testCrew } from '../support/testCrew.ts';

const SCALE = Number(process.env.PROPERTY_RUNS ?? 150) / 150;
const seeds = (count) => Array(Math.ceil(count * SCALE)).keys();
const crew = await testCrew(4);
afterAll(crew.close);
const helpersFor = (seed) => [1, 2, 4][seed % 3];

const packingOf = (seed) =>
  randomPacking(seed, PRICE_KINDS[seed % PRICE_KINDS.length], { goods: 24, bids: 90 });
const awardOf = (seed) => generateAuction('spectrum', {}, { regions: 14, bands: 2 }, seed + 1);
const tenderOf = (seed) =>
  generateAuction('freight', { goods: 40, bids: 400, bidders: 10 }, { winners: 0.4 }, seed + 1);

const carefully = {
  within: (deadline) => async (model, values, options) => {
    const part = new PartSolve(model, values, deadline, options, 0);
    try {
      part.advance();
      return { ...part.solution, bound: part.incumbent.value };
    } finally {
      part.dispose();
    }
  },
};

const SEARCHES = [
  ['the packing solver', packingSolver, packingOf, 150],
  ['the packing solver with cuts and neighbourhoods', carefully, packingOf, 60],
  ['the search by bidders', bidderSolver, (seed) => compileMarket(awardOf(seed)), 9],
  ['the search by suppliers', autoSolver, (seed) => compileMarket(tenderOf(seed)), 12],
];

describe.each(SEARCHES)('%s', (_, solver, problemOf, count) => {
  async function expectSame(seed, deadline) {
    const { model, values } = problemOf(seed);
    const alone = await solver.within(NO_DEADLINE)(model, values, { findTies: true });
    let lowest = Infinity;
    const onBound = (bound) => (lowest = Math.min(lowest, bound));
    const helped = await solver.within(deadline)(model, values, {
      findTies: true,
      anyOptimum: true,
      onBound,
    });
    expect([valueOf(helped.packing, values), helped.tied], `seed ${seed}`).toEqual([alone.bound, alone.tied]);
    expect(lowest, `seed ${seed}`).toBeGreaterThanOrEqual(alone.bound - 1e-9 * Math.abs(alone.bound));
  }

  test('finds the same optimum and ties with any number of helpers, and never a bound below it', async () => {
    crew.parcelsTaken();
    for (const seed of seeds(count)) await expectSame(seed, crew.deadlineWith(helpersFor(seed)));
    expect(crew.parcelsTaken()).toBeGreaterThan(count / 2);
  });

  test('finds it too when a helper dies with some of the nodes', async () => {
    let deaths = 0;
    for (let seed = 0; deaths < 2 && seed < 20; seed++) {
      const doomed = await testCrew(1, { dies: true });
      await expectSame(seed, doomed.deadlineWith()).finally(doomed.close);
      deaths += doomed.parcelsTaken();
    }
    expect(deaths).toBe(2);
  });
});

test.each(Object.keys(SHAPES))('the pieces of a search by bidders hold every optimum, on %s', (shape) => {
  let pieces = 0;
  for (const seed of seeds(400)) {
    const award = randomAward(seed, shape, PRICE_KINDS[seed % PRICE_KINDS.length]);
    const { model } = award;
    const values = award.values.map((value, column) =>
      fits(model, column, model.capacities) ? value : BARRED,
    );
    const worths = packingsOf(award, values).map((packing) => valueOf(packing, values));
    const optimum = worths.reduce((a, b) => Math.max(a, b), 0);
    const incumbent = new Incumbent(values, []);
    for (const waiting = [undefined]; waiting.length > 0; pieces++) {
      const tree = new Tree(model, values, Infinity, waiting.pop());
      tree.begin(incumbent.cutoffForTies, {});
      for (
        let step = 0, ending;
        (ending = tree.search(incumbent.cutoffForTies, tree.work + 1)) !== 'finished';
        step++
      ) {
        if (ending !== 'paused') incumbent.offer(ending);
        const piece = (step + seed) % 3 === 0 && tree.split(incumbent.cutoffForTies);
        if (piece) waiting.push(piece);
      }
      tree.dispose();
    }
    const tied = worths.filter((worth) => worth === optimum).length > 1;
    expect([incumbent.value, incumbent.tied], `seed ${seed}`).toEqual([optimum, tied]);
  }
  expect(pieces).toBeGreaterThan(600 * SCALE);
});

const roundly = (auction, step) => ({
  ...auction,
  bids: auction.bids.map((bid) => ({ ...bid, price: step * Math.ceil(bid.price / step) })),
});
/** Each supplier has a twin with the same bids, so the optima lie in many leaves of the search. */
function withTwins(tender) {
  const twinOf = (name) => `${name}'s twin`;
  return {
    ...tender,
    bidders: tender.bidders.flatMap((bidder) => [bidder, { ...bidder, name: twinOf(bidder.name) }]),
    bids: tender.bids.flatMap((bid) => [bid, { ...bid, id: twinOf(bid.id), bidder: twinOf(bid.bidder) }]),
  };
}
const smallTender = (seed) =>
  generateAuction('freight', { goods: 12, bids: 50, bidders: 5 }, { winners: 0.4, capacity: 1 }, seed + 1);
const withFloor = (auction) => ({
  ...auction,
  rules: { ...auction.rules, limits: [{ name: 'Floor', measure: 'winners', min: 6 }] },
});

test.each([
  [
    'a sale with ties',
    (seed) => roundly(generateAuction('uniform', { goods: 30, bids: 150 }, {}, seed), 0.25),
    9,
  ],
  ['an award under a floor', (seed) => withFloor(awardOf(seed)), 2],
  ['a tender with ties', (seed) => withTwins(smallTender(seed)), 8],
])('%s has the same winners and prices with any number of helpers', async (_, auctionOf, count) => {
  crew.parcelsTaken();
  for (const seed of seeds(count)) {
    for (const ties of ['draw', 'any']) {
      const run = (helpers) =>
        runInline(auctionOf(seed), 'vcg', { ties }, 1, { deadline: crew.deadlineWith(helpers) });
      expect(await run(helpersFor(seed)), `seed ${seed}, ${ties}`).toEqual(await run(0));
    }
  }
  expect(crew.parcelsTaken()).toBeGreaterThan(0);
});
