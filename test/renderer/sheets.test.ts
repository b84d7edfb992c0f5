import { expect, test } from 'vitest';
import { bidsSheet } from '../../renderer/bids/bidsSheet.ts';
import { copiedText, pastedCell, pastedEntries } from '../../renderer/bids/clipboard.ts';
import { biddersSheet, goodsSheet } from '../../renderer/bids/namedSheets.ts';
import { validateAuction } from '../../shared/validateAuction.ts';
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
const paste = (sheet, column, text, targets) =>
  validateAuction(sheet.write(auction, pastedEntries(text, sheet.columnsOf(auction).slice(column), targets)));

test('a blank cell in a paste keeps its place', () => {
  expect(paste(goodsSheet, 2, '\r\n5\r\n', [0, 1]).goods.map((good) => good.reserve)).toEqual([0, 5]);
  expect(() => paste(bidsSheet, 2, '1\n\n3', [0, 1, 2])).toThrow('the price is missing');
  expect(() => paste(bidsSheet, 0, '\t\t55', [0])).toThrow('the bidder is empty');
});

test('a copied name does not run as a formula, and pastes back as it was', () => {
  const names = ['=1+1', "'=1+1", '@home', "'Tis", '-"x"'];
  expect(copiedText([['=1+1', 'A', '5']])).toBe("'=1+1\tA\t5");
  expect(copiedText([['@home']])).toBe("'@home");
  expect(names.map((name) => pastedCell(copiedText([[name]])))).toEqual(names);
  const { bids } = paste(bidsSheet, 0, copiedText(names.map((name) => [name, 'A', '5'])), []);
  expect(bids.slice(3).map((bid) => bid.bidder)).toEqual(names);
});

test('one decimal comma decides for the whole paste', () => {
  expect(paste(bidsSheet, 2, '1.250,50\n2.500\n950', [0, 1, 2]).bids.map((bid) => bid.price)).toEqual([
    1250.5, 2500, 950,
  ]);
});

test('a pasted header is left out, and a bid that resembles one is not', () => {
  expect(paste(bidsSheet, 0, 'Bidder\tPackage\tPrice (€)\nR\tA\t4\n\nS\tA\t5', []).bids).toHaveLength(5);
  expect(paste(bidsSheet, 0, 'Bidder\tA\t4\nS\tA\t5', []).bids).toHaveLength(5);
});

test('bids and caps follow a renamed good or bidder, even when names are swapped', () => {
  const swapped = paste(goodsSheet, 0, 'B\nA', [0, 1]);
  expect([swapped.goods[0], swapped.bids[0].items]).toEqual([
    { name: 'B', supply: 1, reserve: 9 },
    [['B', 1]],
  ]);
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
