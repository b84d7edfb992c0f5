// `regions` and `arbitrary`: the same bidders, over a map and over a complete graph.
import type { Random } from '../../../shared/numbers/random.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import type { Parameter } from '../../../shared/parameters/parameters.ts';
import type { Offer } from '../offers.ts';
import { ADDITIVITY, between, economicGenerator } from './economic.ts';
import { completeLinks, drawByWeight, gridLinks, packageGrower } from './proximity.ts';
import type { Links } from './proximity.ts';

const COMMON_VALUES = [1, 100] as const;
const PRIVATE_RANGE = 50;
const PRIVATE_DEVIATION = 30;

const SHARE = { kind: 'number', min: 0, max: 1, rare: true } as const;
const BIDDER_PARAMETERS: readonly Parameter[] = [
  {
    key: 'anotherGood',
    label: 'Chance of another good',
    help: 'The chance, again and again, that a package gains another good.',
    kind: 'number',
    min: 0,
    max: 0.95,
    default: 0.9,
  },
  {
    key: 'substitutes',
    label: 'Most substitutes',
    help: 'The other packages that a bidder bids on, beside its first.',
    kind: 'integer',
    min: 0,
    max: 100,
    default: 5,
  },
  {
    key: 'privateValues',
    label: 'Private values',
    help: 'What a bidder adds to a good’s common value of 1 to 100.',
    rare: true,
    kind: 'choice',
    choices: [
      { value: 'normal', label: `Normal, with deviation ${PRIVATE_DEVIATION}` },
      { value: 'uniform', label: `Uniform from −${PRIVATE_RANGE} to ${PRIVATE_RANGE}` },
    ],
    default: 'normal',
  },
  ADDITIVITY,
  {
    key: 'budget',
    label: 'Budget factor',
    help: 'A substitute is worth at most this many times the first package.',
    rare: true,
    kind: 'number',
    min: 1,
    max: 100,
    default: 1.5,
  },
  {
    ...SHARE,
    key: 'resale',
    label: 'Resale factor',
    help: 'A substitute has at least this share of the first package’s common value.',
    default: 0.5,
  },
];

/** Box and Muller's transform. */
function standardNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
}

function totalOf(goods: readonly number[], values: Float64Array): number {
  return goods.reduce((total, good) => total + values[good], 0);
}

function biddersOver(links: Links, jump: number, parameters: ParameterValues, random: Random): () => Offer[] {
  const common = Float64Array.from(links, () => between(random, ...COMMON_VALUES));
  const grow = packageGrower(links, jump, random);
  const drawPrivate =
    parameters.privateValues === 'normal'
      ? (): number => PRIVATE_DEVIATION * standardNormal(random)
      : (): number => between(random, -PRIVATE_RANGE, PRIVATE_RANGE);

  return () => {
    const own = common.map(drawPrivate);
    const lowest = own.reduce((least, value) => Math.min(least, value));
    const highest = own.reduce((most, value) => Math.max(most, value));
    const interest = own.map((value) => (value - lowest) / (highest - lowest || 1));
    const offerFrom = (start: number, size: number): Offer => {
      const goods = grow(start, size, interest).sort((a, b) => a - b);
      const together = goods.length ** (1 + Number(parameters.additivity));
      return { goods, price: totalOf(goods, common) + totalOf(goods, own) + together };
    };

    let size = 1;
    while (size < links.length && random.fraction() < Number(parameters.anotherGood)) size++;
    const first = offerFrom(drawByWeight(interest, random), size);
    if (first.price <= 0) return [];

    const budget = Number(parameters.budget) * first.price;
    const resale = Number(parameters.resale) * totalOf(first.goods, common);
    const substitutes = new Map<string, Offer>();
    for (const start of first.goods) {
      const offer = offerFrom(start, first.goods.length);
      const { goods, price } = offer;
      if (
        goods.length === first.goods.length &&
        price > 0 &&
        price <= budget &&
        totalOf(goods, common) >= resale
      )
        substitutes.set(goods.join(), offer);
    }
    substitutes.delete(first.goods.join());
    const best = [...substitutes.values()].sort((a, b) => b.price - a.price);
    return [first, ...best.slice(0, Number(parameters.substitutes))];
  };
}

export const regions = economicGenerator({
  id: 'regions',
  name: 'Regions',
  summary:
    'Plots or licence areas on a map. A bidder wants adjacent ones, and bids on a few substitutes too.',
  // Every bidder values every good.
  goodRange: [1, 10_000],
  parameters: [
    ...BIDDER_PARAMETERS,
    {
      ...SHARE,
      key: 'jump',
      label: 'Chance of a jump',
      help: 'The chance that a package grows by any good, and not only by an adjacent one.',
      default: 0.05,
    },
    {
      ...SHARE,
      key: 'missingLink',
      label: 'Chance of a missing link',
      help: 'The chance that two goods side by side on the grid are not adjacent.',
      default: 0.1,
    },
    {
      ...SHARE,
      key: 'diagonal',
      label: 'Chance of a diagonal',
      help: 'The chance that two opposite corners of a cell of the grid are adjacent.',
      default: 0.2,
    },
  ],
  world(goodCount, parameters, random) {
    const links = gridLinks(goodCount, Number(parameters.missingLink), Number(parameters.diagonal), random);
    return biddersOver(links, Number(parameters.jump), parameters, random);
  },
});

export const arbitrary = economicGenerator({
  id: 'arbitrary',
  name: 'Arbitrary',
  summary:
    'Goods that go together to random degrees. A bidder wants a related set, and bids on a few substitutes too.',
  // Every pair of goods has a link.
  goodRange: [1, 2000],
  parameters: BIDDER_PARAMETERS,
  world: (goodCount, parameters, random) =>
    biddersOver(completeLinks(goodCount, random), 0, parameters, random),
});
