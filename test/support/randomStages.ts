import { lotsIn, stageOptions } from '../../shared/auction/assignment/bands.ts';
import { emptyAuction, UNSOLD_PLACES } from '../../shared/auction/auction.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { sum } from '../../shared/numbers/amounts.ts';

/** A small assignment stage of one or two bands, with bids for about half of the options. */
export function randomStage(random) {
  const bands = ['Low', 'High'].slice(0, random.integer(1, 2));
  const bidders = Array.from('XYZW'.slice(0, random.integer(2, 4)), (name) => ({
    name,
    language: 'xor',
    lots: bands.map((band) => [band, random.integer(name === 'X' ? 1 : 0, 3)]).filter(([, lots]) => lots > 0),
  }));
  const goods = bands.map((name) => ({
    name,
    supply: random.integer(0, 2) + sum(bidders.map((bidder) => lotsIn(bidder, name))),
    reserve: 0,
    unsold: UNSOLD_PLACES[random.integer(0, 3)],
  }));
  const stage = { ...emptyAuction('Stage'), kind: 'assignment', goods, bidders };
  const bids = stageOptions(stage)
    .filter(() => random.fraction() < 0.5)
    .map(({ bidder, band, lots, start }, id) => ({
      id: `b${id}`,
      bidder,
      items: [[band, lots]],
      start,
      price: random.integer(0, 12),
    }));
  return validateAuction({ ...stage, bids });
}
