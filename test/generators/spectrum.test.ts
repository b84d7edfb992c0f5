import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { generateAuction } from '../../main/generators/generators.ts';
import { sampleAuction } from '../../main/generators/sample.ts';
import { bidsByBidder, byName, reserveOf } from '../../shared/auction/auction.ts';
import { regionGridOf } from '../../shared/auction/regionGrid.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { sum } from '../../shared/numbers/amounts.ts';

const award = (size = {}, parameters = {}, seed = 1) => generateAuction('spectrum', size, parameters, seed);
const mean = (values) => sum(values) / values.length;
const regionOf = (good) => good.split('-')[0];
const regionsIn = (items) => new Set(items.map(([good]) => regionOf(good))).size;
const unitsIn = (items) => sum(items.map(([, units]) => units));
const nationalBids = ({ bids }) => bids.filter(({ bidder }) => bidder.startsWith('National'));

test('the default is an award of real size, which a report can lay out by regions', () => {
  const { goods, bidders, bids } = validateAuction(award());
  const { regions, bands } = regionGridOf(goods);
  expect([regions.length, bands, bidders.length, bids.length]).toEqual([14, [...'ABCD'], 10, 4500]);
  expect(sum(goods.map(({ supply }) => supply))).toBe(14 * 7);
  expect(Math.max(...bids.map(({ price }) => price))).toBeGreaterThan(1e9);
});

test('a seed keeps giving the same award', () => {
  const { goods, bids } = award();
  expect(
    createHash('sha256')
      .update(JSON.stringify([goods, bids]))
      .digest('hex')
      .slice(0, 16),
  ).toBe('dab7a680107d0530');
});

test.each([
  [{ goods: 20 }, {}, 'R05-D'],
  [{ goods: 9 }, {}, 'R03-C'],
  [{ goods: 7 }, {}, 'R07-A'],
  [{ goods: 20 }, { bands: 2 }, 'R10-B'],
  [{ goods: 6 }, { regions: 1 }, 'R01-F'],
  [{ goods: 6 }, { regions: 2, bands: 3 }, 'R02-C'],
  [{}, { regions: 100 }, 'R100-D'],
  [{}, { bands: 1 }, 'R14-A'],
])('with %j and %j, the last good is %s', (size, parameters, last) => {
  expect(award({ ...size, bids: 50 }, parameters).goods.at(-1).name).toBe(last);
});

test.each([
  [{}, {}],
  [{}, { demand: 'patchy', appetite: 1, variation: 1 }],
  [{}, { appetite: 0, variation: 0, synergy: 0, clockPackages: 1 }],
  [{ bidders: 7 }, { regions: 1, bands: 6, lots: 40 }],
  [{ bids: 70 }, { regions: 1, bands: 1 }],
])('with %j and %j, every bid fits, meets its reserve and has a package of its own', (size, parameters) => {
  const auction = validateAuction(award(size, parameters));
  const goods = byName(auction.goods);
  const fits = ({ items }) =>
    items.length > 0 && items.every(([good, units]) => units <= goods.get(good).supply);
  expect(auction.bids.filter((bid) => !fits(bid) || bid.price < reserveOf(bid.items, goods))).toEqual([]);
  expect(new Set(auction.bids.map(({ bidder, items }) => `${bidder} ${items}`)).size).toBe(size.bids ?? 4500);
});

test('national bidders bid everywhere, and regional ones in a quarter of the regions at most', () => {
  const reaches = [...bidsByBidder(award({}, { regions: 12, national: 3 })).values()].map((own) =>
    regionsIn(own.flatMap(({ items }) => items)),
  );
  expect(reaches.slice(0, 3)).toEqual([12, 12, 12]);
  expect(Math.max(...reaches.slice(3))).toBe(3);
});

test('even demand repeats one holding in most regions, and patchy demand does not', () => {
  const sameness = (parameters) =>
    mean(
      nationalBids(award({}, parameters)).map(({ items }) => {
        const holdings = [...Map.groupBy(items, ([good]) => regionOf(good)).values()].map((own) =>
          own.map(([good, units]) => units + good.at(-1)).join(),
        );
        return Math.max(...[...Map.groupBy(holdings, String).values()].map(({ length }) => length)) / 14;
      }),
    );
  expect(sameness({ exceptions: 0, variation: 0 })).toBeGreaterThan(0.75);
  expect(sameness({})).toBeGreaterThan(0.5);
  expect(sameness({ demand: 'patchy' })).toBeLessThan(0.3);
});

test('bids stay near the clock package, as far as the variation says', () => {
  const changedRegions = (variation) => {
    const [clock, ...others] = award({ bidders: 1, bids: 300 }, { clockPackages: 1, variation }).bids;
    const held = ({ items }) => new Set(items.map(String));
    const changes = others.map(
      (bid) => new Set([...held(bid).symmetricDifference(held(clock))].map(regionOf)).size,
    );
    return changes.sort((a, b) => a - b)[150];
  };
  expect(changedRegions(0.25)).toBeOneOf([3, 4]);
  expect(changedRegions(0.6)).toBeOneOf([8, 9]);
});

test('the appetite is the share of the lots in a package', () => {
  const share = (appetite) =>
    mean(
      award({ bidders: 50, bids: 300 }, { regions: 1, lots: 80, appetite }).bids.map(
        ({ items }) => unitsIn(items) / 80,
      ),
    );
  expect(share(0.2)).toBeCloseTo(0.2, 1.3);
  expect(share(0.4)).toBeCloseTo(0.4, 1.3);
});

test('synergy raises a bid by the share of the regions that it covers', () => {
  const [apart, together] = [0, 0.5].map((synergy) => nationalBids(award({ bids: 500 }, { synergy })));
  for (const [index, { items, price }] of together.entries())
    expect(price / apart[index].price).toBeCloseTo(1 + (0.5 * regionsIn(items)) / 14, 2);
});

test('the given share of the bids is at one list of clock prices', () => {
  const bidsWith = (atClockPrices) =>
    award({ bids: 2000 }, { regions: 1, bands: 2, lots: 40, atClockPrices }).bids;
  const [all, some] = [bidsWith(1), bidsWith(0.3)];
  const clockPrice = (good) => {
    const { items, price } = all.find((bid) => bid.items.length === 1 && bid.items[0][0] === good);
    return price / unitsIn(items);
  };
  const prices = { 'R01-A': clockPrice('R01-A'), 'R01-B': clockPrice('R01-B') };
  const atClock = ({ items, price }) => price === sum(items.map(([good, units]) => units * prices[good]));
  expect(all.every(atClock)).toBe(true);
  expect(some.filter(atClock).length / 2000).toBeCloseTo(0.3, 1);
});

test.each([
  [{ goods: 50 }, { bands: 4 }, '50 goods cannot be divided among 4 bands; ask for 48 or 52 goods'],
  [{ goods: 5 }, { regions: 14 }, '5 goods cannot be divided among 14 regions; ask for 14 goods'],
  [{ goods: 5 }, { regions: 2, bands: 3 }, 'goods must be regions times bands, 2 × 3 = 6, not 5'],
  [{ goods: 56 }, { regions: 1 }, '56 goods would be 1 region of 56 bands; the limits are'],
  [{}, { lots: 3 }, 'lots must be at least the number of bands, 4, not 3'],
  [{}, { national: 11 }, 'national must be at most the number of bidders, 10, not 11'],
  [{ bidders: 201 }, {}, 'spectrum takes at most 200 bidders, not 201'],
  [{ bids: 3, bidders: 4 }, {}, '4 bidders cannot share 3 bids'],
  [{ goods: 1 }, {}, 'the bidders find only 70 packages to bid on'],
  [{ goods: 2000, bids: 60_000 }, {}, 'an award of 2,000 goods takes at most 50,000 bids, not 60,000'],
])('%j with %j is refused: %s', (size, parameters, message) => {
  expect(() => award(size, parameters)).toThrow(message);
});

test('a preview keeps all the bidders, and only spectrum can do without a size', () => {
  expect(sampleAuction('spectrum', { bidders: 12 }, {}, 1)).toMatchObject({ bids: 1000, bidders: 12 });
  expect(() => generateAuction('decay', { bids: 5 }, {}, 1)).toThrow('decay needs a number of goods');
});
