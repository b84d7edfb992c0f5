import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { isStopped } from '../../../shared/outcome/outcome.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import type { Question } from '../../../shared/studies/studies.ts';
import { quote } from '../../../shared/text/wording.ts';
import { OutOfTime } from '../../engine/errors.ts';
import { documentText } from '../../formats/text/documentText.ts';
import { mechanismById } from '../../mechanisms/mechanisms.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import type { Studied } from '../../studies/studies.ts';
import { ask } from './ask.ts';
import { print, printJson, tell, warn } from './terminal.ts';
import { unanswered } from './unanswered.ts';
import { onlyVariant, settingsOf, withWorkspace } from './workspace.ts';
import type { Finished, RunOptions, Variant, Workspace } from './workspace.ts';

/** A mistyped name is refused before anything is solved or saved. */
function ensureBiddersOf(question: Question, { bidders }: Auction): void {
  const named =
    question.kind === 'why' ? [question.bidder] : question.kind === 'polygon' ? question.bidders : [];
  const unknown = named.find((name) => !bidders.some((bidder) => bidder.name === name));
  if (unknown !== undefined) throw new InputError(`unknown bidder ${quote(unknown)}`);
}

/** The project's run of these bids with these settings, or else a new one. */
async function runToAskAbout(
  workspace: Workspace,
  variant: Variant,
  settings: RunSettings,
): Promise<Finished> {
  const place = await workspace.save(variant);
  const earlier = place?.project.earlierRun(place.id, settings);
  if (!earlier) return workspace.runOne(variant, settings);
  tell(`Using run ${earlier.runId} of the project.`);
  warn(earlier.outcome.warnings);
  return { ...variant, ...earlier };
}

function stoppedTooSoonFor({ kind }: Question, { status, revenue, mechanism }: RunResult): boolean {
  if (kind === 'polygon') return isStopped(status) && mechanismById(mechanism).family === 'exact';
  return kind === 'why' && revenue === null;
}

/** A time limit that is reached is no fault of the input, so it gives an answer that says so. */
async function askInTime(...request: Parameters<typeof ask>): Promise<Studied> {
  const [, { auction }, runs, question] = request;
  const outcome = runs.at(0)?.outcome;
  if (outcome && stoppedTooSoonFor(question, outcome)) return unanswered(question, auction, outcome);
  try {
    return await ask(...request);
  } catch (error) {
    if (error instanceof OutOfTime) return unanswered(question, auction, outcome);
    throw error;
  }
}

/** A question about the auction, or, with `ofRun`, about a run of it. */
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
    ensureBiddersOf(question, variant.auction);
    const runs = ofRun ? [await runToAskAbout(workspace, variant, settings)] : [];
    if (runs.some(({ outcome }) => outcome.status === 'cancelled')) throw new Error('cancelled');
    const titled = runs.map((run) => ({ ...run, title: settings.mechanism }));
    const { document, data, timedOut } = await askInTime(
      workspace,
      variant,
      titled,
      question,
      options.timeLimit,
    );
    const explanation = documentText(document);
    if (options.json) printJson({ ...data, ...(timedOut && { status: 'time-limit' }), explanation });
    else print(explanation);
  });
}
