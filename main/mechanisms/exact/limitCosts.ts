import { isTender } from '../../../shared/auction/auction.ts';
import type { Bid } from '../../../shared/auction/auction.ts';
import { winningsOf } from '../../../shared/auction/constraints/constraints.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import { limitBreach } from '../../../shared/auction/constraints/limits/limitBreach.ts';
import { limitLabel } from '../../../shared/auction/constraints/limits/limitText.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import type { LimitCost, Outcome } from '../../../shared/outcome/outcome.ts';
import { allocationOf, bidsWinningIn, toMoney, withOnlyConstraints } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import { proved } from '../../solver/solver.ts';
import { EffortMeter } from '../effortMeter.ts';
import type { Allocated } from './allocate.ts';

/** In a larger tender each cost is as hard as the award, so it is left to the question "What each rule costs". */
const MOST_BIDS_OF_A_TENDER = 500;

interface Optimal {
  readonly objective: number;
  readonly bids: readonly Bid[];
}

function optimalIn(market: Market, allocation: Packing): Optimal {
  return {
    objective: toMoney(market, valueOf(allocation, market.values)),
    bids: bidsWinningIn(market, allocation),
  };
}

/** What lifting each limit alone would add to the objective, and what lifting them all would. */
export async function limitCosts(
  { market, allocation, solve, announce }: Allocated,
  meter: EffortMeter,
): Promise<Pick<Outcome, 'limits' | 'costOfLimits'>> {
  const { auction } = market;
  const { limits: stated = [] } = auction.rules;
  if (stated.length === 0 || (isTender(auction) && auction.bids.length > MOST_BIDS_OF_A_TENDER)) return {};
  meter.enter('limits');
  const own = optimalIn(market, allocation);
  const won = new Set(own.bids.map(({ id }) => id));
  const optimalWithout = async (lifted: readonly Limit[]): Promise<Optimal> => {
    const freer = withOnlyConstraints(market, (constraint) => !lifted.includes(constraint));
    const start = allocationOf(freer, won);
    return optimalIn(freer, proved(await solve(freer.model, freer.values, { start })).packing);
  };
  const gainOf = ({ objective }: Optimal): number => Math.max(difference(objective, own.objective), 0);

  announce('What the limits cost');
  const free = await optimalWithout(stated);
  const broken = stated.filter((limit) => limitBreach(limit, winningsOf(free.bids), auction.goods, auction));
  const costs: LimitCost[] = [];
  for (const [index, limit] of stated.entries()) {
    // No solve is needed if the best allocation without any limit is no better, or obeys all the others.
    const isKnown = gainOf(free) === 0 || broken.every((other) => other === limit);
    const cost = gainOf(isKnown ? free : await optimalWithout([limit]));
    costs.push({ name: limitLabel(limit, index), binds: cost > 0, cost });
  }
  return { limits: costs, costOfLimits: gainOf(free) };
}
