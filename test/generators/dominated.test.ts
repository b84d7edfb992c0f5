import { expect, test } from 'vitest';
import { Frontier } from '../../main/generators/frontier.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { contentsOf } from '../../main/generators/offers.ts';
import { bidsByBidder, emptyAuction } from '../../shared/auction/auction.ts';
import { seededRandom } from '../../shared/numbers/random.ts';
import { runInline } from '../support/runInline.ts';

const DISCARD = { dominated: 'discard' };

function dominatedIn(auction) {
  const own = bidsByBidder(auction);
  const covers = (bid, other) => other.items.every(([good]) => new Map(bid.items).has(good));
  const standsIn = (bid, other) => other.bidder === bid.bidder || own.get(other.bidder).length === 1;
  return auction.bids.filter((bid) =>
    auction.bids.some(
      (other) => other !== bid && other.price >= bid.price && standsIn(bid, other) && covers(bid, other),
    ),
  );
}

test.each([undefined, 10, 70])(
  'discarding leaves as many bids and none dominated, with %s bidders',
  (bidders) => {
    const draw = (parameters) => generateAuction('decay', { goods: 12, bids: 100, bidders }, parameters, 1);
    const auction = draw(DISCARD);
    expect(dominatedIn(draw({}))).not.toEqual([]);
    expect(dominatedIn(auction)).toEqual([]);
    expect([auction.bids.length, auction.bidders.length]).toEqual([100, bidders ?? 100]);
  },
);

test('discarding never changes the optimum, with XOR bidders and several units', async () => {
  let discarded = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed);
    const supplies = [1, 1, 2, 4];
    const offer = () => {
      const goods = random.subset(random.integer(1, 2), 4);
      return {
        goods,
        units: goods.map((good) => random.integer(1, supplies[good])),
        price: random.integer(1, 9),
      };
    };
    const bidders = Array.from({ length: 15 }, () => Array.from({ length: random.integer(1, 3) }, offer));
    const frontier = new Frontier(supplies);
    bidders.forEach((own, bidder) => own.forEach((each) => frontier.add(each, bidder, own.length === 1)));
    const welfareOf = async (offers) =>
      (await runInline({ ...emptyAuction('x'), ...contentsOf(supplies, offers) }, 'pay-as-bid')).welfare;
    expect(await welfareOf(frontier.byBidder())).toBe(await welfareOf(bidders));
    discarded += bidders.flat().length - frontier.size;
  }
  expect(discarded).toBeGreaterThan(100);
});

test.each([
  ['scheduling', { goods: 1, bids: 2 }, '1 undominated bid'],
  ['uniform', { goods: 4, bids: 10 }, '4 undominated bids'],
  ['uniform', { goods: 4, bids: 10, bidders: 2 }, '4 undominated bids'],
])('%s with %j gives up, and says how far it came', (id, size, found) => {
  expect(() => generateAuction(id, size, DISCARD, 1)).toThrow(`found only ${found};`);
});
