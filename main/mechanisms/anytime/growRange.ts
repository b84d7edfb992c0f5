// Parkes and Schoenebeck's GrowRange, as section 4.4 of Naim's thesis describes it.
import { hasReserves } from '../../../shared/auction/auction.ts';
import { hashText } from '../../../shared/numbers/hash.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import { boundOf } from '../../market/bound.ts';
import { compileMarket } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import { buildModel, entriesOf } from '../../solver/packingModel.ts';
import type { Entry } from '../../solver/packingModel.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import { allocate } from '../exact/allocate.ts';
import { ClearedMarket } from '../exact/clearedMarket.ts';
import { marginalEconomy } from '../exact/marginalEconomies.ts';
import { vcg } from '../exact/vcg.ts';
import { VCG_PRICE } from '../explaining/phrases.ts';
import type { Mechanism, RunContext } from '../mechanism.ts';
import { BRIEFLY, NOT_EFFICIENT, stepsOf, stepsParameter, Trace } from './anytime.ts';
import { Bundles } from './bundles.ts';
import { reasonWithin, searchReport } from './particulars.ts';
import { SCHEDULE_PARAMETERS, scheduleOf, stoppingText } from './rangeSchedule.ts';

const USUAL_STEPS = 250;

/**
 * The market in which only the bundles of the range are for sale. A bid has a column for each bundle that
 * could satisfy it, or only for its own package once that is in, as no other can then do better.
 */
function withinRange(market: Market, bundles: Bundles, range: readonly number[]): Market {
  const inRange = new Set(range);
  const pairs = range.flatMap((bundle) =>
    bundles
      .columnsInside(bundle)
      .filter((column) => bundles.ownOf[column] === bundle || !inRange.has(bundles.ownOf[column]))
      .map((column) => ({ bundle, column })),
  );
  pairs.sort((a, b) => a.column - b.column || a.bundle - b.bundle);
  const capacities = [...market.model.capacities];
  const columns = [...Map.groupBy(pairs, ({ column }) => column)].flatMap(([column, own]) => {
    const rules = entriesOf(market.model, column).filter(([row]) => row >= bundles.supplies.length);
    const once: Entry[] = own.length > 1 ? [[capacities.push(1) - 1, 1]] : [];
    return own.map(({ bundle }) => [...bundles.list[bundle].entries, ...rules, ...once]);
  });
  const bids = pairs.map(({ column }) => market.bids[column]);
  return {
    ...market,
    model: buildModel(capacities, columns),
    bids,
    columnsOf: Map.groupBy(bids.keys(), (column) => bids[column].bidder),
    values: Float64Array.from(pairs, ({ column }) => market.values[column]),
    reserves: Float64Array.from(pairs, ({ column }) => market.reserves[column]),
  };
}

/** Nothing is saved on the way, so that a stop falls back on the last range that was priced in full. */
async function vcgWithin(ranged: Market, bound: number | undefined, context: RunContext): Promise<Outcome> {
  const quiet = { ...context, checkpoint: (): void => {}, progress: (): void => {} };
  const allocated = await allocate(ranged, { solver: 'auto', ties: 'any' }, quiet);
  const payments = await new ClearedMarket(allocated, quiet).pricesUnder(vcg);
  return outcomeOf(ranged, allocated.winners, { bound, payments });
}

export const growRange: Mechanism = {
  id: 'grow-range',
  name: 'Grow range',
  family: 'anytime',
  usualSteps: USUAL_STEPS,
  report: searchReport,
  ruleText: () =>
    `The best bids win among a range of packages drawn at random, and each winner pays ${VCG_PRICE} within that range.`,
  explainPrice: (question) => reasonWithin('range of bundles', question),
  summary: 'VCG within a range of bundles that grows at random, whatever their prices.',
  parameters: [stepsParameter('Each adds a bundle to the range.', USUAL_STEPS), ...SCHEDULE_PARAMETERS],
  tasks: [marginalEconomy],
  guarantees: (auction, parameters) => [
    hasReserves(auction) && auction.rules.reserveMethod === 'bounds-only'
      ? {
          property: 'Truthful',
          holds: false,
          reason: "This auction's reserves only bound payments, so a misreport can pay.",
        }
      : {
          property: 'Truthful for fixed steps',
          holds: true,
          reason: `No misreport of values gains, given the packages. ${stoppingText(parameters)}`,
        },
    NOT_EFFICIENT,
  ],
  async run(auction, parameters, context) {
    const { meter, seed } = context;
    const trace = new Trace();
    meter.enter('allocation');
    const market = compileMarket(auction);
    const bundles = new Bundles(market);
    const draws = bundles.list.map(({ key }) => hashText(key, seed));
    const order = [...draws.keys()].sort((a, b) => draws[a] - draws[b]);
    const steps = stepsOf(parameters, context, USUAL_STEPS);
    const last = Math.min(steps, order.length);
    const bound = boundOf(market, BRIEFLY);
    const schedule = scheduleOf(parameters, seed);
    for (let size = 0; ;) {
      const ranged = withinRange(market, bundles, order.slice(0, size));
      const outcome = await vcgWithin(ranged, size < order.length ? bound : undefined, context);
      if (size === last || schedule.keeps(size)) {
        trace.add(size, outcome.objective);
        meter.counts.trace = trace.endingWith(size, outcome.objective);
        if (size === last)
          return {
            status: 'approximate',
            outcome: { ...outcome, settled: { steps: steps < Infinity ? steps : last } },
          };
        const warnings = [...outcome.warnings, schedule.stopped];
        context.checkpoint({ ...outcome, settled: { steps: size }, warnings });
      }
      size = Math.min(schedule.after(size), last);
      context.progress({
        phase: `Pricing ${size} of ${order.length} bundles`,
        fraction: size / last,
        best: outcome.objective,
        bound: outcome.bound ?? undefined,
      });
      throwIfStopped(context.deadline);
    }
  },
};
