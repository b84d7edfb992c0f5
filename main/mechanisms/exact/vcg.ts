import { hasReserves } from '../../../shared/auction.ts';
import type { ParameterValues } from '../../../shared/outcome.ts';
import { BARRED, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import type { WarmStart } from '../../solver/solver.ts';
import { solveWith } from '../../solver/solvers.ts';
import { awardOf } from '../market/award.ts';
import { compileMarket } from '../market/market.ts';
import type { Prices } from '../market/award.ts';
import { submarketsOf } from '../market/submarkets.ts';
import type { Cleared } from '../market/submarkets.ts';
import type { Mechanism, RunContext, Task } from '../mechanism.ts';
import { allocate, ALLOCATION_PARAMETERS, efficiency } from './allocate.ts';
import type { Allocated } from './allocate.ts';

interface Economies {
  readonly parameters: ParameterValues;
  readonly parts: readonly {
    model: PackingModel;
    values: Float64Array;
    allocation: Packing;
    warm?: WarmStart;
  }[];
}

/** The best allocation of one submarket without one bidder's columns. */
export const marginalEconomy: Task<Economies, { part: number; removed: readonly number[] }, Packing> = {
  id: 'marginal-economy',
  async run({ parameters, parts }, { part, removed }, limits) {
    const { model, values, allocation, warm } = parts[part];
    const solve = solveWith(parameters, limits);
    const remaining = values.slice();
    for (const column of removed) remaining[column] = BARRED;
    return (await solve(model, remaining, { start: allocation, warm })).packing;
  },
};

/** A checkpoint costs time in proportion to the winners, so a large auction saves in batches. */
const CHECKPOINT_BUDGET = 10_000;

/** Each winner's VCG price in ticks, raised to its floor, and the allocation of its submarket that sets it. */
export async function vcgPrices(
  allocated: Allocated,
  submarkets: readonly Cleared[],
  context: RunContext,
  onPartial: (prices: Prices) => void,
): Promise<{ prices: Prices; marginals: ReadonlyMap<string, readonly Packing[]> }> {
  context.ledger.enter('vcg');
  const winners = submarkets.flatMap(({ holdings }, part) =>
    holdings.map((holding) => ({ part, ...holding })),
  );
  const count = winners.length;
  const prices = new Map<string, number>();
  const marginals = new Map<string, Packing[]>();
  const report = (): void => {
    if (prices.size === count || prices.size % Math.ceil(count ** 2 / CHECKPOINT_BUDGET) === 0)
      onPartial(prices);
    if (prices.size < count)
      allocated.announce(`VCG price ${prices.size + 1} of ${count}`, prices.size / count);
  };
  report();
  const parts = submarkets.map(({ market: { model, values }, allocation, warm }) => ({
    model,
    values,
    allocation,
    warm,
  }));
  await context.spread(
    marginalEconomy,
    { parameters: allocated.parameters, parts },
    winners.map(({ part, bidder }) => ({
      part,
      removed: submarkets[part].market.columnsOf.get(bidder) ?? [],
    })),
    (marginal, index) => {
      const { part, bidder, value, floor } = winners[index];
      const { values, allocation } = parts[part];
      const harmToOthers = valueOf(marginal, values) - (valueOf(allocation, values) - value);
      prices.set(bidder, Math.min(Math.max(harmToOthers, floor), value));
      marginals.set(bidder, [marginal]);
      report();
    },
  );
  return { prices, marginals };
}

export const vcg: Mechanism = {
  id: 'vcg',
  name: 'VCG',
  family: 'exact',
  summary: 'Each winner pays the value that its presence takes from the others.',
  parameters: ALLOCATION_PARAMETERS,
  tasks: [marginalEconomy],
  guarantees: (auction, parameters) => [
    efficiency(auction, parameters),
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
    const allocated = await allocate(compileMarket(auction), parameters, context);
    const { market, holdings } = allocated;
    const { prices } = await vcgPrices(allocated, submarketsOf(allocated), context, (partial) =>
      context.checkpoint(awardOf(market, holdings, { payments: partial, vcg: partial })),
    );
    return { status: 'optimal', award: awardOf(market, holdings, { payments: prices, vcg: prices }) };
  },
};
