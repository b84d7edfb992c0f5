// The example of real size. As a file it would take megabytes, so it is drawn when it is opened.
import type { Auction, Item } from '../../../shared/auction/auction.ts';
import { generateAuction } from '../../generators/generators.ts';

/** This seed gives national and regional winners, and core prices above VCG's. */
const SEED = 6;

/** All the names are invented. The first four operators are the national ones. */
const OPERATORS = [
  ...['Aldera', 'Brightwave', 'Cantor', 'Dunlin'],
  ...['Elmlink', 'Fernway', 'Gannet', 'Heathcom', 'Isola', 'Juno'],
];
const REGIONS = [
  ...['Ashmoor', 'Brayfield', 'Caldmere', 'Dunhollow', 'Eastmarch', 'Fallowden', 'Greyhaven'],
  ...['Highwold', 'Inchbrae', 'Kelmouth', 'Larkvale', 'Marrowby', 'Northreach', 'Oakhithe'],
];

export const REGIONAL_AWARD = {
  name: 'A regional award of real size',
  notes:
    'Ten operators make 4,500 bids for 98 lots in 14 regions. The seven winners pay 5.19 billion, which is 99 million more than VCG would charge. Choose a winner to see who set its price. The names and the bids are invented.',
};

export function drawRegionalAward(): Auction {
  const size = { bidders: OPERATORS.length };
  const drawn = generateAuction('spectrum', size, { regions: REGIONS.length }, SEED);
  const newNames = Object.fromEntries([
    ...drawn.bidders.map(({ name }, index) => [name, OPERATORS[index]] as const),
    ...drawn.goods.map(
      ({ name }) => [name, name.replace(/^R(\d+)/, (_, number) => REGIONS[Number(number) - 1])] as const,
    ),
  ]);
  return {
    ...drawn,
    ...REGIONAL_AWARD,
    goods: drawn.goods.map((good) => ({ ...good, name: newNames[good.name] })),
    bidders: drawn.bidders.map((bidder) => ({ ...bidder, name: newNames[bidder.name] })),
    bids: drawn.bids.map((bid) => ({
      ...bid,
      bidder: newNames[bid.bidder],
      items: bid.items.map(([good, units]): Item => [newNames[good], units]),
    })),
  };
}
