import { isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { splitParameters } from '../../../shared/clock/designs.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Effort } from '../../../shared/outcome/effort.ts';
import { hasResult } from '../../../shared/outcome/outcome.ts';
import type { Outcome } from '../../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import type { CellResult } from '../../../shared/studies/experiment.ts';
import { clockResultOf } from '../../bidding/clock/clockResult.ts';
import { simulate } from '../../bidding/clock/simulate.ts';
import type { ClockRequest } from '../../bidding/clock/simulate.ts';
import { generateAuction } from '../../generators/generators.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { deadlineIn, Stopped } from '../../solver/solver.ts';
import { checkCore } from '../check/coreCheck.ts';
import type { Tools } from '../study.ts';
import { cellOfClock } from './clockMeasures.ts';
import { influencesIn } from './influence.ts';
import { MOMENTS } from './measures.ts';
import type { Cell } from './plan.ts';

export interface CellRequest extends Cell {
  /** For a problem without a recipe. */
  readonly stored?: Auction;
  readonly measures: readonly string[];
  readonly untilLimit?: boolean;
  readonly epsilon?: number;
}

const NO_TOTALS = { objective: undefined, welfare: undefined, revenue: undefined };

/** The next cell is mostly on the same auction. */
let last: { key: string; auction: Auction } | undefined;

export function auctionOf({ problem: { id, recipe }, seed, stored }: Cell & { stored?: Auction }): Auction {
  if (!recipe) {
    if (!stored) throw new InputError(`The experiment has no auction called ${id}.`);
    return stored;
  }
  const key = JSON.stringify([id, recipe, seed]);
  if (last?.key !== key) last = { key, auction: generateAuction(id, recipe.size, recipe.parameters, seed) };
  return last.auction;
}

/** The rounds and the sealed stage that a cell with a design stands for. */
export function clockOf(cell: Cell & { stored?: Auction }): { request: ClockRequest; settings: RunSettings } {
  const { problem, treatment, seed } = cell;
  const { design, ...given } = treatment.factors;
  const named = { mechanism: treatment.id, rule: treatment.rule };
  const split = splitParameters(String(design), given, mechanismFor(named));
  return {
    request: {
      world: problem.isWorld ? problem.id : auctionOf(cell),
      design: String(design),
      parameters: split.design,
      seed,
    },
    settings: { ...named, parameters: split.mechanism, seed, timeLimit: problem.timeLimit },
  };
}

async function measureClock(cell: CellRequest, tools: Tools): Promise<CellResult> {
  const [{ request, settings }, deadline, startedAt] = [
    clockOf(cell),
    deadlineIn(cell.problem.timeLimit),
    performance.now(),
  ];
  const simulated = await simulate(request, deadline, () => {});
  const { outcome, status } = await tools.run(simulated.sealed, settings, { deadline });
  return cellOfClock(
    clockResultOf(simulated, outcome, status),
    Math.round(performance.now() - startedAt) / 1000,
  );
}

function figuresOf(outcome: Outcome, effort: Effort, exact: boolean): CellResult['figures'] {
  const { objective, welfare, revenue, winners, settled } = outcome;
  const { search, decisionChanges, iterations, seconds } = effort;
  const hasVcg = winners.every(({ vcg }) => typeof vcg === 'number');
  const optimum = exact && outcome.bound === objective ? objective : undefined;
  return {
    objective,
    welfare,
    revenue: revenue ?? undefined,
    optimum,
    vcgRevenue:
      optimum !== undefined && hasVcg ? winners.reduce((total, { vcg }) => total + (vcg ?? 0), 0) : undefined,
    steps: settled?.steps as number | undefined,
    lpSolves: effort.lpSolves ?? search?.lpSolves,
    parallelSeconds: effort.parallelSeconds,
    branchChanges: decisionChanges?.branchVariable,
    selectChanges: decisionChanges?.selectNode,
    iterations,
    generationSeconds:
      iterations === undefined ? undefined : (seconds.separation ?? 0) + (seconds.pricing ?? 0),
    nodes: search?.nodes,
    foundShare: search?.provedAfter ? search.foundAfter / search.provedAfter : undefined,
  };
}

async function measure(request: CellRequest, tools: Tools): Promise<CellResult> {
  const { treatment, problem, seed, measures, untilLimit } = request;
  const auction = auctionOf(request);
  if (isTender(auction)) throw new InputError('An experiment measures sales, and this is a tender.');
  const named = { mechanism: treatment.id, rule: treatment.rule };
  const mechanism = mechanismFor(named);
  const parameters = resolveParameters(mechanism, treatment.factors);
  const anytime = mechanism.family === 'anytime';
  const deadline = deadlineIn(problem.timeLimit);
  // An anytime search that sees no limit takes its usual steps, and so can be repeated.
  if (anytime && !untilLimit) deadline.secondsLeft = () => Infinity;
  const run = await tools.run(auction, { ...named, parameters, seed }, { deadline });
  const { status, outcome, effort } = run;
  const seconds = Math.round(100_000 * run.seconds) / 100_000;
  const state = status === 'time-limit' && !(anytime && untilLimit) ? 'time-limit' : 'done';
  const figures = {
    ...figuresOf(outcome, effort, mechanism.family === 'exact'),
    ...mechanism.figures?.(auction, outcome),
    // A search that was given this time to run, and found nothing in it, does score nothing.
    ...(state !== 'done' && !hasResult({ ...outcome, status }) && NO_TOTALS),
    seconds,
  };
  if (measures.includes('inCore')) {
    const result = { ...outcome, ...named, parameters, seed, status, seconds };
    const timed = { ...tools, deadline: deadlineIn(problem.timeLimit), progress: (): void => {} };
    const { inCore } = (await checkCore({ title: '', auction, outcome: result }, timed)).data;
    if (inCore !== null) Object.assign(figures, { inCore: Number(inCore) });
  }
  Object.assign(figures, await influencesIn(auction, request, measures));
  const { trace, decisionChangeSteps } = effort;
  const valueAt = (share: number): number =>
    share === 1
      ? outcome.objective
      : (trace?.findLast((point) => point.seconds <= share * problem.timeLimit)?.value ?? 0);
  return {
    state,
    figures,
    curves:
      trace && untilLimit
        ? { objective: MOMENTS.map(valueAt) }
        : measures.includes('branchChanges')
          ? decisionChangeSteps
          : undefined,
  };
}

/** A fault of the input fails the cell. Any other error is thrown, as it may have spoilt the worker. */
export function runCell(request: CellRequest, tools: Tools): Promise<CellResult> {
  const work = Object.hasOwn(request.treatment.factors, 'design') ? measureClock : measure;
  return work(request, tools).catch((error: unknown): CellResult => {
    if (error instanceof Stopped) return { state: 'time-limit', figures: {} };
    if (error instanceof InputError) return { state: 'failed', error: error.message, figures: {} };
    throw error;
  });
}
