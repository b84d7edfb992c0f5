// Lai and Parkes, "Monotone Branch-and-Bound Search for Restricted Combinatorial Auctions" (2012).
import { tidy } from '../../../shared/numbers/amounts.ts';
import { byDecisionChange } from '../../../shared/outcome/effort.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import { counted } from '../../../shared/text/wording.ts';
import { boundOf } from '../../market/bound.ts';
import { compileMarket, toMoney, toTicks } from '../../market/market.ts';
import type { Market } from '../../market/market.ts';
import {
  floorOf,
  netPrices,
  outcomeAtCriticalValues,
  truthfulness,
  withTruthfulnessWarning,
} from '../../market/singleMinded.ts';
import { fillGreedily, valueOf } from '../../solver/packingModel.ts';
import type { Mechanism, RunContext } from '../mechanism.ts';
import { paced } from '../pace.ts';
import { discretise, levelOf, priceAt, suggestMaxValue } from './instance.ts';
import type { Instance } from './instance.ts';
import { ironWinner, searchPlainly } from './ironing.ts';
import type { CHECKERS, Searched } from './ironing.ts';
import { MONOTONE_PARAMETERS, withDefaults } from './parameters.ts';
import { MONOTONE_PARTICULARS } from './particulars.ts';
import type { MonotoneResults } from './results.ts';

/** Enough for the relaxation of any auction that can be searched. */
const BOUND_WORK = 1e11;

/** A search with this many leaves can spare the time for the relaxation's bound. */
const MANY_LEAVES = 200;

const STOPPED = 'The run was stopped before every winner was checked, so it has no guarantee.';

function gridWarnings(market: Market, maxValue: number, suggested: boolean): string[] {
  if (suggested)
    return [
      `maxValue was set to ${maxValue} from the bids. The guarantee assumes that it was announced beforehand.`,
    ];
  const above = netPrices(market).filter((price) => price > maxValue).length;
  return above === 0 ? [] : [`${counted(above, 'bid')} above maxValue counted as ${maxValue}.`];
}

function searchWithProgress(
  market: Market,
  instance: Instance,
  context: RunContext,
  save: (outcome: Outcome) => void,
): Searched {
  const { counts } = context.meter;
  const quickBound = boundOf(market, { mostWork: 0 });
  let relaxedBound: number | undefined;
  let best = fillGreedily(market.model, market.values, []);
  const show = (phase: string): void => {
    const outcome = outcomeAtCriticalValues(market, best, relaxedBound ?? quickBound);
    save(outcome);
    context.progress({ phase, best: outcome.objective, bound: outcome.bound ?? undefined });
  };
  show('Searching');
  const searched = searchPlainly(
    instance,
    context.deadline,
    paced(({ incumbent, leaves }, { leaf }) => {
      counts.lpSolves = 2 * leaves.size - 1;
      const proved = incumbent ? `, proved to γ = ${(incumbent.value / leaf.value).toFixed(4)}` : '';
      const found = incumbent?.piece.packing ?? [];
      if (valueOf(found, market.values) > valueOf(best, market.values)) best = found;
      if (leaves.size >= MANY_LEAVES) relaxedBound ??= boundOf(market);
      show(`Searching${proved}`);
    }),
  );
  counts.lpSolves = searched.lpSolves;
  return searched;
}

async function iron(
  market: Market,
  searched: Searched & { sensitivity: keyof typeof CHECKERS },
  context: RunContext,
  save: (outcome: Outcome) => void,
): Promise<Outcome> {
  const { instance, packing, rootBasis } = searched;
  const { counts, effort } = context.meter;
  const bound = boundOf(market, { near: rootBasis, mostWork: BOUND_WORK });
  const welfareBefore = outcomeAtCriticalValues(market, packing, bound).welfare;
  const criticals = new Map<number, number>();
  const losses = new Map<number, number>();
  const outcomeSoFar = (): Outcome & MonotoneResults => {
    const ironedOut = packing.flatMap((column) => {
      const { bidder, id, price } = market.bids[column];
      const losesAt = losses.get(column);
      return losesAt === undefined ? [] : { bidder, bid: id, value: price, losesAt };
    });
    const kept = packing.filter((column) => !losses.has(column));
    return {
      ...outcomeAtCriticalValues(market, kept, bound, criticals),
      ironing: { welfareBefore, gridStep: instance.step, ironedOut },
    };
  };
  const report = (): void => {
    const [done, outcome] = [criticals.size + losses.size, outcomeSoFar()];
    save(outcome);
    context.progress({
      phase: `Ironing winner ${Math.min(done + 1, packing.length)} of ${packing.length}`,
      fraction: done / Math.max(packing.length, 1),
      best: outcome.objective,
      bound: outcome.bound ?? undefined,
    });
  };
  const noteParallel = (checking: number): void => {
    const seconds = Math.round(100_000 * ((effort.seconds.search ?? 0) + checking)) / 100_000;
    counts.parallelSeconds = Math.max(counts.parallelSeconds ?? 0, seconds);
  };
  noteParallel(0);
  report();
  const reportIfDue = packing.length > 500 ? paced(report) : report;
  await context.spread(
    ironWinner,
    searched,
    packing.map((agent) => ({ agent, lowest: levelOf(toMoney(market, floorOf(market, agent)), instance) })),
    ({ losesAt, winsFrom = 0, lpSolves, changes, seconds }, index) => {
      const column = packing[index];
      if (losesAt === undefined) criticals.set(column, toTicks(market, tidy(winsFrom * instance.step)));
      else losses.set(column, priceAt(market, column, losesAt * instance.step));
      counts.lpSolves = (counts.lpSolves ?? 0) + lpSolves;
      noteParallel(seconds);
      if (changes) {
        const steps = byDecisionChange((kind) =>
          changes[kind].map((count, bin) => count + (counts.decisionChangeSteps?.[kind][bin] ?? 0)),
        );
        counts.decisionChangeSteps = steps;
        counts.decisionChanges = byDecisionChange((kind) => steps[kind].reduce((a, b) => a + b));
      }
      reportIfDue();
    },
  );
  return outcomeSoFar();
}

export const monotone: Mechanism = {
  id: 'monotone',
  name: 'Monotone search',
  family: 'truthful',
  summary: 'Branch-and-bound to a tolerance, less any winner who would lose with a higher bid.',
  parameters: MONOTONE_PARAMETERS,
  ...MONOTONE_PARTICULARS,
  tasks: [ironWinner],
  guarantees: (auction, parameters) => [
    truthfulness(
      auction,
      `, if its package is known${Object.hasOwn(parameters, 'maxValue') ? '' : ' and the highest value was announced beforehand'}`,
    ),
    {
      property: 'Efficient',
      holds: false,
      reason: `The search reaches ${tidy(100 * Number(withDefaults(auction, parameters).gamma))}% of the optimum of the rounded bids. Ironing may then remove winners.`,
    },
  ],
  async run(auction, parameters, context) {
    context.meter.enter('search');
    const compiled = withTruthfulnessWarning(compileMarket(auction));
    const suggested = !Object.hasOwn(parameters, 'maxValue');
    const maxValue = suggested ? suggestMaxValue(compiled) : Number(parameters.maxValue);
    const settled = { ...withDefaults(auction, parameters), maxValue };
    const warnings = [...compiled.warnings, ...gridWarnings(compiled, maxValue, suggested)];
    const market = { ...compiled, warnings };
    const save = (outcome: Outcome): void =>
      context.checkpoint({ ...outcome, settled, warnings: [...warnings, STOPPED] });
    const instance = discretise(market, settled, context.seed);
    const searched = searchWithProgress(market, instance, context, save);
    context.meter.enterOwn('ironing');
    const sensitivity = parameters.sensitivity as keyof typeof CHECKERS;
    const outcome = await iron(market, { ...searched, sensitivity }, context, save);
    return { status: 'approximate', outcome: { ...outcome, settled } };
  },
};
