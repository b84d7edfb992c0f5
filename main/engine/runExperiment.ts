import type { Auction } from '../../shared/auction/auction.ts';
import { usualTarget } from '../../shared/game/game.ts';
import type { Game } from '../../shared/game/game.ts';
import { messageOf } from '../../shared/input/errors.ts';
import { VERSION } from '../../shared/project/version.ts';
import type { CellResult, Experiment } from '../../shared/studies/experiment.ts';
import { counted } from '../../shared/text/wording.ts';
import { documentText } from '../formats/text/documentText.ts';
import { cellOfEquilibrium } from '../studies/equilibria/equilibriumCell.ts';
import { comparisonsOf } from '../studies/experiments/papers/published.ts';
import type { Comparison } from '../studies/experiments/papers/published.ts';
import { Plan } from '../studies/experiments/plan.ts';
import { Results } from '../studies/experiments/results.ts';
import type { CellRequest } from '../studies/experiments/runCell.ts';
import { summaryOf } from '../studies/experiments/summary.ts';
import type { Control, Engine, TaskName } from './engine.ts';
import { OutOfTime } from './errors.ts';
import { findEquilibrium } from './findEquilibrium.ts';
import type { SearchControl } from './findEquilibrium.ts';
import { codeOf } from './rules/chosenRules.ts';

const CELL: TaskName<null, CellRequest, CellResult> = { id: 'cell' };

/** A cell's time limit applies to its run and to each of its two checks. */
const LIMITS_IN_A_CELL = 3;
/** A worker has this much longer, in which to start and to draw its auction. */
const GRACE_SECONDS = 20;

async function searchCell(
  engine: Engine,
  game: Game,
  { problem, treatment, seed, epsilon }: CellRequest,
  control: SearchControl,
): Promise<CellResult> {
  const settings = {
    mechanism: treatment.id,
    rule: treatment.rule,
    parameters: treatment.factors,
    seed,
    timeLimit: problem.timeLimit,
  };
  const startedAt = performance.now();
  const found = await findEquilibrium(
    engine,
    { game, settings, target: epsilon ?? usualTarget(game) },
    control,
  );
  return cellOfEquilibrium(found, Math.round(performance.now() - startedAt) / 1000);
}

async function runCell(engine: Engine, request: CellRequest, control: SearchControl): Promise<CellResult> {
  const [{ timeLimit, game }, { signal }] = [request.problem, control];
  try {
    if (game) return await searchCell(engine, game, request, control);
    const giveUpAfter = LIMITS_IN_A_CELL * timeLimit + GRACE_SECONDS;
    const code = codeOf(request.treatment.rule);
    return await engine.perform(CELL, null, request, { signal, giveUpAfter, code });
  } catch (error) {
    if (error instanceof OutOfTime) return { state: 'time-limit', figures: { seconds: timeLimit } };
    return { state: 'failed', error: messageOf(error), figures: {} };
  }
}

export interface CellsToRun {
  readonly plan: Plan;
  readonly indices: Iterable<number>;
  /** The auctions that the experiment names, and does not draw. */
  readonly auctions: ReadonlyMap<string, Auction>;
}

function* requestsOf({ plan, indices, auctions }: CellsToRun): Generator<[number, CellRequest]> {
  const { measures, untilLimit, epsilon } = plan.experiment;
  for (const index of indices) {
    const cell = plan.cellAt(index);
    const stored = cell.problem.recipe ? undefined : auctions.get(cell.problem.id);
    yield [index, { ...cell, measures, untilLimit, epsilon, stored }];
  }
}

/** Keeps every worker busy with the next cell. Once `signal` is aborted, the cells under way are dropped, but for
 * equilibria, which are kept as unfinished. `onMoved` hears of an equilibrium while it is searched for. */
export async function runCells(
  engine: Engine,
  cells: CellsToRun,
  signal: AbortSignal | undefined,
  onResult: (index: number, result: CellResult) => void,
  onMoved?: (index: number, result: CellResult) => void,
): Promise<void> {
  const requests = requestsOf(cells);
  const lane = async (): Promise<void> => {
    // Each lane has a signal of its own, since Node warns of one that has many listeners.
    const own = AbortSignal.any(signal ? [signal] : []);
    for (const [index, request] of requests) {
      const result = await runCell(engine, request, {
        signal: own,
        onMoved: (moving) => onMoved?.(index, cellOfEquilibrium(moving)),
      });
      if (!own.aborted || result.equilibrium) onResult(index, result);
      if (own.aborted) return;
    }
  };
  await Promise.all(Array.from({ length: engine.workers }, lane));
}

/** Runs a whole experiment, and keeps its cells in memory. It rejects with the signal's reason. */
export async function runExperiment(
  engine: Engine,
  experiment: Experiment,
  auctions: ReadonlyMap<string, Auction>,
  { signal, onProgress }: Control = {},
): Promise<Results> {
  const plan = new Plan(experiment);
  const cells = new Map<number, CellResult>();
  await runCells(engine, { plan, indices: Array(plan.size).keys(), auctions }, signal, (index, result) => {
    cells.set(index, result);
    onProgress?.({
      phase: `${cells.size} of ${counted(plan.size, 'cell')}`,
      fraction: cells.size / plan.size,
    });
  });
  signal?.throwIfAborted();
  return new Results(plan, cells, [VERSION]);
}

/** What `bidbench experiment --json` prints. */
export interface ExperimentJson {
  readonly name: string;
  readonly planned: number;
  readonly cells: ReturnType<Results['records']>;
  /** Where the experiment names a paper's figures. */
  readonly published?: Comparison[];
  /** The tables as plain text. */
  readonly explanation: string;
  readonly stale?: boolean;
}

/** `marks` say whether a project's auctions have changed since the cells were run. */
export function experimentJson(
  results: Results,
  { stale, caveats }: { stale?: boolean; caveats?: readonly string[] } = { stale: false },
): ExperimentJson {
  const { size, experiment } = results.plan;
  const published = comparisonsOf(results);
  const explanation = documentText({ ...summaryOf(results), caveats });
  return {
    name: experiment.name,
    planned: size,
    cells: results.records(),
    ...(published && { published }),
    explanation,
    stale,
  };
}
