import type { Auction } from '../../../shared/auction.ts';
import type { RunStanding } from '../../../shared/caveats.ts';
import { InputError } from '../../../shared/errors.ts';
import type { RunSettings } from '../../../shared/project.ts';
import { changeText } from '../../../shared/scenario.ts';
import type { Question } from '../../../shared/studies.ts';
import { quote } from '../../../shared/wording.ts';
import type { CoreVerdict } from '../../analysis/coreCheck.ts';
import { presentComparison } from '../../analysis/presentComparison.ts';
import { study } from '../../analysis/studies.ts';
import type { Studied } from '../../analysis/studies.ts';
import { mechanismById } from '../../mechanisms/mechanisms.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import { withFile } from '../../workbench/fileErrors.ts';
import { documentText } from './documentText.ts';
import { withOwnSettings } from './options.ts';
import { print, printJson } from './terminal.ts';
import { watch } from './watch.ts';
import { onlyVariant, settingsOf, withWorkspace } from './workspace.ts';
import type { Finished, RunOptions, Variant, Workspace } from './workspace.ts';

/** A comparison of runs this short takes less than starting a worker for it. */
const QUICK_SECONDS = 1;

function leavesCoreOpen({ data }: Studied): boolean {
  const { verdicts = [] } = data as { verdicts?: CoreVerdict[] };
  return verdicts.some(({ inCore, blocking }) => inCore === null || blocking?.proved === false);
}

async function ask(
  workspace: Workspace,
  variant: Variant,
  finished: readonly (Finished & { title: string })[],
  question: Question,
  timeLimit?: number,
): Promise<Studied> {
  const subject = {
    auction: variant.auction,
    runs: finished.map(({ title, auction, outcome }) => ({ title, auction, outcome })),
  };
  const quick =
    question.kind === 'compare' &&
    finished.every(({ outcome }) => outcome.status === 'optimal' && outcome.seconds < QUICK_SECONDS);
  const deadline = Date.now() + 1000 * (timeLimit ?? Infinity);
  const asked = quick ? undefined : workspace.jobs.study(subject, question, timeLimit);
  const studied = await (asked
    ? watch(
        asked.answer,
        () => asked.progress,
        () => asked.cancel(new Error('cancelled')),
      )
    : study(subject, question));
  // The project would give a check that was cut short to whoever asks later, with more time.
  const cutShort =
    finished.length > 0 && (Date.now() >= deadline || (timeLimit !== undefined && leavesCoreOpen(studied)));
  const place = cutShort ? undefined : await workspace.save(variant);
  if (place) {
    const { studies } = place.project;
    const runIds = finished.flatMap(({ runId }) => runId ?? []);
    withFile(place.project.path, () =>
      studies.save(studies.keyOf({ auctionId: place.id, runIds, question }), studied.document),
    );
  }
  return studied;
}

/** A question about the auction, or, with `ofRun`, about a run that is made first. */
export function answer(
  root: string,
  file: string,
  options: RunOptions,
  questionFor: (auction: Auction, settings: RunSettings) => Question,
  { ofRun = false } = {},
): Promise<void> {
  const settings = settingsOf(options);
  return withWorkspace(root, file, options, async (workspace) => {
    const variant = onlyVariant(workspace);
    const question = questionFor(
      variant.auction,
      variant.scenario ? forVariation(workspace.base, variant.auction, settings) : settings,
    );
    const runs = ofRun ? await workspace.run([variant], [settings]) : [];
    if (runs.some(({ outcome }) => outcome.status === 'cancelled')) throw new Error('cancelled');
    const { document, data } = await ask(
      workspace,
      variant,
      runs.map((run) => ({ ...run, title: settings.mechanism })),
      question,
      options.timeLimit,
    );
    if (options.json) printJson({ ...data, explanation: documentText(document) });
    else print(documentText(document));
  });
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
function standingOf({ title, outcome, scenario }: Finished & { title: string }, base: Auction): RunStanding {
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

export function compare(
  root: string,
  file: string,
  { mechanism: named, ...options }: Omit<RunOptions, 'mechanism'> & { mechanism: string[] },
): Promise<void> {
  const settings = settingsToCompare(named, options);
  return withWorkspace(root, file, options, async (workspace) => {
    const { base, scenarios, warnings } = workspace;
    const runs = await workspace.run([{ auction: base }, ...scenarios], settings);
    const titled = runs.map((run, index) => ({
      ...run,
      title: [named[index % named.length], run.scenario?.name].filter(Boolean).join(', '),
    }));
    const cancelled = runs.some(({ outcome }) => outcome.status === 'cancelled');
    const { document, data } = await ask(
      workspace,
      { auction: base },
      titled,
      { kind: 'compare' },
      cancelled ? 0 : options.timeLimit && options.timeLimit * runs.length,
    );
    if (!options.json)
      return print(
        documentText(
          presentComparison(
            document,
            titled.map((run) => standingOf(run, base)),
          ),
        ),
      );
    const { verdicts } = data as { verdicts: CoreVerdict[] };
    printJson({
      runs: runs.map(({ outcome, scenario }, index) => ({
        ...outcome,
        warnings: [...warnings, ...outcome.warnings],
        scenario: scenario?.name,
        ...verdicts[index],
      })),
    });
  });
}
