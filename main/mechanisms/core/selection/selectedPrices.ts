import type { Auction } from '../../../../shared/auction/auction.ts';
import { forgoneByWinners } from '../../../../shared/auction/emptyBids.ts';
import { difference, sum, tidy } from '../../../../shared/numbers/amounts.ts';
import type { Outcome } from '../../../../shared/outcome/outcome.ts';
import type { Prices } from '../../../market/outcome.ts';
import type { Submarket } from '../../../market/submarkets.ts';
import type { Packing } from '../../../solver/packingModel.ts';
import { throwIfStopped } from '../../../solver/solver.ts';
import type { Allocated } from '../../exact/allocate.ts';
import type { RunContext } from '../../mechanism.ts';
import { CoreConstraints } from '../coreConstraints.ts';
import { Separation } from '../../exact/separation.ts';
import { DISTANCES, weightsOf, wholeWeights } from './selection.ts';
import type { CoreSelection } from './selection.ts';
import { selectPoint } from './selectPoint.ts';
import { MOST_EXACT, shapleyPayoffs } from './shapley.ts';

const sampledNote = ({ samples }: CoreSelection): string =>
  `The Shapley payoffs are estimated from ${samples} random coalitions, as over ${MOST_EXACT} bidders compete. ` +
  'The prices are in the core, but depend on the seed.';
/** A search that has found a blocking constraint still goes on for this many nodes. */
const FEWEST_NODES = 10;

/** By winner, in ticks. */
export async function referencePoint(
  { reference, distance, samples }: CoreSelection,
  submarkets: readonly Submarket[],
  vcg: Prices,
  { solve, announce }: Pick<Allocated, 'solve' | 'announce'>,
  seed: number,
): Promise<{ point: Prices; sampled: boolean }> {
  if (reference === 'vcg' || distance === 'leximin') return { point: vcg, sampled: false };
  const point = new Map<string, number>();
  let sampled = false;
  for (const cleared of submarkets) {
    const shapley =
      reference === 'shapley'
        ? await shapleyPayoffs(cleared, solve, { seed, samples }, (done) => announce('Shapley payoffs', done))
        : undefined;
    cleared.winners.forEach(({ bidder, value }, winner) =>
      point.set(bidder, reference === 'zero' ? 0 : value - (shapley?.payoffs[winner] ?? 0)),
    );
    sampled ||= shapley?.sampled ?? false;
  }
  return { point, sampled };
}

/** Core prices under any rule, by constraint generation against an exact master problem. */
export async function selectedPrices(
  selection: CoreSelection,
  allocated: Allocated,
  submarkets: readonly Submarket[],
  { prices: vcg, marginals }: { prices: Prices; marginals: ReadonlyMap<string, readonly Packing[]> },
  { meter, deadline, seed }: RunContext,
): Promise<{ payments: Prices; notes: string[] }> {
  const { counts } = meter;
  meter.enter('pricing');
  // The largest distance is that of the whole auction. Every other rule is a sum over submarkets.
  const parts = selection.distance === 'max' && submarkets.length > 1 ? [allocated] : submarkets;
  const { point, sampled } = await referencePoint(selection, submarkets, vcg, allocated, seed);
  const payments = new Map<string, number>();
  for (const cleared of parts) {
    const { winners } = cleared;
    const [constraints, separation] = [
      new CoreConstraints(cleared),
      new Separation(cleared, allocated.solve),
    ];
    const met = cleared === allocated ? [] : winners.flatMap(({ bidder }) => marginals.get(bidder) ?? []);
    const prices = await selectPoint(selection, {
      vcg: winners.map(({ bidder }) => vcg.get(bidder) ?? 0),
      bids: winners.map(({ value }) => value),
      reference: winners.map(({ bidder }) => point.get(bidder) ?? 0),
      weights: wholeWeights(weightsOf(selection, cleared)),
      known: met.flatMap((allocation) => constraints.separated(allocation)),
      betweenSteps: () => throwIfStopped(deadline),
      async separate(offered, blocks) {
        if (winners.length < 2) return;
        allocated.announce(`Core prices, iteration ${(counts.iterations ?? 0) + 1}`);
        meter.enter('separation');
        let found = 0;
        const consider = (allocation: Packing): void =>
          void (found += constraints.separated(allocation).filter(blocks).length);
        const surpluses = winners.map(({ value }, winner) => value - offered[winner]);
        await separation.explore(surpluses, consider, (nodes) => found > 0 && nodes >= FEWEST_NODES);
        counts.iterations = (counts.iterations ?? 0) + Math.sign(found);
        counts.constraints = (counts.constraints ?? 0) + found;
        meter.enter('pricing');
      },
    });
    winners.forEach(({ bidder }, winner) => payments.set(bidder, prices[winner]));
  }
  const tieBreak = `Several core points can be equally near in the distance "${DISTANCES[selection.distance]}". Of those, the nearest in L2 is taken.`;
  return {
    payments,
    notes: [
      ...(sampled ? [sampledNote(selection)] : []),
      ...(['l1', 'max'].includes(selection.distance) ? [tieBreak] : []),
    ],
  };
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
