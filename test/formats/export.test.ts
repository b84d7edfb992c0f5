import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { writerFor } from '../../main/formats/write/writers.ts';
import { unguarded } from '../../shared/text/csvText.ts';
import { auctionOf } from '../support/auctions.ts';
import { allocationsOf, bestObjective, cents } from '../support/bruteForce.ts';
import { oddNames, renamed } from '../support/oddNames.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { runInline } from '../support/runInline.ts';
import { solveModel } from '../support/solveModel.ts';
import { sheetsOf } from '../support/workbook.ts';

const write = (extension, auction) => writerFor(`a.${extension}`).write(auction);
const odd = fc
  .tuple(auctions(fc.oneof(PRICES.tied, PRICES.cents), { emptyBids: true }), oddNames)
  .map((pair) => renamed(...pair))
  .filter(({ bids }) => bids.some(({ items }) => items.length > 0));
const holds = (check) =>
  fc.assert(fc.asyncProperty(odd, check), { seed: 9, numRuns: Number(process.env.PROPERTY_RUNS ?? 150) });
const manyGoods = (length, good) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`Licence ${index}`, good]));

describe.each(['lp', 'mps'])('an %s model', (format) => {
  const solved = (auction) => solveModel(format, write(format, auction).text);

  test("has the auction's optimum, whatever the rules and names", () =>
    holds(async (auction) => {
      const { objective, winners } = solved(auction);
      const allocations = allocationsOf(auction);
      const won = allocations.find(
        ({ bids }) => bids.map((bid) => auction.bids.indexOf(bid)).join() === winners.join(),
      );
      // Enumeration does not hold a bid to its reserve net of an empty bid; the next test does.
      const netted =
        auction.rules.reserveMethod === 'bounds-only' && auction.bids.some(({ items }) => items.length === 0);
      const optimum = netted
        ? cents((await runInline(auction, 'pay-as-bid')).objective)
        : bestObjective(allocations);
      expect([cents(objective), won?.objective]).toEqual([optimum, optimum]);
    }));

  test('holds a bid to its reserve once its empty bid is taken off', () => {
    const bids = [
      ['P', 'A', 12],
      ['P', '{}', 5],
    ];
    const rules = { reserveMethod: 'bounds-only' };
    const under = (reserve) => solved(auctionOf(bids, { goods: { A: { reserve } }, rules })).objective;
    expect([under(7), under(8)]).toEqual([12, 5]);
  });

  test('keeps every digit, in short lines of ASCII', () => {
    const bids = Array.from({ length: 300 }, (_, k) => [`${'東'.repeat(k)}\r${k}`, 'A', 12345678901.23 + k]);
    const auction = auctionOf(bids);
    expect(write(format, auction).text).toMatch(/^([ -~]{1,255}\n)+$/);
    expect(solved(auction)).toEqual({ objective: bids[299][2], winners: [299] });
  });

  test('is refused where there is nothing to decide', () => {
    expect(() => write(format, auctionOf([['P', '{}', 1]]))).toThrow('no bid asks for a good');
  });
});

describe('a workbook', () => {
  test("has the CSV's cells, with names as text and amounts as numbers", () =>
    holds(async (auction) => {
      const [rows] = sheetsOf(await write('xlsx', auction).bytes());
      const { data } = Papa.parse(write('csv', auction).text.trimEnd());
      expect(rows.map((row) => row.map(String).map(unguarded))).toEqual(
        data.map((row) => row.filter((cell) => cell !== '').map(unguarded)),
      );
      expect(rows.slice(-auction.bids.length).map((row) => [unguarded(row[0]), row[5]])).toEqual(
        auction.bids.map(({ bidder, price }) => [bidder, price]),
      );
    }));

  test('keeps characters that XML cannot hold', async () => {
    const [rows] = sheetsOf(await write('xlsx', auctionOf([['a\u0001b', 'A', 1]])).bytes());
    expect(rows[1]).toEqual(['a\u0001b', 1, 1, '0']);
  });

  test('says that it cannot list thousands of goods, and refuses where their supplies matter', async () => {
    const withSupply = (supply) => auctionOf([['P', 'A', 1]], { goods: manyGoods(4000, { supply }) });
    const { bytes, warnings } = write('xlsx', withSupply(1));
    expect(warnings).toEqual([expect.stringContaining('so many goods')]);
    expect(sheetsOf(await bytes())[0].slice(1)).toEqual([['P', 'A', 1, '0']]);
    expect(() => write('xlsx', withSupply(2))).toThrow('longer than 32767');
    expect(write('csv', withSupply(2)).warnings).toEqual([expect.stringContaining('Excel can open')]);
  });

  test.each([
    [17_000, 1, 'more than 16384 columns'],
    [10_000, 600, '600 bids in 10,004 columns'],
  ])('is refused with %i reserves and %i bids', (goods, bids, cause) => {
    const auction = auctionOf(Array(bids).fill(['P', 'A', 1]), { goods: manyGoods(goods, { reserve: 1 }) });
    expect(() => write('xlsx', auction)).toThrow(cause);
  });
});

test('CSV tells Excel its encoding, and warns of names that Excel would change', () => {
  const names = ['007', '3-4', '1E5', 'MAR1', '900', 'Zürich'];
  const { text, warnings } = write('csv', auctionOf(names.map((name) => [name, '007', 1])));
  expect(text).toMatch(/^\uFEFFBidder,007,Price,Bid id\r\n/);
  expect(warnings).toEqual([expect.stringMatching(/take "007", "3-4", "1E5"(, "MAR1"| and 1 more) for/)]);
});

test('CATS warns unless its numbering gives the bidders their names again', () => {
  const warningsFor = (...names) => write('cats', auctionOf(names.map((name) => [name, '0', 1]))).warnings;
  const swapped = auctionOf([
    ['Bidder 1', '0', 1],
    ['Bidder 2', '0', 2],
  ]);
  swapped.bids[0].id = '7';
  expect(warningsFor('Bidder 1', 'Bidder 2')).toEqual([]);
  expect(write('cats', swapped).warnings).toEqual([expect.stringContaining('no names')]);
});
