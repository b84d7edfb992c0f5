import { expect, test } from 'vitest';
import { generateAuction, GENERATORS } from '../../main/generators/generators.ts';
import { sampleAuction } from '../../main/generators/sample.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { WORLDS } from '../../shared/clock/worlds.ts';

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
// The value models have a fixed number of goods, and tests of their own.
const ids = GENERATORS.map(({ id }) => id).filter((id) => !(id in WORLDS));
const dealt = ['decay', 'random', 'weighted-random', 'uniform'];

test.each(ids)('%s follows its seed', (id) => {
  const draw = (seed) => validateAuction(generateAuction(id, { goods: 20, bids: 30 }, {}, seed)).bids;
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)).not.toEqual(draw(2));
});

test.each([
  ['random', {}, 10.5, () => 1],
  ['random', { maxSize: 5 }, 3, () => 1],
  ['weighted-random', {}, 10.5, (size) => size],
  ['uniform', { size: 4 }, 4, () => 1],
  ['decay', { alpha: 0.75 }, (1 - 0.75 ** 20) / 0.25, (size) => size],
])('%s with %j has the sizes and prices of its definition', (id, parameters, meanSize, highestPrice) => {
  const { bids } = generateAuction(id, { goods: 20, bids: 20_000 }, parameters, 1);
  const shares = bids.map((bid) => bid.price / highestPrice(bid.items.length));
  expect(mean(bids.map((bid) => bid.items.length)) / meanSize).toBeCloseTo(1, 1.5);
  expect(mean(shares)).toBeCloseTo(0.5, 1.7);
  expect(Math.max(...shares)).toBeLessThanOrEqual(1);
  for (const good of ['0', '19'])
    expect(mean(bids.map((bid) => (new Map(bid.items).has(good) ? 1 : 0)))).toBeCloseTo(meanSize / 20, 1.7);
});

test.each(dealt)(
  'under %s, bidders share the bids evenly and never value a package below its subset',
  (id) => {
    const { bids } = generateAuction(id, { goods: 5, bids: 100, bidders: 7 }, {}, 1);
    const groups = [...Map.groupBy(bids, (bid) => bid.bidder).values()];
    expect(groups.map((own) => own.length)).toEqual([15, 15, 14, 14, 14, 14, 14]);
    for (const own of groups) {
      for (const larger of own) {
        const subsets = own.filter((bid) => bid.items.every(([good]) => new Map(larger.items).has(good)));
        expect(larger.price).toBe(Math.max(...subsets.map((bid) => bid.price)));
      }
    }
  },
);

test.each(dealt)('under %s, the bundles per bidder give the bidders or the bids', (id) => {
  const draw = (size, parameters) => generateAuction(id, { goods: 30, ...size }, parameters, 1).bids;
  const each = { bundlesPerBidder: 5 };
  expect(draw({ bidders: 8 }, each)).toEqual(draw({ bidders: 8, bids: 40 }, {}));
  expect(draw({ bids: 40 }, each)).toEqual(draw({ bidders: 8, bids: 40 }, each));
  expect(
    [...Map.groupBy(draw({ bids: 12 }, each), (bid) => bid.bidder).values()].map((own) => own.length),
  ).toEqual([5, 5, 2]);
  expect(() => draw({ bidders: 8, bids: 50 }, each)).toThrow(
    '8 bidders with 5 bundles each make 40 bids, not 50',
  );
  expect(
    sampleAuction(id, { goods: 30, bids: 70_000, bidders: 10_000 }, { bundlesPerBidder: 7 }, 1).bids,
  ).toBeLessThan(70_000);
});

test.each(dealt)('under %s, bidders may choose among common bundles, each at its own price', (id) => {
  const { bids } = generateAuction(id, { goods: 40, bids: 300, bidders: 30 }, { bundles: 12 }, 1);
  const byBundle = [...Map.groupBy(bids, (bid) => bid.items.join()).values()];
  expect(byBundle).toHaveLength(12);
  for (const own of byBundle) {
    expect(new Set(own.map((bid) => bid.bidder)).size).toBe(own.length);
    expect(new Set(own.map((bid) => bid.price)).size).toBe(own.length);
  }
  expect(() => generateAuction(id, { goods: 40, bids: 20, bidders: 1 }, { bundles: 12 }, 1)).toThrow(
    'a bidder cannot make 20 bids on 12 bundles',
  );
});

test('impossible requests are refused with the cause', () => {
  expect(() => generateAuction('uniform', { goods: 2, bids: 1 }, { size: 3 }, 1)).toThrow(
    'size must be at most the number of goods',
  );
  expect(() => generateAuction('decay', { goods: 2, bids: 1 }, { alpha: 2 }, 1)).toThrow(
    'alpha must be a number from 0 to 1',
  );
  expect(() => generateAuction('decay', { goods: 2, bids: 1, bidders: 2 }, {}, 1)).toThrow(
    '2 bidders cannot share 1 bid',
  );
});

test.each(ids.filter((id) => id !== 'freight'))(
  '%s gives exactly the goods and bids asked for, to XOR bidders',
  (id) => {
    const sizes = [
      [id === 'matching' ? 8 : 1, 7],
      [9, 0],
      [9, 1],
      [31, 203],
    ];
    const keepAll = id === 'spectrum' ? {} : { dominated: 'keep' };
    for (const [goods, bids] of sizes) {
      const auction = validateAuction(generateAuction(id, { goods, bids }, keepAll, 1));
      expect([auction.goods.length, auction.bids.length]).toEqual([goods, bids]);
      expect(auction.bidders).toEqual(
        [...new Set(auction.bids.map((bid) => bid.bidder))].map((name) => ({ name, language: 'xor' })),
      );
    }
  },
);

test('a size that a distribution cannot have is refused', () => {
  expect(() => generateAuction('matching', { goods: 1, bids: 1 }, {}, 1)).toThrow('matching needs from 8');
  expect(() => generateAuction('paths', { goods: 9, bids: 4, bidders: 2 }, {}, 1)).toThrow(
    'paths draws its own bidders',
  );
});

test('multi-unit has the supplies, sizes, units and prices of its definition', () => {
  const { goods, bids } = generateAuction('multi-unit', { goods: 500, bids: 10_000 }, {}, 1);
  const items = bids.flatMap((bid) => bid.items);
  expect(new Set(goods.map(({ supply }) => supply))).toEqual(new Set([1, 2, 3, 4, 5]));
  expect(items.length / bids.length).toBeCloseTo(5, 0.5);
  for (const supply of [1, 3, 5]) {
    const asked = items.filter(([good]) => goods[good].supply === supply).map(([, units]) => units);
    expect(Math.max(...asked)).toBe(supply);
    expect(mean(asked)).toBeCloseTo((1 - 0.65 ** supply) / 0.35, 1);
  }
  const unitPrices = bids.map((bid) => bid.price / bid.items.reduce((total, [, units]) => total + units, 0));
  expect(mean(unitPrices) / 50).toBeCloseTo(1, 1);
  expect(Math.min(...unitPrices)).toBeGreaterThanOrEqual(12.5);
  expect(Math.max(...unitPrices)).toBeLessThanOrEqual(112.5);
});

test('a preview counts the auction itself, or a sample with as many bids per bidder', () => {
  const size = { goods: 10, bids: 200 };
  const { bids } = generateAuction('decay', size, {}, 1);
  const { sizes, prices } = sampleAuction('decay', size, {}, 1);
  expect(sizes.counts).toEqual(
    sizes.counts.map((_, bin) => bids.filter((bid) => bid.items.length === bin + 1).length),
  );
  expect(prices.counts[0]).toBe(bids.filter((bid) => bid.price < prices.width).length);
  expect(prices.counts.reduce((a, b) => a + b)).toBe(200);
  expect(sampleAuction('decay', { goods: 10, bids: 50_000, bidders: 5000 }, {}, 1)).toMatchObject({
    bids: 1000,
    bidders: 100,
  });
  expect(sampleAuction('decay', { goods: 10, bids: 0 }, {}, 1)).toBeNull();
});
