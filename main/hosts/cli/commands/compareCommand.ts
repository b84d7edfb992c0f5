import { messageOf } from '../../../../shared/input/errors.ts';
import { hasResult, isStopped, stoppedEarly } from '../../../../shared/outcome/outcome.ts';
import { printable } from '../../../../shared/text/printable.ts';
import { compareMechanisms } from '../../../engine/compareMechanisms.ts';
import type { ComparedRun, Comparison } from '../../../engine/compareMechanisms.ts';
import { settingsToCompare } from '../../../engine/settings.ts';
import { documentText } from '../../../formats/text/documentText.ts';
import { noteFailure } from '../failures.ts';
import { choiceOf, readGiven, scenariosOf, watchRuns, withEngine } from '../solving.ts';
import type { SolveOptions } from '../solving.ts';
import { print, printJson, tell } from '../terminal.ts';

function whyNoResult(run: ComparedRun): string[] {
  if ('error' in run) return [`${run.title} has no result: ${messageOf(run.error)}`];
  const { status } = run.outcome;
  return isStopped(status) && !hasResult(run.outcome)
    ? [`${run.title} has no result: it ${stoppedEarly(status)}.`]
    : [];
}

function comparisonText({ runs, document }: Comparison): string {
  const table = document ? [documentText(document)] : [];
  return [...table, ...runs.flatMap(whyNoResult).map(printable)].join('\n\n');
}

export function compare(
  root: string,
  file: string,
  { mechanism: names, ...options }: Omit<SolveOptions, 'mechanism'> & { mechanism: string[] },
): Promise<void> {
  return withEngine(root, options, async (engine, project) => {
    const mechanisms = await settingsToCompare(engine, names, await choiceOf(options, names));
    const given = await readGiven(file, options, project);
    const scenarios = await scenariosOf(given.auction, options);
    const comparison = await watchRuns(options, (control) =>
      compareMechanisms(engine, given, mechanisms, { ...control, scenarios }),
    );
    const failed = comparison.runs.filter((run) => 'error' in run);
    for (const { title, error } of failed) {
      tell(`error: ${title}: ${messageOf(error)}`);
      noteFailure(error);
    }
    if (failed.length === comparison.runs.length) return;
    if (options.json) printJson(comparison.json);
    else print(comparisonText(comparison));
  });
}
