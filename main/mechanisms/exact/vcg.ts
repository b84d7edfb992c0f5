import { hasReserves } from '../../../shared/auction/auction.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import { compileMarket } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import type { Prices } from '../../market/outcome.ts';
import { submarketsOf } from '../../market/submarkets.ts';
import type { Submarket } from '../../market/submarkets.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Mechanism, RunContext } from '../mechanism.ts';
import { allocate, ALLOCATION_PARAMETERS, dependsOnSearch, efficiency } from './allocate.ts';
import type { Allocated } from './allocate.ts';
import { marginalEconomies, marginalEconomy } from './marginalEconomies.ts';
import { payAsBid, payAsBidOutcome } from './payAsBid.ts';

/** A checkpoint costs time in proportion to the winners, so a large auction saves in batches. */
const CHECKPOINT_BUDGET = 10_000;

function vcgOutcome({ market, winners }: Submarket, prices: Prices): Outcome {
  return outcomeOf(market, winners, { payments: prices, vcg: prices });
}

/** Each winner's VCG price in ticks, raised to its floor, and the allocation of its submarket that sets it. */
export async function vcgPrices(
  allocated: Allocated,
  submarkets: readonly Submarket[],
  context: RunContext,
  onPartial: (prices: Prices) => void,
): Promise<{ prices: Prices; marginals: ReadonlyMap<string, readonly Packing[]> }> {
  context.share?.(payAsBid.id, () => (dependsOnSearch(allocated) ? undefined : payAsBidOutcome(allocated)));
  context.meter.enter('vcg');
  const count = submarkets.reduce((total, { winners }) => total + winners.length, 0);
  const prices = new Map<string, number>();
  const marginals = new Map<string, Packing[]>();
  const report = (): void => {
    if (prices.size === count || prices.size % Math.ceil(count ** 2 / CHECKPOINT_BUDGET) === 0) {
      context.share?.(vcg.id, () => vcgOutcome(allocated, prices));
      onPartial(prices);
    }
    if (prices.size < count)
      allocated.announce(`VCG price ${prices.size + 1} of ${count}`, prices.size / count);
  };
  report();
  await marginalEconomies(allocated.parameters, submarkets, context, (marginal, submarket, winner) => {
    const { bidder, value, floor } = winner;
    const { values } = submarket.market;
    const harmToOthers = valueOf(marginal, values) - (valueOf(submarket.allocation, values) - value);
    prices.set(bidder, Math.min(Math.max(harmToOthers, floor), value));
    marginals.set(bidder, [marginal]);
    report();
  });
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
    const { prices } = await vcgPrices(allocated, submarketsOf(allocated), context, (partial) =>
      context.checkpoint(vcgOutcome(allocated, partial)),
    );
    return { status: 'optimal', outcome: vcgOutcome(allocated, prices) };
  },
};
