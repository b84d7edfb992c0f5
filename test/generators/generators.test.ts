import { expect, test } from 'vitest';
import { generateAuction, GENERATORS } from '../../main/generators/generators.ts';
import { validateAuction } from '../../shared/validateAuction.ts';

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const ids = GENERATORS.map(({ id }) => id);
const dealt = GENERATORS.filter(({ takesBidders }) => takesBidders).map(({ id }) => id);

test.each(ids)('%s follows its seed', (id) => {
  const draw = (seed) => validateAuction(generateAuction(id, { goods: 10, bids: 30 }, {}, seed)).bids;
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
