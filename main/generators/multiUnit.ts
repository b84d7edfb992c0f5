// Leyton-Brown, Shoham and Tennenholtz's distribution, on which Gonen and Lehmann experiment.
import type { Bid, Item } from '../../shared/auction.ts';
import { InputError } from '../../shared/errors.ts';
import type { NumberParameter } from '../../shared/parameters.ts';
import type { Generator } from './generator.ts';

const CHANCE = { kind: 'number', min: 0, max: 0.95 } as const;
const PARAMETERS: readonly NumberParameter[] = [
  {
    key: 'maxUnits',
    label: 'Most units',
    help: 'A good has from one unit to this many.',
    kind: 'integer',
    min: 1,
    max: 1000,
    default: 5,
  },
  {
    ...CHANCE,
    key: 'anotherGood',
    label: 'Chance of another good',
    help: 'A package grows until this fails.',
    default: 0.8,
  },
  {
    ...CHANCE,
    key: 'anotherUnit',
    label: 'Chance of another unit',
    help: 'For each good of a package, within its supply.',
    default: 0.65,
  },
];

export const multiUnit: Generator = {
  id: 'multi-unit',
  name: 'Multi-unit',
  summary: 'Goods of several units. A bid is priced at 0.5 to 1.5 times the average prices of its units.',
  parameters: PARAMETERS,
  generate(size, parameters, random) {
    if (size.bidders !== undefined)
      throw new InputError('multi-unit has a bidder for each bid, so leave bidders out');
    const count = (chance: string | number, most: number): number => {
      let drawn = 1;
      while (drawn < most && random.fraction() < Number(chance)) drawn++;
      return drawn;
    };
    const goods = Array.from({ length: size.goods }, (_, good) => ({
      name: String(good),
      supply: random.integer(1, Number(parameters.maxUnits)),
      reserve: 0,
    }));
    const averages = goods.map(() => 25 + 50 * random.fraction());
    const bids = Array.from({ length: size.bids }, (_, index): Bid => {
      const chosen = random.subset(count(parameters.anotherGood, size.goods), size.goods);
      const items = chosen.map((good): Item => [
        goods[good].name,
        count(parameters.anotherUnit, goods[good].supply),
      ]);
      const worth = items.reduce((total, [, units], k) => total + units * averages[chosen[k]], 0);
      const price = Math.round(100 * worth * (0.5 + random.fraction())) / 100;
      return { id: String(index), bidder: `Bidder ${index + 1}`, items, price };
    });
    return { goods, bidders: bids.map(({ bidder }) => ({ name: bidder, language: 'xor' })), bids };
  },
};
