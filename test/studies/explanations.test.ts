import { expect, test } from 'vitest';
import { auctionOf, paymentsOf } from '../support/auctions.ts';
import { runInline } from '../support/runInline.ts';
import { about, LOCALS, runOf, textOf } from '../support/studies.ts';

test('an explanation names who binds a price and how the excess was shared', async () => {
  expect(
    textOf(await about(await runOf(LOCALS, 'core', { roundTo: 5 }), { kind: 'why', bidder: 'P' })),
  ).toMatch(
    /Without P, bids from S would have won.*VCG price is 14\..*R offered 32 to displace P and Q.*adds 3 for P, making 17.*multiple of 5.*that is 20/,
  );
  expect(textOf(await about(await runOf(LOCALS, 'greedy'), { kind: 'why', bidder: 'Q' }))).toMatch(
    /its threshold.*outrank that of T.*is 12/,
  );
});

test('an explanation gives its coalitions as data', async () => {
  const { data } = await about(await runOf(LOCALS, 'core'), { kind: 'why', bidder: 'P' });
  const bidOf = (id, bidder, goods, price) => ({ id, bidder, goods, price, countsAs: price });
  expect(data).toEqual({
    payment: 17,
    vcg: 14,
    without: { bidders: ['S'], wouldWin: [bidOf('3', 'S', { A: 1 }, 14)], wouldGiveUp: [], offer: 14 },
    coalitions: [
      {
        bidders: ['R'],
        wouldWin: [bidOf('2', 'R', { A: 1, B: 1 }, 32)],
        wouldGiveUp: [],
        offer: 32,
        payers: ['P', 'Q'],
        least: 32,
      },
    ],
  });
});

test('a winner that gives up an empty bid is told so, and rounding leaves winning worth it', async () => {
  const auction = auctionOf([
    ['P', 'A', 20],
    ['P', '{}', 7],
    ['Q', 'A', 11],
  ]);
  expect(paymentsOf(await runInline(auction, 'core', { roundTo: 10 }))).toEqual({ P: 13 });
  const why = async (mechanism) =>
    textOf(await about(await runOf(auction, mechanism), { kind: 'why', bidder: 'P' }));
  expect(await why('pay-as-bid')).toMatch(/pays 13\..*gives up the 7.*counts as 13/);
  expect(await why('greedy')).toMatch(/pays 11\..*a bid of 18\. That is its threshold/);
  expect(await why('casanova')).toMatch(/pays 11\..*worth 2 less, which is its surplus/);
});

test('a tie among bids at their reserves is accounted for', async () => {
  const auction = auctionOf(
    [
      ['P', 'A', 9],
      ['Q', 'B', 5],
      ['R', 'B', 5],
    ],
    { goods: { B: { reserve: 5 } } },
  );
  expect(textOf(await about(await runOf(auction, 'vcg'), { kind: 'alternatives', count: 3 }))).toMatch(
    /The optimum is 9.*tie is among bids that add nothing/,
  );
});

test.each(['vcg', 'greedy', 'monotone'])(
  'under %s a winning OR bidder is told what its losing bid needed',
  async (mechanism) => {
    const auction = auctionOf(
      [
        ['P', 'A', 10],
        ['P', 'B', 3],
        ['Q', 'B', 8],
      ],
      { or: ['P'] },
    );
    const { data } = await about(await runOf(auction, mechanism), { kind: 'why', bidder: 'P' });
    expect(data).toMatchObject({ payment: 0, losingBids: [{ bid: '1', needed: expect.closeTo(5, 0) }] });
  },
);
