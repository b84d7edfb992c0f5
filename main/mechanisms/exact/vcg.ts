import { hasReserves } from '../../../shared/auction.ts';
import { findById } from '../../../shared/parameters.ts';
import { BARRED, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { SOLVERS } from '../../solver/solvers.ts';
import { awardOf } from '../market/award.ts';
import type { Prices } from '../market/award.ts';
import type { Mechanism, RunContext, Task } from '../mechanism.ts';
import { allocate, ALLOCATION_PARAMETERS, efficiency } from './allocate.ts';
import type { Allocated } from './allocate.ts';

interface Economy {
  readonly solverId: string;
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly allocation: Packing;
}

/** The best allocation without one bidder's columns. */
export const marginalEconomy: Task<Economy, readonly number[], Packing> = {
  id: 'marginal-economy',
  async run({ solverId, model, values, allocation }, removed, limits) {
    const solve = await findById(SOLVERS, solverId, 'solver').load(limits);
    const remaining = values.slice();
    for (const column of removed) remaining[column] = BARRED;
    return solve(model, remaining, { start: allocation });
  },
};

/** A checkpoint costs time in proportion to the winners, so a large auction saves in batches. */
const MOST_CHECKPOINTS = 100;

/** Each winner's VCG price in ticks, raised to its floor, and the allocation that sets it. */
export async function vcgPrices(
  allocated: Allocated,
  context: RunContext,
  onPartial: (prices: Prices) => void,
): Promise<{ prices: number[]; marginals: Packing[] }> {
  const { market, solverId, allocation, holdings } = allocated;
  const { model, values } = market;
  const optimum = valueOf(allocation, values);
  const prices: (number | null)[] = holdings.map(() => null);
  const marginals: Packing[] = [];
  let done = 0;
  const report = (): void => {
    if (done % Math.ceil(holdings.length / MOST_CHECKPOINTS) === 0) onPartial(prices);
    if (done < holdings.length)
      allocated.announce(`VCG price ${done + 1} of ${holdings.length}`, done / holdings.length);
  };
  report();
  await context.spread(
    marginalEconomy,
    { solverId, model, values, allocation },
    holdings.map((holding) => market.columnsOf.get(holding.bidder) ?? []),
    (marginal, index) => {
      const { value, floor } = holdings[index];
      const harmToOthers = valueOf(marginal, values) - (optimum - value);
      prices[index] = Math.min(Math.max(harmToOthers, floor), value);
      marginals[index] = marginal;
      done++;
      report();
    },
  );
  onPartial(prices);
  return { prices: prices as number[], marginals };
}

export const vcg: Mechanism = {
  id: 'vcg',
  name: 'VCG',
  summary: 'Each winner pays the value that its presence takes from the others.',
  parameters: ALLOCATION_PARAMETERS,
  tasks: [marginalEconomy],
  guarantees: (auction) => [
    efficiency(auction),
    {
      property: 'In the core',
      holds: false,
      reason: 'Losing bidders may have offered more than the winners pay.',
    },
    hasReserves(auction) && auction.rules.reserveMethod === 'bounds-only'
      ? {
          property: 'Truthful',
          holds: false,
          reason: "This auction's reserves only bound payments, so a misreport can pay.",
        }
      : {
          property: 'Truthful',
          holds: true,
          reason: 'No bidder gains by misreporting its values on its own.',
        },
  ],
  async run(auction, parameters, context) {
    const allocated = await allocate(auction, parameters, context);
    const { market, holdings } = allocated;
    const { prices } = await vcgPrices(allocated, context, (partial) =>
      context.checkpoint(awardOf(market, holdings, { payments: partial, vcg: partial })),
    );
    return { status: 'optimal', award: awardOf(market, holdings, { payments: prices, vcg: prices }) };
  },
};
