import type { Auction } from '../../../shared/auction/auction.ts';
import { changeText } from '../../../shared/auction/scenario.ts';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import type { RunStanding } from '../../../shared/outcome/caveats.ts';
import { hasResult, isStopped, stoppedEarly } from '../../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { printable } from '../../../shared/text/printable.ts';
import { quote } from '../../../shared/text/wording.ts';
import { documentText } from '../../formats/text/documentText.ts';
import { mechanismById } from '../../mechanisms/mechanisms.ts';
import type { CoreVerdict } from '../../studies/check/coreCheck.ts';
import { presentComparison } from '../../studies/compare/presentComparison.ts';
import type { Studied } from '../../studies/studies.ts';
import { ask } from './ask.ts';
import type { Titled } from './ask.ts';
import { exitStatusFor } from './exitStatus.ts';
import { withOwnSettings } from './options.ts';
import { print, printJson, tell } from './terminal.ts';
import { resultJson, settingsOf, withWorkspace } from './workspace.ts';
import type { Failed, Finished, RunOptions, Workspace } from './workspace.ts';

type Entry = (Finished | Failed) & { readonly title: string; readonly mechanism: string };

/** The runs that have a result are compared. The comparison is absent if none has. */
interface Comparison {
  readonly entries: readonly Entry[];
  readonly compared: readonly Titled[];
  readonly studied?: Studied;
}

/** `--set` goes to every mechanism that has the parameter, and `core:distance=l1` to one alone. */
function settingsToCompare(named: readonly string[], options: RunOptions): RunSettings[] {
  const chosen = named.map(withOwnSettings).map(([id, own]) => ({ mechanism: mechanismById(id), own }));
  const common = Object.entries(options.set ?? {});
  const takes = ({ mechanism }: (typeof chosen)[number], key: string): boolean =>
    mechanism.parameters.some((parameter) => parameter.key === key);
  const unknown = common.find(([key]) => !chosen.some((each) => takes(each, key)));
  if (unknown) throw new InputError(`none of these mechanisms has a parameter ${quote(unknown[0])}`);
  return chosen.map((each) => {
    const set = { ...Object.fromEntries(common.filter(([key]) => takes(each, key))), ...each.own };
    return settingsOf({ ...options, mechanism: each.mechanism.id, set });
  });
}

/** A run that has just been made is not stale, and a scenario that cannot be made has been refused. */
function standingOf({ title, outcome, scenario }: Titled, base: Auction): RunStanding {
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

function lackOf(entry: Entry): string[] {
  if ('error' in entry) return [`${entry.title} has no result: ${messageOf(entry.error)}`];
  const { status } = entry.outcome;
  return isStopped(status) && !hasResult(entry.outcome)
    ? [`${entry.title} has no result: it ${stoppedEarly(status)}.`]
    : [];
}

function comparisonText({ entries, compared, studied }: Comparison, base: Auction): string {
  const standings = compared.map((run) => standingOf(run, base));
  const table = studied ? [documentText(presentComparison(studied.document, standings))] : [];
  return [...table, ...entries.flatMap(lackOf).map(printable)].join('\n\n');
}

function comparisonJson({ entries, compared, studied }: Comparison, { warnings }: Workspace): object {
  const { verdicts = [] } = (studied?.data ?? {}) as { verdicts?: CoreVerdict[] };
  const failures = entries
    .filter((entry) => 'error' in entry)
    .map(({ mechanism, scenario, error }) => ({
      mechanism,
      scenario: scenario?.name,
      error: messageOf(error),
    }));
  const runs = entries
    .filter((entry) => 'outcome' in entry)
    .map((run) => ({
      ...resultJson(run.outcome, warnings),
      scenario: run.scenario?.name,
      ...(verdicts[compared.indexOf(run)] ?? { inCore: null }),
    }));
  return { runs, ...(failures.length > 0 && { failures }) };
}

export function compare(
  root: string,
  file: string,
  { mechanism: named, ...options }: Omit<RunOptions, 'mechanism'> & { mechanism: string[] },
): Promise<void> {
  const settings = settingsToCompare(named, options);
  return withWorkspace(root, file, options, async (workspace) => {
    const { base, scenarios } = workspace;
    const entries = (await workspace.run([{ auction: base }, ...scenarios], settings)).map(
      (run, index): Entry => {
        const mechanism = named[index % named.length];
        return { ...run, mechanism, title: [mechanism, run.scenario?.name].filter(Boolean).join(', ') };
      },
    );
    const [ended, failed] = [
      entries.filter((run) => 'outcome' in run),
      entries.filter((run) => 'error' in run),
    ];
    for (const { title, error } of failed) tell(`error: ${title}: ${messageOf(error)}`);
    const cancelled = ended.some(({ outcome }) => outcome.status === 'cancelled');
    if (failed.length > 0 && !cancelled)
      process.exitCode = Math.min(...failed.map(({ error }) => exitStatusFor(error)));
    if (ended.length === 0) return;
    const compared = ended.filter(({ outcome }) => hasResult(outcome));
    const timeLimit = cancelled ? 0 : options.timeLimit && options.timeLimit * compared.length;
    const studied =
      compared.length > 0
        ? await ask(workspace, { auction: base }, compared, { kind: 'compare' }, timeLimit)
        : undefined;
    const comparison = { entries, compared, studied };
    if (options.json) printJson(comparisonJson(comparison, workspace));
    else print(comparisonText(comparison, base));
  });
}
