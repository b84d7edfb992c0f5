// What the five distributions of Leyton-Brown, Pearson and Shoham (2000) have in common.
import { InputError } from '../../../shared/input/errors.ts';
import type { Random } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Description, NumberParameter } from '../../../shared/parameters/parameters.ts';
import { dominatedParameter, drawBidders } from '../drawing.ts';
import type { Generator } from '../generator.ts';
import { contentsOf, oneOfEach, roundedPrice } from '../offers.ts';
import type { Offer } from '../offers.ts';

interface Model extends Description, Pick<Generator, 'goodRange'> {
  /** Draws what is for sale, and returns the draw of one XOR bidder, who may find nothing to bid on. */
  world(goodCount: number, parameters: ParameterValues, random: Random): () => Offer[];
}

const MOST_REDRAWS = 10_000;

export const ADDITIVITY: NumberParameter = {
  key: 'additivity',
  label: 'Additivity',
  help: 'The value that n goods have together grows as n to the power of 1 plus this.',
  rare: true,
  kind: 'number',
  min: -1,
  max: 1,
  default: 0.2,
};

export const DEVIATION: NumberParameter = {
  key: 'deviation',
  label: 'Spread of values',
  help: 'A bidder’s prices are all scaled by one draw, up to this far from 1.',
  kind: 'number',
  min: 0,
  max: 1,
  default: 0.5,
};

export function between(random: Random, least: number, most: number): number {
  return least + (most - least) * random.fraction();
}

export function bidderScale(random: Random, { deviation }: ParameterValues): number {
  return 1 + Number(deviation) * between(random, -1, 1);
}

/** Dominated bids are discarded by default, as in CATS. */
export function economicGenerator(model: Model): Generator {
  const { id, name, summary, goodRange } = model;
  return {
    id,
    name,
    summary,
    goodRange,
    parameters: [dominatedParameter('discard'), ...model.parameters],
    generate(size, parameters, random) {
      const supplies = oneOfEach(size.goods);
      const drawBidder = model.world(size.goods, parameters, random);
      const bidders = drawBidders(supplies, size.bids, parameters, () => {
        let offers = drawBidder();
        for (let redraw = 0; offers.length === 0; redraw++) {
          if (redraw === MOST_REDRAWS)
            throw new InputError(
              `no bidder of this ${id} auction finds a package worth a bid; try another seed or more goods`,
            );
          offers = drawBidder();
        }
        return offers.map(({ goods, price }) => ({
          goods: goods.toSorted((a, b) => a - b),
          price: roundedPrice(price),
        }));
      });
      return contentsOf(supplies, bidders);
    },
  };
}
