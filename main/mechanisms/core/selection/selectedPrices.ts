import type { Auction } from '../../../../shared/auction/auction.ts';
import { forgoneByWinners } from '../../../../shared/auction/emptyBids.ts';
import { difference, sum, tidy } from '../../../../shared/numbers/amounts.ts';
import type { Outcome } from '../../../../shared/outcome/outcome.ts';
import type { Prices } from '../../../market/outcome.ts';
import type { Submarket } from '../../../market/submarkets.ts';
import type { Packing } from '../../../solver/packingModel.ts';
import { throwIfStopped } from '../../../solver/solver.ts';
import type { Allocated } from '../../exact/allocate.ts';
import type { ClearedMarket } from '../../exact/clearedMarket.ts';
import { Separation } from '../../exact/separation.ts';
import { CoreConstraints } from '../coreConstraints.ts';
import { DISTANCES } from './selection.ts';
import type { CoreSelection } from './selection.ts';
import { selectPoint } from './selectPoint.ts';
import { MOST_EXACT, shapleyPayoffs } from './shapley.ts';
import { weightsOf, wholeWeights } from './weights.ts';

const sampledNote = ({ samples }: CoreSelection): string =>
  `The Shapley payoffs are estimated from ${samples} random coalitions, as over ${MOST_EXACT} bidders compete. ` +
  'The prices are in the core, but depend on the seed.';
/** A search that has found a blocking constraint still goes on for this many nodes. */
const FEWEST_NODES = 10;

/** How far each VCG payoff is lowered to mirror it, where together they exceed the least revenue by `excess`. */
export function mirrorShift(excess: number, bidders: number): number {
  return (2 * Math.max(excess, 0)) / bidders;
}

/** By winner, in ticks. `leastRevenue` is asked only for the mirrored point. */
export async function referencePoint(
  { reference, distance, samples }: CoreSelection,
  submarkets: readonly Submarket[],
  vcg: Prices,
  {
    solve,
    announce,
    leastRevenue,
  }: Pick<Allocated, 'solve' | 'announce'> & { leastRevenue: () => Promise<number> },
  seed: number,
): Promise<{ point: Prices; sampled: boolean }> {
  if (reference === 'vcg' || distance === 'leximin') return { point: vcg, sampled: false };
  if (reference === 'mirrored') {
    const payoffs = submarkets.flatMap(({ winners }) =>
      winners.map(({ bidder, value }) => [bidder, value - (vcg.get(bidder) ?? 0)] as const),
    );
    const excess = sum(payoffs.map(([, payoff]) => payoff)) - (await leastRevenue());
    const mirrored = payoffs.map(
      ([bidder, payoff]) =>
        [bidder, payoff - mirrorShift(excess, submarkets[0].market.auction.bidders.length)] as const,
    );
    return { point: new Map(mirrored), sampled: false };
  }
  const point = new Map<string, number>();
  let sampled = false;
  for (const part of submarkets) {
    const shapley =
      reference === 'shapley'
        ? await shapleyPayoffs(part, solve, { seed, samples }, (done) => announce('Shapley payoffs', done))
        : undefined;
    part.winners.forEach(({ bidder, value }, winner) =>
      point.set(bidder, reference === 'zero' ? 0 : value - (shapley?.payoffs[winner] ?? 0)),
    );
    sampled ||= shapley?.sampled ?? false;
  }
  return { point, sampled };
}

/** Core prices under any rule, by constraint generation against an exact master problem. */
export async function selectedPrices(
  cleared: ClearedMarket,
  vcg: Prices,
  selection: CoreSelection,
): Promise<Prices> {
  const { submarkets } = cleared;
  const { meter, deadline, seed } = cleared.context;
  const { counts } = meter;
  meter.enter('pricing');
  // The largest distance is that of the whole auction. Every other rule is a sum over submarkets.
  const parts = selection.distance === 'max' && submarkets.length > 1 ? [cleared] : submarkets;
  const leastRevenue = async (): Promise<number> =>
    sum((await selectedPrices(cleared, vcg, { ...selection, reference: 'vcg', distance: 'l2' })).values());
  const { point, sampled } = await referencePoint(
    selection,
    submarkets,
    vcg,
    { solve: cleared.solve, announce: cleared.announce, leastRevenue },
    seed,
  );
  const weightOf = new Map(
    weightsOf(selection, cleared, vcg).map((weight, winner) => [cleared.winners[winner].bidder, weight]),
  );
  const payments = new Map<string, number>();
  for (const part of parts.filter(({ winners }) => winners.length > 0)) {
    const { winners } = part;
    const constraints = new CoreConstraints(part);
    const separation = new Separation(part, cleared.solve);
    const prices = await selectPoint(selection, {
      vcg: winners.map(({ bidder }) => vcg.get(bidder) ?? 0),
      bids: winners.map(({ value }) => value),
      reference: winners.map(({ bidder }) => point.get(bidder) ?? 0),
      weights: wholeWeights(winners.map(({ bidder }) => weightOf.get(bidder) ?? 1)),
      known: cleared.knownAllocationsOf(part).flatMap((allocation) => constraints.separated(allocation)),
      betweenSteps: () => throwIfStopped(deadline),
      async separate(offered, blocks) {
        if (winners.length < 2) return;
        cleared.announce(`Core prices, iteration ${(counts.iterations ?? 0) + 1}`);
        meter.enter('separation');
        let found = 0;
        const consider = (allocation: Packing): void => {
          found += constraints.separated(allocation).filter(blocks).length;
        };
        const surpluses = winners.map(({ value }, winner) => value - offered[winner]);
        await separation.explore(surpluses, consider, (nodes) => found > 0 && nodes >= FEWEST_NODES);
        counts.iterations = (counts.iterations ?? 0) + Math.sign(found);
        counts.constraints = (counts.constraints ?? 0) + found;
        meter.enter('pricing');
      },
    });
    winners.forEach(({ bidder }, winner) => payments.set(bidder, prices[winner]));
  }
  if (sampled) cleared.warn(sampledNote(selection));
  if (selection.distance === 'l1' || selection.distance === 'max')
    cleared.warn(
      `Several core points can be equally near in the distance "${DISTANCES[selection.distance]}". Of those, the nearest in L2 is taken.`,
    );
  return payments;
}

/** Raising a payment never takes it out of the core, so long as winning stays worth it. */
export function roundedUp(outcome: Outcome, unit: number, auction: Auction): Outcome {
  const forgoneBy = forgoneByWinners(auction);
  const winners = outcome.winners.map((winner) => {
    const unrounded = winner.payment ?? 0;
    const near = Math.round(unrounded / unit);
    const forgone = forgoneBy(winner);
    const most = forgone > 0 ? Math.max(difference(winner.value, forgone), unrounded) : winner.value;
    const payment = Math.min(tidy((tidy(near * unit) >= unrounded ? near : near + 1) * unit), most);
    return { ...winner, payment, unrounded };
  });
  return { ...outcome, winners, revenue: tidy(sum(winners.map((winner) => winner.payment))) };
}
