import { describe, expect, test, vi } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { EffortMeter } from '../../main/mechanisms/effortMeter.ts';
import { isTied } from '../../main/mechanisms/exact/isTied.ts';
import { buildModel } from '../../main/solver/packingModel.ts';
import { countsText } from '../../shared/outcome/effort.ts';
import { randomKnapsack } from '../support/randomAwards.ts';
import { NO_DEADLINE, runInline } from '../support/runInline.ts';
import { ask } from '../support/studies.ts';

const SEEDS = [...Array(Math.ceil(Number(process.env.PROPERTY_RUNS ?? 150) / 50)).keys()];
const award = (parameters, seed, size = { bids: 200, bidders: 6 }) =>
  generateAuction('spectrum', size, parameters, seed);

const withOrBidders = (auction, tagsOf) => {
  const chosen = [auction.bidders[0].name, auction.bidders.at(-1).name];
  return {
    ...auction,
    bidders: auction.bidders.map((each) => (chosen.includes(each.name) ? { ...each, language: 'or' } : each)),
    bids: auction.bids.map((bid, index) =>
      chosen.includes(bid.bidder) ? { ...bid, exclusive: tagsOf(index) } : bid,
    ),
  };
};

/** The two largest bidders together may win half of the first goods, and the first of them two units of the last. */
const withCaps = (auction) => {
  const [names, goods] = [auction.bidders.map(({ name }) => name), auction.goods.map(({ name }) => name)];
  const half = Math.ceil(auction.goods.slice(0, 4).reduce((total, { supply }) => total + supply, 0) / 2);
  const caps = [
    { bidders: names.slice(0, 2), goods: goods.slice(0, 4), maxUnits: half },
    { bidders: names.slice(0, 1), goods: goods.slice(-2), maxUnits: 2 },
  ];
  return { ...auction, rules: { reserveMethod: 'bounds-only', caps } };
};

const REGIONAL = { regions: 7, bands: 4 };
const KINDS = {
  'a regional award': [(seed) => award(REGIONAL, seed), 'bidders'],
  'patchy demand': [(seed) => award({ regions: 18, bands: 1, demand: 'patchy' }, seed), 'bidders'],
  'caps and reserves': [(seed) => withCaps(award(REGIONAL, seed)), 'bidders'],
  'OR bidders': [(seed) => withOrBidders(award(REGIONAL, seed), () => []), 'bidders'],
  exclusions: [
    (seed) => withOrBidders(award(REGIONAL, seed), (index) => [`t${index % 3}`, `u${index % 4}`]),
    'bidders',
  ],
  'regions at clock prices': [(seed) => award({ regions: 3, bands: 2, atClockPrices: 1 }, seed), 'bidders'],
  'one region at clock prices': [
    (seed) => award({ regions: 1, bands: 3, atClockPrices: 1 }, seed),
    'supply-vectors',
  ],
  'one good': [(seed) => randomKnapsack(seed, 1, 1000, 50), 'supply-vectors'],
  'two goods': [(seed) => randomKnapsack(seed, 2, 3000, 41), 'supply-vectors'],
};

async function run(auction, mechanism, parameters, seed = 1) {
  const meter = new EffortMeter();
  return { ...(await runInline(auction, mechanism, parameters, seed, { meter })), effort: meter.effort };
}

describe.each(Object.entries(KINDS))('with %s', (_, [auctionOf, solver]) => {
  test(`auto and ${solver} draw the winners of the packing solver, and price them alike`, async () => {
    for (const seed of SEEDS) {
      const auction = auctionOf(seed);
      const tieRules = ['none', 'winners', 'units'][seed % 3];
      const expected = await run(auction, 'core', { solver: 'packing', tieRules }, seed);
      for (const own of [solver, 'auto']) {
        const { winners, tied } = await run(auction, 'core', { solver: own, tieRules }, seed);
        expect(tied).toBe(expected.tied);
        expect(winners).toEqual(
          expected.winners.map((winner) => ({ ...winner, payment: expect.closeTo(winner.payment, 2) })),
        );
      }
    }
  });
});

test('a run says which searches the structure of its bids picked', async () => {
  const regional = await run(award({}, 1, { bids: 600 }), 'vcg', {});
  expect(regional.effort.searches).toEqual(['bidders']);
  expect(countsText(regional.effort)).toBe('Used the search by bidders');
  expect((await run(randomKnapsack(1, 1, 1000, 200), 'vcg', {})).effort.searches).toContain('table');
  const plain = generateAuction('decay', { goods: 20, bids: 100 }, {}, 1);
  expect((await run(plain, 'vcg', {})).effort.searches).toEqual(['packing']);
  expect((await run(plain, 'vcg', { solver: 'highs' })).effort.searches).toEqual(['highs']);
});

test.each([
  ['bidders', award({ regions: 40, bands: 1 }, 2, { bids: 2000 })],
  ['supply-vectors', randomKnapsack(2, 3, 1000, 100)],
  ['supply-vectors', randomKnapsack(2, 1, 1000, 100)],
])('a run on %s that is stopped keeps an allocation and a true bound', async (solver, auction) => {
  const { objective } = await run(auction, 'pay-as-bid', { solver });
  for (const allowed of [1, 3, 6]) {
    let [checks, last] = [0, undefined];
    const deadline = { ...NO_DEADLINE, stopReason: () => (++checks > allowed ? 'cancelled' : undefined) };
    const stopped = runInline(auction, 'vcg', { solver }, 1, {
      deadline,
      checkpoint: (each) => (last = each),
    });
    await expect(stopped).rejects.toThrow('cancelled');
    expect(last.objective).toBeGreaterThan(0);
    expect(last.objective).toBeLessThanOrEqual(objective);
    expect(last.bound).toBeGreaterThanOrEqual(objective);
  }
});

test("a newcomer wins an award's package just above its quote, and not just below", async () => {
  const auction = award({}, 3, { bids: 1500 });
  const items = auction.goods.slice(0, 9).map(({ name, supply }) => [name, supply]);
  const { price } = await ask(auction, { kind: 'quote', goods: items });
  const winsAt = async (bid) => {
    const bidders = [...auction.bidders, { name: 'New', language: 'xor' }];
    const bids = [...auction.bids, { id: 'new', bidder: 'New', items, price: bid }];
    return (await run({ ...auction, bidders, bids }, 'pay-as-bid', {})).winners.some(
      ({ bidder }) => bidder === 'New',
    );
  };
  expect([await winsAt(price - 0.01), await winsAt(price + 0.01)]).toEqual([false, true]);
});

test('one good is solved for more XOR winners than the packing solver can hold', async () => {
  const bidders = Array.from({ length: 2100 }, (_, index) => ({ name: `B${index}`, language: 'xor' }));
  // A second unit adds less than any first, and the supply has room for 50 second units.
  const seconds = bidders.map((_, index) => 1 + ((index * 7919) % 499));
  const bids = bidders.flatMap(({ name }, index) =>
    [1000, 1000 + seconds[index]].map((price, k) => ({
      id: `${name}-${k}`,
      bidder: name,
      items: [['A', k + 1]],
      price,
    })),
  );
  const auction = { ...randomKnapsack(1, 1, 2150, 1), bidders, bids };
  const best = seconds.toSorted((a, b) => b - a).slice(0, 50);
  expect((await run(auction, 'pay-as-bid', { ties: 'any' })).welfare).toBe(
    best.reduce((a, b) => a + b, 2100 * 1000),
  );
});

test('marginal economies that prove harder than the main solve share one table', async () => {
  const plain = randomKnapsack(1, 2, 600, 100);
  const priceOf = ({ items }) => items.reduce((total, [, units]) => total + 10 * units, 100);
  const auction = { ...plain, bids: plain.bids.map((bid) => ({ ...bid, price: priceOf(bid) })) };
  const meter = new EffortMeter();
  const noted = vi.spyOn(meter, 'noteSearch');
  const { winners } = await runInline(auction, 'vcg', {}, 1, { meter });
  // Every solve starts with the packing solver.
  expect(noted.mock.calls.filter(([search]) => search === 'packing').length).toBeLessThan(winners.length / 2);
  expect(winners).toEqual((await run(auction, 'vcg', { solver: 'supply-vectors' })).winners);
});

test('the search by bidders refuses thousands of bidders, and names the solver that takes them', () =>
  expect(run(randomKnapsack(1, 1, 100_000, 6000), 'pay-as-bid', { solver: 'bidders' })).rejects.toThrow(
    'has too many for it. Choose the solver "auto"',
  ));

test('beside a unique optimum, bids at their reserves tie only if one of them was left out', async () => {
  // One bid is worth something, for the first good. The others are worth nothing, for the first or the second.
  const tiedWith = (rows) => {
    const model = buildModel(
      [1, 1],
      [0, ...rows].map((row) => [[row, 1]]),
    );
    const values = Float64Array.of(5, ...rows.map(() => 0));
    return isTied(undefined, { model, values }, { packing: [0], tied: false }, [0, 1], () => {});
  };
  expect([await tiedWith([1, 0]), await tiedWith([1, 1])]).toEqual([false, true]);
});
