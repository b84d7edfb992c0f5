// The weights by which a core rule divides each winner's distance from the reference point.
import type { Package } from '../../../../shared/auction/auction.ts';
import { InputError } from '../../../../shared/input/errors.ts';
import { decimalsOf, sum } from '../../../../shared/numbers/amounts.ts';
import { quote } from '../../../../shared/text/wording.ts';
import type { Submarket } from '../../../market/submarkets.ts';
import { ZERO_WEIGHT } from './selection.ts';
import type { CoreSelection } from './selection.ts';

/** The weights that depend on the bids (Bünz, Lubin and Seuken). */
export const PRICED_WEIGHTS: Partial<Record<CoreSelection['weights'], { lessVcg: boolean; sign: number }>> = {
  bid: { lessVcg: false, sign: 1 },
  'inverse-bid': { lessVcg: false, sign: -1 },
  'vcg-payoff': { lessVcg: true, sign: 1 },
  'inverse-vcg-payoff': { lessVcg: true, sign: -1 },
};

/** A bid or a payoff can be zero, so it counts as at least this share of the greatest. So does an amplified weight. */
export const LEAST_WEIGHT = 1e-6;

/** A weight that does not depend on the prices bid. */
export function standingWeight(
  { weights, given }: CoreSelection,
  bidder: string,
  items: Package,
  reserve: number,
): number {
  if (weights === 'units') return sum(items.map(([, units]) => units));
  if (weights !== 'reserve') return given.get(bidder) ?? 1;
  if (reserve > 0) return reserve;
  throw new InputError(
    `The package that ${quote(bidder)} wins has no reserve, so its weight is zero, and ${ZERO_WEIGHT}. Set a reserve, or choose other weights.`,
  );
}

/** Turns the first `count` figures into weights, of which the greatest is 1. */
export function amplify(
  figures: Float64Array,
  count: number,
  { weights, amplification }: CoreSelection,
): void {
  const isInverse = PRICED_WEIGHTS[weights]?.sign === -1;
  let most = Number.MIN_VALUE / LEAST_WEIGHT;
  let least = Infinity;
  for (let k = 0; k < count; k++) most = Math.max(most, figures[k]);
  for (let k = 0; k < count; k++)
    least = Math.min(least, (figures[k] = Math.max(figures[k], LEAST_WEIGHT * most)));
  for (let k = 0; k < count; k++) {
    const share = isInverse ? least / figures[k] : figures[k] / most;
    figures[k] = Math.max(amplification === 1 ? share : share ** amplification, LEAST_WEIGHT);
  }
}

/** Each winner's weight. One that is neither amplified nor taken from the bids is in the unit that the rule names. */
export function weightsOf(
  selection: CoreSelection,
  { market, winners }: Pick<Submarket, 'market' | 'winners'>,
  vcg: ReadonlyMap<string, number> = new Map(),
): number[] {
  const priced = PRICED_WEIGHTS[selection.weights];
  const figures = Float64Array.from(winners, ({ bidder, columns, value, floor, prepaid }) => {
    if (priced) return value - (priced.lessVcg ? (vcg.get(bidder) ?? 0) : 0);
    const items = columns.flatMap((column) => market.bids[column].items);
    return standingWeight(selection, bidder, items, (floor + prepaid) / 10 ** market.decimals);
  });
  if (!priced && selection.amplification === 1) return [...figures];
  amplify(figures, figures.length, selection);
  return Array.from(figures, (weight) => Number(weight.toPrecision(14)));
}

/** Whole numbers in the same proportions as the weights. */
export function wholeWeights(weights: readonly number[]): bigint[] {
  const scale = 10 ** decimalsOf(weights, 60);
  return weights.map((weight) => BigInt(Math.round(weight * scale)));
}
