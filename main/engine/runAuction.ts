import type { Auction } from '../../shared/auction/auction.ts';
import { hasResult } from '../../shared/outcome/outcome.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import { withSpend } from '../../shared/outcome/tenderOutcome.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import type { ExtraResults } from '../mechanisms/mechanisms.ts';
import { forVariation } from '../mechanisms/variation.ts';
import type { Archive, StartedRun } from './archive.ts';
import type { Control, Engine } from './engine.ts';
import type { Variant } from './variant.ts';

/** An auction that a script or a command hands to the engine. */
export interface GivenAuction {
  readonly auction: Auction;
  /** What its reader assumed. A result's JSON repeats it. */
  readonly warnings?: readonly string[];
  readonly archive?: Archive;
}

export interface FinishedRun extends Variant {
  readonly outcome: RunResult;
  readonly runId?: number;
  /** It was found in the archive, and not made afresh. */
  readonly reused?: boolean;
}

export interface FailedRun extends Variant {
  readonly error: unknown;
}

export interface RunControl extends Control {
  /** Hears of the finished runs before anything else is done with them. */
  readonly onRuns?: (runs: readonly FinishedRun[]) => void;
}

export interface RunOptions extends RunControl {
  /** What to run in place of the auction as it was given. */
  readonly variant?: Variant;
}

/** What `bidbench run --json` prints. */
export type ResultJson = RunResult &
  ExtraResults & {
    readonly noResult?: true;
    /** A tender's result has this in place of `welfare` and `revenue`. */
    readonly spend?: number | null;
  };

export function resultJson(result: RunResult, { warnings = [] }: GivenAuction): ResultJson {
  return {
    ...withSpend(result),
    warnings: [...warnings, ...result.warnings],
    ...(!hasResult(result) && { noResult: true }),
  };
}

export function settingsFor(variant: Variant, base: Auction, settings: RunSettings): RunSettings {
  return variant.scenario ? forVariation(base, variant.auction, settings) : settings;
}

function startRuns(
  engine: Engine,
  { auction, archive }: GivenAuction,
  variant: Variant,
  settings: readonly RunSettings[],
): StartedRun[] {
  if (archive) return archive.startRuns(variant, settings);
  return engine
    .submit(settings.map((each) => ({ ...settingsFor(variant, auction, each), auction: variant.auction })))
    .map((run) => ({ run, saved: run.result }));
}

/**
 * Runs every one of the settings on every variant, and waits for all, whatever becomes of the others.
 * The signal ends each run with the status `cancelled` and what it had found.
 */
export async function runAll(
  engine: Engine,
  given: GivenAuction,
  variants: readonly Variant[],
  settings: readonly RunSettings[],
  { signal, onProgress, onRuns }: RunControl,
): Promise<(FinishedRun | FailedRun)[]> {
  signal?.throwIfAborted();
  const started = variants.flatMap((variant) =>
    startRuns(engine, given, variant, settings).map((each) => ({ variant, ...each })),
  );
  for (const { run } of started) {
    run.onProgress = (progress): void => {
      // Runs go on side by side, and their phases would be a jumble, so only the first that is not over is heard.
      if (started.find((each) => !each.run.over)?.run === run) onProgress?.(progress);
    };
  }
  const cancel = (): void => started.forEach(({ run }) => run.stop('cancelled'));
  signal?.addEventListener('abort', cancel);
  const ended = await Promise.all(
    started.map(({ variant, id, saved }) =>
      saved.then(
        (outcome): FinishedRun => ({ ...variant, runId: id, outcome }),
        (error: unknown): FailedRun => ({ ...variant, error }),
      ),
    ),
  );
  signal?.removeEventListener('abort', cancel);
  onRuns?.(ended.filter((run) => 'outcome' in run));
  return ended;
}

/** Runs one mechanism on one auction, and throws if the run fails. */
export async function runAuction(
  engine: Engine,
  given: GivenAuction,
  settings: RunSettings,
  { variant = { auction: given.auction }, ...control }: RunOptions = {},
): Promise<FinishedRun & { json: ResultJson }> {
  const [ended] = await runAll(engine, given, [variant], [settings], control);
  if ('error' in ended) throw ended.error;
  return { ...ended, json: resultJson(ended.outcome, given) };
}
