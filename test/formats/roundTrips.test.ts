import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writerFor } from '../../main/formats/write/writers.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { auctionOf, read } from '../support/auctions.ts';
import { oddNames, renamed } from '../support/oddNames.ts';
import { auctions, PRICES } from '../support/randomAuctions.ts';
import { randomTender } from '../support/randomTenders.ts';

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

const LABELS = ['Points', 'Baseline', 'Demand', 'Supply', 'Outside cost', 'Attribute: x', 'Cost', 'Lane'];

test.each(LABELS)('a bidder called %s stays a bidder beside a package column', async (name) => {
  const bids = Array.from({ length: 41 }, (_, good) => [name, `G${good}`, 1]);
  const auction = auctionOf(bids);
  expect(bidsOf(await through('a.csv', auction))).toEqual(bidsOf(auction));
});

test.each(['a.csv', 'a.xlsx'])('%s holds a tender, whatever the names', (file) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), oddNames, fc.shuffledSubarray(LABELS), async (seed, names, labels) => {
      const drawn = randomTender(seededRandom(seed), file === 'a.xlsx');
      const limits = drawn.rules.limits.filter(({ bidders }) => !bidders);
      const rules = {
        ...drawn.rules,
        ...(file === 'a.xlsx' ? { limits } : { limits: [], freeDisposal: true }),
      };
      const goods = drawn.goods.map((lot, place) => ({
        ...lot,
        baseline: place,
        groups: [['area', labels[place] ?? '7']],
      }));
      const tender = renamed({ ...drawn, goods, rules }, [...new Set([...labels, ...names])]);
      const back = await through(file, tender);
      expect([back.kind, back.goods, bidsOf(back)]).toEqual([
        'tender',
        tender.goods,
        bidsOf(validateAuction(tender)),
      ]);
      expect([back.rules.limits ?? [], back.rules.freeDisposal ?? true]).toEqual([
        rules.limits,
        rules.freeDisposal,
      ]);
    }),
    { seed: 5, numRuns: 60 },
  ),
);

test('CSV refuses the terms of a tender, whose loss would change the award', () => {
  const plain = { ...randomTender(seededRandom(1)), rules: { reserveMethod: 'seller-bid', caps: [] } };
  for (const tender of [
    { ...plain, rules: { ...plain.rules, freeDisposal: false } },
    { ...plain, bidders: plain.bidders.map((supplier) => ({ ...supplier, adjustment: 0.1 })) },
  ])
    expect(() => writerFor('a.csv').write(tender)).toThrow('Write xlsx or JSON instead');
});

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
