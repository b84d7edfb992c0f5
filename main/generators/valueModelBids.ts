// A value model as a generator: its bidders bid their true values for packages drawn at random.
import { InputError } from '../../shared/input/errors.ts';
import type { Random } from '../../shared/numbers/random.ts';
import { BID_COUNT } from '../../shared/parameters/commonParameters.ts';
import { counted } from '../../shared/text/wording.ts';
import { packageOfBundle } from '../bidding/values/world.ts';
import type { Bundle, Valuation, ValueModel, World } from '../bidding/values/world.ts';
import type { Generator } from './generator.ts';
import { takeTurns } from './takeTurns.ts';

const USUAL_BIDS = 300;
const MOST_BIDS = 100_000;

/** A bidder that draws this many packages in a row that it has bid for already has no more. */
const MOST_REPEATS = 2000;

/** Each package has a size drawn uniformly, and then that many of the lots that are worth something to the bidder. */
function* packagesOf(bidder: Valuation, { goods }: World, random: Random): Iterator<Bundle, undefined> {
  const lots = goods.flatMap(({ supply }, good) =>
    bidder.value(goods.map((_, other) => Number(other === good))) > 0 ? Array<number>(supply).fill(good) : [],
  );
  const seen = new Set<string>();
  for (let repeats = 0; repeats < MOST_REPEATS; repeats++) {
    const bundle = goods.map(() => 0);
    for (const lot of random.subset(random.integer(1, bidder.mostLots ?? lots.length), lots.length))
      bundle[lots[lot]]++;
    if (seen.size === seen.add(bundle.join()).size) continue;
    repeats = 0;
    yield bundle;
  }
}

export function generatorOf(model: ValueModel): Generator {
  const { id, name, summary, goodCount } = model;
  return {
    id,
    name,
    summary,
    parameters: [],
    sizeFields: [{ ...BID_COUNT, max: MOST_BIDS, default: USUAL_BIDS }],
    usualSize: { goods: goodCount, bids: USUAL_BIDS },
    hasUsualSize: true,
    completeSize({ goods = goodCount, bids = USUAL_BIDS, bidders }) {
      if (goods !== goodCount) throw new InputError(`${id} has ${goodCount} goods, so leave goods out`);
      if (bids > MOST_BIDS) throw new InputError(`${id} takes at most ${counted(MOST_BIDS, 'bid')}`);
      return { goods, bids, bidders };
    },
    generate({ bids }, _, random, seed) {
      const world = model.draw(seed);
      const lists = takeTurns(
        world.bidders.map((bidder) => packagesOf(bidder, world, random)),
        bids,
        (made) => `the bidders of ${id} find only ${counted(made, 'package')} to bid on`,
      );
      const offers = world.bidders.flatMap((bidder, place) =>
        lists[place].map((bundle) => ({
          bidder: bidder.name,
          items: packageOfBundle(world, bundle),
          price: Number(bidder.value(bundle).toFixed(model.decimals)),
        })),
      );
      return {
        goods: world.goods,
        bidders: world.bidders.map((bidder) => ({ name: bidder.name, language: 'xor' })),
        bids: offers.map((bid, place) => ({ id: String(place), ...bid })),
      };
    },
  };
}
