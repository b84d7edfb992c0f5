import type { Auction } from '../../shared/auction/auction.ts';
import { changeText } from '../../shared/auction/scenario.ts';
import type { Document } from '../../shared/document/document.ts';
import { messageOf } from '../../shared/input/errors.ts';
import type { RunStanding } from '../../shared/outcome/caveats.ts';
import { hasResult } from '../../shared/outcome/outcome.ts';
import type { CoreVerdict } from '../studies/check/coreCheck.ts';
import { presentComparison } from '../studies/compare/presentComparison.ts';
import type { Engine } from './engine.ts';
import { resultJson, runAll } from './runAuction.ts';
import type { FailedRun, FinishedRun, GivenAuction, ResultJson, RunControl } from './runAuction.ts';
import type { NamedSettings } from './settings.ts';
import { studyAndKeep } from './studyAndKeep.ts';
import type { TitledRun } from './studyAndKeep.ts';
import type { Variant } from './variant.ts';

export type ComparedRun = (FinishedRun | FailedRun) & { readonly title: string; readonly mechanism: string };

/** What `bidbench compare --json` prints. */
export interface ComparisonJson {
  readonly runs: readonly (ResultJson & CoreVerdict & { readonly scenario?: string })[];
  readonly failures?: readonly { mechanism: string; scenario?: string; error: string }[];
}

export interface Comparison {
  readonly runs: readonly ComparedRun[];
  /** It compares the runs that have a result, and is absent if none has. */
  readonly document?: Document;
  readonly json: ComparisonJson;
}

/** A run that has just been made is not stale, and a scenario that cannot be made has been refused. */
function standingOf({ title, outcome, scenario }: TitledRun, base: Auction): RunStanding {
  return {
    title,
    outcome,
    auctionName: base.name,
    stale: false,
    scenario: scenario && {
      name: scenario.name,
      changes: scenario.changes.map((change) => changeText(change, base)),
      broken: false,
    },
  };
}

function comparisonJson(
  runs: readonly ComparedRun[],
  given: GivenAuction,
  verdictOn: (run: TitledRun) => CoreVerdict | undefined,
): ComparisonJson {
  const scenarioOf = ({ scenario }: Variant): { scenario?: string } =>
    scenario ? { scenario: scenario.name } : {};
  const failures = runs
    .filter((run) => 'error' in run)
    .map((run) => ({ mechanism: run.mechanism, ...scenarioOf(run), error: messageOf(run.error) }));
  return {
    runs: runs
      .filter((run) => 'outcome' in run)
      .map((run) => ({
        ...resultJson(run.outcome, given),
        ...scenarioOf(run),
        ...(verdictOn(run) ?? { inCore: null }),
      })),
    ...(failures.length > 0 && { failures }),
  };
}

/** Runs each mechanism on the auction and on each scenario. A run that fails does not stop the others. */
export async function compareMechanisms(
  engine: Engine,
  given: GivenAuction,
  mechanisms: readonly NamedSettings[],
  { scenarios = [], ...control }: RunControl & { readonly scenarios?: readonly Variant[] } = {},
): Promise<Comparison> {
  const base = { auction: given.auction };
  const settings = mechanisms.map((each) => each.settings);
  const ended = await runAll(engine, given, [base, ...scenarios], settings, control);
  const runs = ended.map((run, index): ComparedRun => {
    const { name } = mechanisms[index % mechanisms.length];
    return { ...run, mechanism: name, title: [name, run.scenario?.name].filter(Boolean).join(', ') };
  });
  const compared: TitledRun[] = runs
    .filter((run) => 'outcome' in run)
    .filter((run) => hasResult(run.outcome));
  if (compared.length === 0) return { runs, json: comparisonJson(runs, given, () => undefined) };

  // Runs that were cancelled are still set side by side, but no more time is spent on judging them.
  const { timeLimit } = settings[0];
  const { document, data } = await studyAndKeep(
    engine,
    given,
    { variant: base, runs: compared },
    { kind: 'compare' },
    control.signal?.aborted
      ? { timeLimit: 0 }
      : { ...control, timeLimit: timeLimit && timeLimit * compared.length },
  );
  const { verdicts } = data as { verdicts: CoreVerdict[] };
  const standings = compared.map((run) => standingOf(run, given.auction));
  return {
    runs,
    document: presentComparison(document, standings),
    json: comparisonJson(runs, given, (run) => verdicts[compared.indexOf(run)]),
  };
}
