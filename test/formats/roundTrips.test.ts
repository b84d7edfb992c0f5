import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writerFor } from '../../main/formats/write/writers.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { auctionOf, read } from '../support/auctions.ts';
import { oddNames, renamed } from '../support/oddNames.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';

const odd = fc
  .tuple(
    auctions(fc.oneof(PRICES.extreme, fc.double({ min: 1e-9, max: 1e9, noNaN: true })), { emptyBids: true }),
    oddNames,
  )
  .map((pair) => renamed(...pair));
async function through(file, auction) {
  const { text, bytes } = writerFor(file).write(auction);
  return (await read(text ?? (await bytes()), file)).auction;
}
const bidsOf = ({ bids, bidders }) =>
  Object.fromEntries(
    bids.map((bid) => [
      bid.id,
      { ...bid, items: new Set(bid.items), bidder: bidders.find(({ name }) => name === bid.bidder) },
    ]),
  );
const holds = (check) => fc.assert(fc.asyncProperty(odd, check), { seed: 5, numRuns: 300 });

test('JSON holds everything, whatever the names', () =>
  holds(async (auction) => {
    const back = await through('a.json', auction);
    expect({ ...back, bids: bidsOf(back) }).toEqual({ ...auction, bids: bidsOf(auction) });
  }));

test.each([
  ['a.csv', 0],
  ['a.csv', 50],
  ['a.xlsx', 0],
  ['a.xlsx', 50],
])('%s holds the goods and the bids, with %d more goods', (file, more) =>
  holds(async (drawn) => {
    const unwanted = Array.from({ length: more }, (_, index) => ({ name: `G${index}`, supply: 1 }));
    const auction = more
      ? { ...drawn, goods: [...drawn.goods, ...unwanted].map((good) => ({ ...good, reserve: 0 })) }
      : drawn;
    const back = await through(file, auction);
    expect([back.goods, bidsOf(back)]).toEqual([auction.goods, bidsOf(auction)]);
  }),
);

test('CSV says which rules it cannot hold, and writes no formula', () => {
  const caps = [{ bidders: ['=cmd()'], goods: ['A'], maxUnits: 1 }];
  const { text, warnings } = writerFor('a.csv').write(
    auctionOf([['=cmd()', 'A', 1]], { rules: { caps, reserveMethod: 'bounds-only' } }),
  );
  expect(text).toContain("\n'=cmd(),");
  expect(warnings).toEqual([expect.stringContaining('the caps or the reserve method')]);
});

test.each([undefined, 7])('CATS holds a generated auction with %s bidders', async (bidders) => {
  const auction = generateAuction('decay', { goods: 9, bids: 30, bidders }, {}, 1);
  expect({ ...(await through('a.cats', auction)), name: auction.name, notes: auction.notes }).toEqual(
    auction,
  );
});

test.each([
  ['a supply other than 1', { goods: { A: { supply: 2 } } }],
  ['reserves', { goods: { A: { reserve: 1 } } }],
  ['OR bids', { or: ['P'] }],
  ['caps', { rules: { caps: [{ bidders: ['P'], goods: ['A'], maxUnits: 0 }] } }],
])('CATS refuses %s', (cause, options) => {
  expect(() =>
    writerFor('a.cats').write(
      auctionOf(
        [
          ['P', 'A', 1],
          ['P', 'B', 1],
        ],
        options,
      ),
    ),
  ).toThrow(`CATS cannot hold ${cause}`);
});
