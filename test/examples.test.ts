import { expect, test } from 'vitest';
import { drawRegionalAward } from '../main/workbench/examples/regionalAward.ts';
import { readAuctionFile } from '../main/workbench/files/auctionFiles.ts';
import { stageFromRun } from '../shared/auction/assignment/stageFromRun.ts';
import { regionGridOf } from '../shared/auction/regionGrid.ts';
import { validateAuction } from '../shared/auction/validateAuction.ts';
import { sum } from '../shared/numbers/amounts.ts';
import { paymentsOf } from './support/auctions.ts';
import { example } from './support/product.ts';
import { runInline } from './support/runInline.ts';

// Each test checks what an example's notes claim.
const load = async (name) => (await readAuctionFile(example(name))).auction;
const payments = async (auction, mechanism = 'core', seed = 1) =>
  paymentsOf(await runInline(auction, mechanism, {}, seed));

test('the core rule adds 20 to each VCG price', async () => {
  const auction = await load('1-vcg-outside-the-core');
  expect([await payments(auction, 'vcg'), await payments(auction)]).toEqual([
    { Eastern: 30, Western: 20 },
    { Eastern: 50, Western: 40 },
  ]);
});

test('an entrant wins low-band spectrum only under the cap', async () => {
  const auction = await load('2-spectrum-award');
  const lowBand = async (each) =>
    (await runInline(each, 'core')).winners
      .filter((winner) => winner.goods['700 MHz'])
      .map((winner) => winner.bidder);
  expect(await lowBand(auction)).toEqual(['Atlas', 'Boreal', 'Corvus']);
  expect(await lowBand({ ...auction, rules: { ...auction.rules, caps: [] } })).toEqual(['Atlas', 'Boreal']);
});

test('the seven winners of the regional award pay 99 million more than VCG', async () => {
  const auction = validateAuction(drawRegionalAward());
  const { goods, bidders, bids } = auction;
  const lots = sum(goods.map(({ supply }) => supply));
  expect([bidders.length, bids.length, lots, regionGridOf(goods).regions.length]).toEqual([10, 4500, 98, 14]);
  const { winners, welfare, revenue } = await runInline(auction, 'core');
  const vcgRevenue = sum(winners.map(({ vcg }) => vcg));
  expect([winners.length, welfare, vcgRevenue]).toEqual([7, 5_310_832_000, 5_093_840_000]);
  expect(revenue).toBeCloseTo(5_192_576_000, 1);
});

test('VCG raises nothing where the core rule charges 40 each', async () => {
  const auction = await load('3-zero-revenue');
  expect([await payments(auction, 'vcg'), await payments(auction)].map(Object.values)).toEqual([
    [0, 0, 0],
    [40, 40, 40],
  ]);
});

test('the reserve method changes the winner', async () => {
  const auction = await load('4-reserve-methods');
  expect(await payments(auction)).toEqual({ Orchard: 70 });
  expect(await payments({ ...auction, rules: { ...auction.rules, reserveMethod: 'bounds-only' } })).toEqual({
    Estate: 75,
  });
});

test('tags let an OR bidder win a morning and an evening slot', async () => {
  const { winners } = await runInline(await load('5-bidding-languages'), 'core');
  expect(winners.find((winner) => winner.bidder === 'Skyway').goods).toEqual({ '08:00': 1, '18:00': 1 });
});

test('the highest price per unit loses', async () => {
  expect(Object.keys(await payments(await load('6-several-units')))).toEqual(['Kiln', 'Smelter']);
});

test('the seed changes the winners of the tie, and not the revenue', async () => {
  const auction = await load('7-a-tie');
  const awards = await Promise.all(
    Array.from({ length: 30 }, (_, seed) => runInline(auction, 'core', {}, seed)),
  );
  expect(new Set(awards.map((award) => `${award.winners.length} pay ${award.revenue}`))).toEqual(
    new Set(['1 pay 80', '2 pay 80']),
  );
});

test('VCG raises more without Shuttle', async () => {
  const auction = await load('8-fewer-bidders');
  expect(await payments(auction, 'vcg')).toEqual({ Express: 30, Shuttle: 0 });
  expect(
    await payments({ ...auction, bids: auction.bids.filter((bid) => bid.bidder !== 'Shuttle') }, 'vcg'),
  ).toEqual({ Express: 70 });
});

test('Quay pays less by bidding less', async () => {
  const auction = await load('9-shading');
  expect(await payments(auction)).toEqual({ Quay: 50, Wharf: 50 });
  expect(
    await payments({ ...auction, bids: auction.bids.with(0, { ...auction.bids[0], price: 30 }) }),
  ).toEqual({ Quay: 25, Wharf: 75 });
});

test('Birch is ironed out, as it would lose at 67, but not at γ = 1', async () => {
  const auction = await load('10-losing-by-bidding-more');
  const ironedOut = async (gamma) =>
    (await runInline(auction, 'monotone', { gamma, beta: 0.01, maxValue: 100 })).ironing.ironedOut;
  expect([await ironedOut(0.8), await ironedOut(1)]).toEqual([
    [{ bidder: 'Birch', bid: 'birch', value: 50, losesAt: 67 }],
    [],
  ]);
});

test('both limits of the award bind, and its winners of 700 MHz are those of the assignment stage', async () => {
  const [award, stage] = [await load('11-limits-of-a-real-award'), await load('12-an-assignment-stage')];
  const outcome = await runInline(award, 'core', {}, 1, { costsLimits: true });
  expect(outcome.limits.map(({ cost }) => cost)).toEqual([20, 40]);
  expect(stageFromRun(award, outcome, { goods: ['700'] }).bidders).toEqual(stage.bidders);
  expect(await payments(stage)).toEqual({ Atlas: 0, Boreal: 20, Corvus: 10, Eyrie: 0 });
});
