import { expect, test } from 'vitest';
import { read } from '../support/auctions.ts';
import { readingOf } from '../support/readings.ts';

test('a tender that states its languages is read without a remark about them', async () => {
  const { warnings } = await read('Supplier,Lanes,Cost,Language\nP,A,3,XOR\nP,B,4,XOR\nQ,A,5,OR\n');
  expect(warnings).toEqual(['The table was read as a tender, in which the lowest bids win.']);
});

test.each([
  ['Origin,Destination,Lane,Volume,North\nA,B,L1,10,5\nA,C,L2,20,3\n', ['L1', 'L2']],
  ['Origin,Destination,Volume,North\nA,B,10,5\nA,C,20,3\nTotal,,30,\n', ['A to B', 'A to C']],
])('a matrix is known by its lanes, wherever they stand: %j', async (text, lanes) => {
  await expect(read(text)).rejects.toThrow('looks like a tender');
  const { bids } = (await readingOf(text, '--kind tender')).auction;
  expect(bids.map(({ items, price }) => [items[0][0], price])).toEqual([
    [lanes[0], 50],
    [lanes[1], 60],
  ]);
});

test('a row about a lot is no bid in a table that numbers all its rows', async () => {
  const { auction } = await read(
    'Supplier,Lanes,Cost,Bid id\nDemand,A,2,1\nOutside cost,A,9,2\nP,A,3,3\nQ,A,4,4\n',
  );
  expect(auction.bidders.map(({ name }) => name)).toEqual(['P', 'Q']);
  expect(auction.goods).toMatchObject([{ name: 'A', supply: 2, outsideCost: 9 }]);
});
