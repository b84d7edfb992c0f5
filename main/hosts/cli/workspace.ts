import type { Auction } from '../../../shared/auction/auction.ts';
import type { Scenario } from '../../../shared/auction/scenario.ts';
import { at, InputError } from '../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { hasResult } from '../../../shared/outcome/outcome.ts';
import type { RunResult, ParameterValues } from '../../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { Engine } from '../../engine/engine.ts';
import type { Run } from '../../engine/run.ts';
import { DEFAULT_MECHANISM, mechanismById } from '../../mechanisms/mechanisms.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import { withFile } from '../../workbench/fileErrors.ts';
import type { Project } from '../../workbench/project.ts';
import { installationAt } from '../installation.ts';
import { tell, warn } from './terminal.ts';
import { watch } from './watch.ts';

export interface RunOptions extends ReadOptions {
  readonly mechanism?: string;
  readonly set?: ParameterValues;
  readonly seed: number;
  readonly workers?: number;
  readonly timeLimit?: number;
  readonly scenario?: readonly string[];
  readonly without?: readonly string[];
  readonly project?: string;
  readonly json?: boolean;
}

/** The file's auction, or a scenario on it. */
export interface Variant {
  readonly auction: Auction;
  readonly scenario?: Scenario;
}

export interface Finished extends Variant {
  readonly outcome: RunResult;
  /** Where there is a project. */
  readonly runId?: number;
}

export interface Failed extends Variant {
  readonly error: unknown;
  readonly runId?: number;
}

/** What a command that solves works on. */
export interface Workspace {
  readonly base: Auction;
  readonly scenarios: readonly Variant[];
  /** The reader's. */
  readonly warnings: readonly string[];
  readonly jobs: Engine;
  /** The project, with the variant's id in it. It is made on first use. */
  save(variant: Variant): Promise<{ project: Project; id: string } | undefined>;
  run(variants: readonly Variant[], settings: readonly RunSettings[]): Promise<(Finished | Failed)[]>;
  /** Throws if the run fails. */
  runOne(variant: Variant, settings: RunSettings): Promise<Finished>;
}

export function settingsOf({
  mechanism = DEFAULT_MECHANISM,
  set = {},
  seed,
  timeLimit,
}: RunOptions): RunSettings {
  return { mechanism, seed, timeLimit, parameters: resolveParameters(mechanismById(mechanism), set) };
}

export function onlyVariant({ base, scenarios }: Workspace): Variant {
  if (scenarios.length > 1) throw new InputError('only compare takes more than one --scenario or --without');
  return scenarios.at(0) ?? { auction: base };
}

/** A change that cannot be made is an error here, as nobody is looking at the scenario. */
async function scenariosOf(
  base: Auction,
  { scenario: files = [], without = [] }: RunOptions,
): Promise<Variant[]> {
  if (files.length + without.length === 0) return [];
  const { applyScenario, withoutBidder } = await import('../../../shared/auction/scenario.ts');
  const { readScenario } = await import('../../formats/scenarioReader.ts');
  const { bytesOf } = await import('../../workbench/auctionFiles.ts');
  const read = files.map((file) => ({ place: file, ...readScenario(bytesOf(file), file) }));
  return [
    ...read,
    ...without.map((bidder) => ({ place: '--without', scenario: withoutBidder(bidder), warnings: [] })),
  ].map(({ place, scenario, warnings }) => {
    warn(warnings);
    const { auction, problems } = applyScenario(base, scenario);
    const failed = problems.findIndex((problem) => problem !== null);
    if (failed >= 0)
      at(problems.length > 1 ? `${place}: change ${failed + 1}` : place, () => {
        throw new InputError(problems[failed] ?? '');
      });
    return { auction, scenario };
  });
}

/** `warnings` are the reader's. */
export function resultJson(outcome: RunResult, warnings: readonly string[]): object {
  return {
    ...outcome,
    warnings: [...warnings, ...outcome.warnings],
    ...(!hasResult(outcome) && { noResult: true }),
  };
}

type Started = Variant & { run: Run; saved: Promise<RunResult>; id?: number };

/** Waits for every run, whatever becomes of the others. */
function endOf(started: readonly Started[]): Promise<(Finished | Failed)[]> {
  const jobs = started.map(({ run }) => run);
  const endings = started.map(({ auction, scenario, id: runId, saved }) =>
    saved.then(
      (outcome) => ({ auction, scenario, runId, outcome }),
      (error: unknown) => ({ auction, scenario, runId, error }),
    ),
  );
  return watch(
    Promise.all(endings),
    () => (jobs.find(({ over }) => !over) ?? jobs[0]).progress,
    () => jobs.forEach((run) => run.stop('cancelled')),
  );
}

function announce(finished: readonly Finished[], project?: string): void {
  const ids = finished.flatMap(({ runId }) => runId ?? []);
  if (ids.length > 0) tell(`Saved as run${ids.length > 1 ? 's' : ''} ${ids.join(', ')} in ${project}.`);
  if (finished.some(({ outcome }) => outcome.status === 'cancelled')) process.exitCode = 1;
  warn([...new Set(finished.flatMap(({ outcome }) => outcome.warnings))]);
}

export async function withWorkspace(
  root: string,
  file: string,
  options: RunOptions,
  work: (workspace: Workspace) => Promise<void>,
): Promise<void> {
  const installation = installationAt(root);
  const jobs = new Engine(installation.worker, { workers: options.workers, mayBlock: true });
  let project: Project | undefined;
  try {
    const { readAuctionFile } = await import('../../workbench/auctionFiles.ts');
    const { auction: base, warnings } = await readAuctionFile(file, options);
    warn(warnings);
    const ids = new Map<Scenario | undefined, string>();
    const save: Workspace['save'] = async ({ scenario }) => {
      const path = options.project;
      if (path === undefined) return undefined;
      // Loaded on demand, as a run without a project needs no SQLite.
      const { Project } = await import('../../workbench/project.ts');
      const { addScenario } = await import('../../workbench/subjects.ts');
      Project.createIfMissing(path, installation);
      const open = (project ??= new Project(path, installation, jobs));
      const id =
        ids.get(scenario) ??
        withFile(path, () =>
          scenario ? addScenario(open.store, open.adopt(base), scenario) : open.adopt(base),
        );
      ids.set(scenario, id);
      return { project: open, id };
    };
    const run: Workspace['run'] = async (variants, settings) => {
      const started: Started[] = [];
      for (const variant of variants) {
        const place = await save(variant);
        const runs = place
          ? withFile(place.project.path, () => place.project.startRuns([place.id], settings))
          : jobs
              .submit(
                settings.map((each) => ({
                  ...(variant.scenario ? forVariation(base, variant.auction, each) : each),
                  auction: variant.auction,
                })),
              )
              .map((run) => ({ run, saved: run.result }));
        started.push(...runs.map((each) => ({ ...variant, ...each })));
      }
      const ended = await endOf(started);
      announce(
        ended.filter((each) => 'outcome' in each),
        options.project,
      );
      return ended;
    };
    const runOne: Workspace['runOne'] = async (variant, settings) => {
      const [ended] = await run([variant], [settings]);
      if ('error' in ended) throw ended.error;
      return ended;
    };
    await work({ base, scenarios: await scenariosOf(base, options), warnings, jobs, save, run, runOne });
  } finally {
    await project?.close();
    jobs.close();
  }
}
