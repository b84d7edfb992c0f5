// The multi-region value model, on SATS's map of Canada. Regions count from 0 here, and from 1 in the goods' names.
import type { Good } from '../../../shared/auction/auction.ts';
import { WORLDS } from '../../../shared/clock/worlds.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { efficientOverGrids } from './efficient.ts';
import { JavaRandom } from './javaRandom.ts';
import { Grid, once, totalAt } from './world.ts';
import type { Bundle, Menu, Valuation, ValueModel } from './world.ts';

/** SATS counts the eleventh and twelfth about twice. */
const POPULATIONS = [
  514_711, 1_061_900, 749_623, 1_668_504, 5_683_127, 2_347_556, 190_271, 10_091_045, 773_104, 1_208_253,
  2_059_248, 7_297_342, 4_399_805, 104_625,
];
const REGIONS = [...POPULATIONS.keys()];

/** By region: its neighbours with higher numbers. */
const BORDERS = [
  [1, 3, 6],
  [2],
  [3, 4],
  [4, 6],
  [6],
  [7, 8],
  [8],
  [8],
  [9],
  [10],
  [11, 13],
  [12, 13],
  [13],
  [],
];

/** Unpaired, low paired and high paired, with the range of a lot's capacity. */
const BANDS = [
  { name: 'U', supply: 2, low: 0.5, high: 1 },
  { name: 'L', supply: 2, low: 3, high: 4 },
  { name: 'H', supply: 3, low: 1.5, high: 2.5 },
];

/** By the number of lots in a band: the capacity that they give, in lots. */
const EFFECTIVE_LOTS = [0, 1, 2.4, 3.3];

/** A national bidder's discount stops growing at this many regions without a lot. */
const MOST_GAPS = 2;

const GRIDS = REGIONS.map(
  (region) =>
    new Grid(
      BANDS.map((_, band) => BANDS.length * region + band),
      BANDS.map(({ supply }) => supply),
    ),
);

const GOODS = REGIONS.flatMap((region) =>
  BANDS.map(({ name, supply }): Good => ({
    name: `R${region + 1}-${name}`,
    supply,
    reserve: 0,
    groups: [
      ['region', `R${region + 1}`],
      ['band', name],
    ],
  })),
);

type Range = readonly [low: number, high: number];

/** What some lots of one region, by band, are worth before any discount. */
type RegionalValue = (region: number, lots: Bundle) => number;

const fiveDecimals = (figure: number): number => Math.round(figure * 1e5) / 1e5;

/** The regions in which a bundle has a lot. */
function regionsOf(bundle: Bundle): number[] {
  return REGIONS.filter((region) => bundle[3 * region] + bundle[3 * region + 1] + bundle[3 * region + 2] > 0);
}

const lotsIn = (bundle: Bundle, region: number): Bundle => bundle.slice(3 * region, 3 * region + 3);

function distancesFrom(home: number): Map<number, number> {
  const distances = new Map([[home, 0]]);
  for (const [region, distance] of distances)
    for (const other of REGIONS)
      if (!distances.has(other) && BORDERS[Math.min(region, other)].includes(Math.max(region, other)))
        distances.set(other, distance + 1);
  return distances;
}

function drawRegionalValue(
  random: JavaRandom,
  capacities: readonly number[],
  alphas: Range,
  shares: Range,
): RegionalValue {
  const alpha = random.uniform(...alphas);
  const betas = REGIONS.map(() => random.uniform(...shares));
  const capacityOf = (lots: Bundle): number =>
    totalAt((band, count) => capacities[band] * EFFECTIVE_LOTS[count], lots);
  const most = capacityOf(BANDS.map(({ supply }) => supply));
  return (region, lots) => {
    const [share, beta] = [capacityOf(lots) / most, betas[region]];
    const corners = [
      [0, 0],
      [0.01, 0.27],
      [beta + 0.3, 0.73],
      [1, 1],
    ];
    const next = share <= corners[1][0] ? 1 : share <= corners[2][0] ? 2 : 3;
    const [[x0, y0], [x1, y1]] = [corners[next - 1], corners[next]];
    return beta * POPULATIONS[region] * alpha * (y0 + ((y1 - y0) * (share - x0)) / (x1 - x0));
  };
}

function menuOf(
  valueIn: RegionalValue,
  region: number,
  discount: number,
  takes: (index: number) => boolean = () => true,
): Menu {
  return GRIDS[region].menu((index) =>
    takes(index) ? discount * valueIn(region, GRIDS[region].unitsAt(index)) : -Infinity,
  );
}

/** A local or a regional bidder, with a fixed discount in each region. */
function discountingBidder(name: string, valueIn: RegionalValue, discounts: readonly number[]): Valuation {
  return {
    name,
    value: (bundle) =>
      sum(regionsOf(bundle).map((region) => discounts[region] * valueIn(region, lotsIn(bundle, region)))),
    menus: once(() => [
      REGIONS.map((region) =>
        menuOf(valueIn, region, discounts[region], (index) => index === 0 || discounts[region] > 0),
      ),
    ]),
  };
}

function nationalBidder(name: string, valueIn: RegionalValue, aversion: number): Valuation {
  const discountFor = (gaps: number): number => fiveDecimals(1 - (aversion * Math.min(gaps, MOST_GAPS)) ** 2);
  return {
    name,
    value(bundle) {
      const covered = regionsOf(bundle);
      return (
        discountFor(REGIONS.length - covered.length) *
        sum(covered.map((region) => valueIn(region, lotsIn(bundle, region))))
      );
    },
    // It covers every region, or all but one, or any at the full discount.
    menus: once(() => {
      const covered = (gaps: number): Menu[] =>
        REGIONS.map((region) => menuOf(valueIn, region, discountFor(gaps), (index) => index > 0));
      const allButOne = covered(1);
      return [
        REGIONS.map((region) => menuOf(valueIn, region, discountFor(MOST_GAPS))),
        covered(0),
        ...REGIONS.map((gap) =>
          allButOne.with(
            gap,
            menuOf(valueIn, gap, 0, (index) => index === 0),
          ),
        ),
      ];
    }),
  };
}

function drawInterests(random: JavaRandom): number[] {
  const [count, shuffler, order] = [3 + random.below(5), random.stream(), [...REGIONS]];
  for (let size = order.length; size > 1; size--) {
    const other = shuffler.below(size);
    [order[size - 1], order[other]] = [order[other], order[size - 1]];
  }
  return order.slice(0, count);
}

export const mrvm: ValueModel = {
  ...WORLDS.mrvm,
  goodCount: GOODS.length,
  decimals: 2,
  draw(seed) {
    const master = new JavaRandom(seed);
    const [, , bands] = [master.stream(), master.stream(), master.stream()];
    const capacities = BANDS.map(({ low, high }) => {
      // SATS draws the number of lots here, from a range of one.
      bands.below(1);
      return bands.uniform(low, high);
    });
    const drawn = (
      type: string,
      count: number,
      alphas: Range,
      shares: Range,
      make: (name: string, valueIn: RegionalValue, random: JavaRandom) => Valuation,
    ): Valuation[] =>
      Array.from({ length: count }, (_, place) => {
        const random = master.stream();
        return make(`${type} ${place + 1}`, drawRegionalValue(random, capacities, alphas, shares), random);
      });
    const bidders = [
      ...drawn('Local', 3, [60, 100], [0.05, 0.12], (name, valueIn, random) => {
        const interests = drawInterests(random);
        return discountingBidder(
          name,
          valueIn,
          REGIONS.map((region) => Number(interests.includes(region))),
        );
      }),
      ...drawn('Regional', 4, [500, 840], [0.04, 0.1], (name, valueIn, random) => {
        const distances = distancesFrom(random.below(REGIONS.length));
        return discountingBidder(
          name,
          valueIn,
          REGIONS.map((region) => fiveDecimals(2 ** (-1.25 * (distances.get(region) ?? 0)))),
        );
      }),
      ...drawn('National', 3, [700, 1200], [0.08, 0.22], (name, valueIn, random) =>
        nationalBidder(name, valueIn, random.uniform(0.1, 0.3)),
      ),
    ];
    return { goods: GOODS, bidders };
  },
  efficient: efficientOverGrids,
};
