import { sum } from '../../../../shared/numbers/amounts.ts';
import { toMoney, toTicks } from '../../../market/market.ts';
import type { Market } from '../../../market/market.ts';
import { NearestPoint } from '../../core/nearestPoint.ts';
import type { BlockSolver } from './blockSolver.ts';
import type { Variables } from './readProgram.ts';

/** An amount that was computed from the bids is off a whole tick by at most this share of their total. */
const BLUR = 4 * Number.EPSILON;
/** In ticks. Where the blur is larger, a whole tick cannot be told from a fraction of one. */
const LARGEST_BLUR = 0.01;

/**
 * The built-in core rule's solver, for a block that has its form: the least total, nearest to the lower bounds, with
 * plain sums held above whole numbers of ticks. It gives undefined for any other block.
 */
export function coreBlock(variables: Variables, market: Pick<Market, 'decimals'>): BlockSolver | undefined {
  const { costs, nearest, weights, lower, upper } = variables;
  const isUsual = costs.every(
    (cost, k) => cost > 0 && cost === costs[0] && weights[k] === weights[0] && nearest[k] === lower[k],
  );
  if (!isUsual) return undefined;
  const blur = BLUR * toTicks(market, sum(upper.map(Math.abs)));
  const wholeTicks = (amount: number): number => {
    const ticks = toTicks(market, amount);
    return Math.abs(ticks - Math.round(ticks)) <= Math.min(blur, LARGEST_BLUR) ? Math.round(ticks) : NaN;
  };
  const floors = lower.map(wholeTicks);
  const ceilings = upper.map((most, k) => wholeTicks(most) - floors[k]);
  if (!ceilings.every((ceiling) => ceiling >= 0) || !Number.isSafeInteger(sum(ceilings))) return undefined;
  const point = new NearestPoint(ceilings);
  return {
    add({ variables: members, coefficients, min, max }) {
      const least = members.reduce((rest, member) => rest - floors[member], wholeTicks(min));
      const room = members.reduce((total, member) => total + ceilings[member], 0);
      const fits =
        max === Infinity && least <= room && coefficients.every((coefficient) => coefficient === 1);
      if (fits && least > 0) point.demand(members, least);
      return fits;
    },
    solve: (betweenSteps) =>
      point.settle(betweenSteps).map((markup, k) => toMoney(market, floors[k] + markup)),
  };
}
