import { expect, test } from 'vitest';
import { bidTest } from '../../renderer/bids/bidFilter.ts';
import { choiceMeant } from '../../renderer/components/choices.ts';
import { auctionOf } from '../support/auctions.ts';

const auction = auctionOf([
  ['Bidder 7', 'G1', 10],
  ['Bidder 7', 'G17 + G2', 20],
  ['Bidder 17', 'G1 + G7', 30],
  ['Bidder 70', 'G2', 47],
]);
const pricesOf = (filter) =>
  auction.bids.filter(bidTest({ text: '', ...filter }, auction)).map((bid) => bid.price);

test.each([
  [{ text: 'Bidder 7' }, [10, 20]],
  [{ text: ' bidder7 ' }, [10, 20]],
  [{ text: 'g1' }, [10, 30]],
  [{ text: 'Bidder 7 G2' }, [20]],
  [{ text: 'bid 47' }, [47]],
  [{ bidder: 'Bidder 7', good: 'G1' }, [10]],
  [{ good: 'G2', text: '47' }, [47]],
])('the filter %j finds the bids at %j', (filter, prices) => {
  expect(pricesOf(filter)).toEqual(prices);
});

test('typed text picks the choice that it names, or the only one that holds it', () => {
  const meant = (text) => choiceMeant(['AB', 'B', 'North', 'Northwest', 'x', 'X'], text, String);
  expect(['b', 'north', 'west', 'X'].map(meant)).toEqual(['B', 'North', 'Northwest', 'X']);
  expect(['nor', 'south', ' '].map(meant)).toEqual([undefined, undefined, undefined]);
});
