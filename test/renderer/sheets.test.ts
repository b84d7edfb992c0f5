import { expect, test } from 'vitest';
import { bidsSheet } from '../../renderer/bids/bidsSheet.ts';
import { valuesOf } from '../../renderer/bids/fieldDrafts.ts';
import { lookalikeNotes } from '../../renderer/bids/lookalikeNotes.ts';
import { biddersSheet, goodsSheet } from '../../renderer/bids/namedSheets.ts';
import { CHANGES } from '../../shared/auction/changes.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { auctionOf } from '../support/auctions.ts';

const caps = [{ bidders: ['P'], goods: ['A', 'B'], maxUnits: 1 }];
const auction = auctionOf(
  [
    ['P', 'A', 1],
    ['Q', 'B', 2],
    ['Q', 'A+B', 3],
  ],
  { rules: { caps }, goods: { A: { reserve: 9 } } },
);

test('bids and caps follow a renamed good or bidder', () => {
  const good = validateAuction(goodsSheet.write(auction, [{ index: 0, cells: { name: 'C' } }]));
  expect([good.goods[0], good.bids[0].items]).toEqual([{ name: 'C', supply: 1, reserve: 9 }, [['C', 1]]]);
  const renamed = validateAuction(biddersSheet.write(auction, [{ index: 0, cells: { name: 'Z' } }]));
  expect([renamed.bids[0], renamed.rules.caps[0].bidders]).toEqual([
    { ...auction.bids[0], bidder: 'Z' },
    ['Z'],
  ]);
  expect(() => goodsSheet.write(auction, [{ index: 0, cells: { name: 'B' } }])).toThrow(
    'already a good called "B"',
  );
});

test('removing a good or a bidder takes what depends on it', () => {
  expect(validateAuction(goodsSheet.remove(auction, new Set([auction.goods[0]])))).toMatchObject({
    bids: [{ id: '1' }],
    rules: { caps: [{ goods: ['B'] }] },
  });
  expect(validateAuction(biddersSheet.remove(auction, new Set([auction.bidders[0]])))).toMatchObject({
    bids: { length: 2 },
    rules: { caps: [] },
  });
});

const typed = (before, cells, index) => validateAuction(bidsSheet.write(before, [{ index, cells }]));
const namesOf = ({ bidders }) => bidders.map(({ name }) => name);

test('names that differ in case or spacing are one bidder or one good', () => {
  const first = typed(auction, { bidder: 'Alpha Co', package: 'a + 2 x b', price: '1' });
  const second = typed(first, { bidder: 'alpha  co', package: 'b', price: '2' });
  expect(namesOf(second)).toEqual(['P', 'Q', 'Alpha Co']);
  expect(second.bids.slice(3)).toMatchObject([
    {
      bidder: 'Alpha Co',
      items: [
        ['A', 1],
        ['B', 2],
      ],
    },
    { bidder: 'Alpha Co', items: [['B', 1]] },
  ]);
  expect(() => biddersSheet.write(auction, [{ cells: { name: 'q' } }])).toThrow(
    'already a bidder called "Q"',
  );
  expect(goodsSheet.write(auction, [{ index: 0, cells: { name: 'a' } }]).goods[0].name).toBe('a');
  expect(valuesOf(CHANGES['add-bid'].fields, { bidder: 'q', goods: 'a', price: '1' }, auction)).toMatchObject(
    {
      bidder: 'Q',
      goods: [['A', 1]],
    },
  );
});

test('an auction that has both spellings stays editable, and an exact match wins', () => {
  const both = auctionOf([
    ['Alpha', 'x', 1],
    ['alpha', 'X', 2],
  ]);
  expect(typed(both, { bidder: 'alpha', package: 'X + x', price: '3' }).bids[2]).toMatchObject({
    bidder: 'alpha',
    items: [
      ['X', 1],
      ['x', 1],
    ],
  });
  expect(() => typed(both, { bidder: 'ALPHA', package: 'x', price: '3' })).toThrow('"Alpha" or "alpha"');
  const edited = biddersSheet.write(both, [{ index: 1, cells: { name: 'alpha', language: 'OR' } }]);
  expect(edited.bidders[1]).toEqual({ name: 'alpha', language: 'or' });
});

test('a name that differs only in an accent is another, with a warning', () => {
  const before = auctionOf([['Telefónica', 'A', 1]]);
  const after = typed(before, { bidder: 'Telefonica', package: 'A', price: '2' });
  expect(lookalikeNotes(before, after)).toEqual([
    '"Telefonica" and "Telefónica" look alike, but count as two bidders.',
  ]);
  expect(lookalikeNotes(after, typed(after, { price: '3' }, 1))).toEqual([]);
});

test('a corrected name leaves no stray bidder behind', () => {
  const slip = typed(auction, { bidder: 'Qq', package: 'A', price: '4' });
  expect(namesOf(typed(slip, { bidder: 'Q' }, 3))).toEqual(['P', 'Q']);
  expect(namesOf(typed(slip, { bidder: 'QQ' }, 3))).toEqual(['P', 'Q', 'QQ']);
  expect(namesOf(typed(slip, { bidder: 'R' }, 1))).toEqual(['P', 'Q', 'Qq', 'R']);
  expect(typed(auction, { bidder: 'R' }, 0).rules.caps[0].bidders).toEqual(['R']);
  expect(namesOf(typed(auction, { bidder: 'Q' }, 0))).toEqual(['P', 'Q']);
});

test('a typed amount reads as the grid shows it, unless a currency makes it ambiguous', () => {
  const priceOf = (price) => typed(auction, { price }, 0).bids[0].price;
  expect(['1.125', '1,250', '$1,250', '1.250,00 €', '12,5 €'].map(priceOf)).toEqual([
    1.125, 1250, 1250, 1250, 12.5,
  ]);
  expect(() => priceOf('1.250 €')).toThrow('write 1250 or 1.25');
  expect(() => goodsSheet.write(auction, [{ index: 0, cells: { reserve: '€1.250' } }])).toThrow('ambiguous');
  expect(() =>
    valuesOf(CHANGES['add-bid'].fields, { bidder: 'Q', goods: 'A', price: '1.250 €' }, auction),
  ).toThrow('ambiguous');
});
