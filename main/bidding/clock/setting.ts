// A design's parameters, worked out for one world.
import { weightOf } from '../../../shared/auction/attributes.ts';
import { MAX_AMOUNT } from '../../../shared/auction/auction.ts';
import type { Good, Rules } from '../../../shared/auction/auction.ts';
import { areasOf, measureOf } from '../../../shared/auction/constraints/limits/limit.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { decimalsOf, sum, tidy } from '../../../shared/numbers/amounts.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { namedAmounts } from '../../../shared/parameters/namedFigures.ts';
import { quote } from '../../../shared/text/wording.ts';
import { bestBundles } from '../values/demand.ts';
import type { Restriction } from '../values/demand.ts';
import { linear } from '../values/world.ts';
import type { Valuation, World } from '../values/world.ts';

export interface Seat {
  readonly bidder: Valuation;
  readonly budget: number;
  /** The caps on what it may win. */
  readonly caps: readonly Restriction[];
}

export interface Setting {
  readonly world: World;
  readonly parameters: ParameterValues;
  readonly opening: readonly number[];
  readonly points: readonly number[];
  readonly firstEligibility: number;
  /** The world's own rules, with the design's caps. */
  readonly rules: Rules;
  readonly seats: readonly Seat[];
  /** How many decimals the bids have. */
  readonly decimals: number;
  /** The price that follows this one for a good. */
  readonly raised: (price: number, good: number) => number;
  /** It may throw to end the work. */
  readonly onWork: () => void;
}

export interface Ground {
  readonly world: World;
  readonly rules: Rules;
  /** By good: the opening price that `opening` takes a share of. */
  readonly lotValues: readonly number[];
  /** How many decimals the values have, if they are not drawn. */
  readonly decimals?: number;
  /** The ML-CCA paper does not round its prices. */
  readonly roundsPrices: boolean;
}

/** So that rounding never makes a package break a restriction that it meets exactly. */
export const lenient = (most: number, size = Math.abs(most)): number =>
  Number.isFinite(most) ? most + 1e-13 * size : most;

export function roundedTo(amount: number, decimals: number, round = Math.round): number {
  return tidy(round(tidy(amount * 10 ** decimals)) / 10 ** decimals);
}

export function pointsOf(
  goods: readonly Good[],
  parameters: ParameterValues,
  others: readonly number[],
): number[] {
  const given = namedAmounts(parameters, 'points', goods, 'good');
  return goods.map(
    (good, place) =>
      given.get(good.name) ??
      good.attributes?.find(([name]) => name.toLowerCase() === 'points')?.[1] ??
      others[place],
  );
}

function withCaps(rules: Rules, goods: readonly Good[], parameters: ParameterValues): Rules {
  const limits: Limit[] = [
    ...(rules.limits ?? []),
    ...(Object.hasOwn(parameters, 'cap') ? [{ each: true, max: Number(parameters.cap) }] : []),
    ...Array.from(namedAmounts(parameters, 'caps', goods, 'good'), ([good, max]) => ({
      goods: [good],
      each: true,
      max,
    })),
  ];
  return limits.length > 0 ? { ...rules, limits } : rules;
}

export const limitsIn = ({ caps, limits = [] }: Rules): Limit[] => [
  ...caps.map(({ maxUnits, ...scope }) => ({ ...scope, max: maxUnits })),
  ...limits,
];

export const capsLots = (limit: Limit): boolean =>
  limit.max !== undefined && !['winners', 'amount'].includes(measureOf(limit));

/** What the rules allow one bidder, even if nobody else wins anything. */
function capsOn({ name, mostLots }: Valuation, goods: readonly Good[], rules: Rules): Restriction[] {
  const own = limitsIn(rules).filter((limit) => capsLots(limit) && (limit.bidders?.includes(name) ?? true));
  const caps = own.flatMap((limit) =>
    Array.from(areasOf(limit, goods), ([group, area]): Restriction => {
      const counts = (bidder: string): boolean =>
        limit.each ? bidder === name : (limit.bidders?.includes(bidder) ?? true);
      const held = [
        ...(limit.held ?? []),
        ...(limit.heldIn ?? [])
          .filter((each) => each.group === group)
          .map(({ bidder, amount }) => [bidder, amount] as const),
      ];
      const most =
        (limit.max ?? 0) - sum(held.filter(([bidder]) => counts(bidder)).map(([, amount]) => amount));
      return {
        tariff: linear(goods.map((good) => (area.includes(good) ? weightOf(good, measureOf(limit)) : 0))),
        most: lenient(Math.max(most, 0)),
      };
    }),
  );
  return mostLots === undefined ? caps : [...caps, { tariff: (_, units) => units, most: mostLots }];
}

export function settingOf(
  { world, rules: own, lotValues, decimals: ofValues = 2, roundsPrices }: Ground,
  parameters: ParameterValues,
  onWork: () => void,
): Setting {
  const { goods, bidders } = world;
  const given = namedAmounts(parameters, 'openingPrices', goods, 'good');
  const wanted = goods.map(
    ({ name, reserve }, good) => given.get(name) ?? (reserve || Number(parameters.opening) * lotValues[good]),
  );
  const digitsOf = (amount: number): number => Math.ceil(Math.log10(amount || 1));
  const [lowest, whole] = [
    Math.min(...wanted.filter((price) => price > 0), MAX_AMOUNT),
    sum(goods.map(({ supply }, good) => supply * lotValues[good])),
  ];
  const finest = Math.max(11 - digitsOf(whole), 2);
  // Prices have cents at least, and four digits where they are small.
  const needed = Math.max(
    4 - digitsOf(lowest),
    ofValues,
    decimalsOf([...given.values(), ...goods.map(({ reserve }) => reserve)], finest),
  );
  const decimals = roundsPrices ? Math.min(needed, finest) : finest;
  const rounded = (price: number): number => (roundsPrices ? roundedTo(price, decimals, Math.ceil) : price);
  const opening = wanted.map(rounded);
  const highest = Math.max(...opening) || 1;
  const points = pointsOf(
    goods,
    parameters,
    opening.map((price) =>
      parameters.pointsBy === 'lot' ? 1 : Math.max(Math.round((100 * price) / highest), 1),
    ),
  );
  const [rules, budgets] = [
    withCaps(own, goods, parameters),
    namedAmounts(parameters, 'budgets', bidders, 'bidder'),
  ];
  const budgetOf = (bidder: Valuation): number => {
    const share = Object.hasOwn(parameters, 'budgetShare')
      ? Number(parameters.budgetShare) * bestBundles(bidder, { goods: goods.length, cost: () => 0 })[0].profit
      : Infinity;
    return budgets.get(bidder.name) ?? Math.min(Number(parameters.budget ?? Infinity), share);
  };
  return {
    world,
    parameters,
    opening,
    points,
    rules,
    decimals,
    onWork,
    firstEligibility: tidy(
      Number(parameters.eligibility) * sum(goods.map(({ supply }, good) => supply * points[good])),
    ),
    seats: bidders.map((bidder) => ({
      bidder,
      budget: budgetOf(bidder),
      caps: capsOn(bidder, goods, rules),
    })),
    raised(price, good) {
      const next = rounded(
        Math.max(price * (1 + Number(parameters.increment)), price + Number(parameters.minIncrement)),
      );
      if (next > 0) return next;
      throw new InputError(
        `The price of ${quote(goods[good].name)} is zero, and a share of zero never raises it, so the auction could not end. Give it an opening price, or set minIncrement.`,
      );
    },
  };
}
