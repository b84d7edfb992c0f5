// Leyton-Brown, Shoham and Tennenholtz's distribution, on which Gonen and Lehmann experiment.
import type { NumberParameter } from '../../shared/parameters/parameters.ts';
import { dominatedParameter, drawBidders } from './drawing.ts';
import type { Generator } from './generator.ts';
import { contentsOf } from './offers.ts';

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
    help: 'The chance, again and again, that a package gains another good.',
    default: 0.8,
  },
  {
    ...CHANCE,
    key: 'anotherUnit',
    label: 'Chance of another unit',
    help: 'The chance, again and again, that a good of a package gains another unit, up to its supply.',
    default: 0.65,
  },
];

export const multiUnit: Generator = {
  id: 'multi-unit',
  name: 'Multi-unit',
  summary: 'Goods of several units. A bid is priced at 0.5 to 1.5 times the average prices of its units.',
  parameters: [...PARAMETERS, dominatedParameter('keep')],
  generate(size, parameters, random) {
    const count = (chance: string | number, most: number): number => {
      let drawn = 1;
      while (drawn < most && random.fraction() < Number(chance)) drawn++;
      return drawn;
    };
    const supplies = Array.from({ length: size.goods }, () => random.integer(1, Number(parameters.maxUnits)));
    const averages = supplies.map(() => 25 + 50 * random.fraction());
    const bidders = drawBidders(supplies, size.bids, parameters, () => {
      const goods = random.subset(count(parameters.anotherGood, size.goods), size.goods);
      const units = goods.map((good) => count(parameters.anotherUnit, supplies[good]));
      const worth = goods.reduce((total, good, k) => total + units[k] * averages[good], 0);
      return [{ goods, units, price: Math.round(100 * worth * (0.5 + random.fraction())) / 100 }];
    });
    return contentsOf(supplies, bidders);
  },
};
