import type { Auction } from '../../shared/auction/auction.ts';
import type { Document } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { fieldsOf } from '../../shared/studies/fields.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { quote } from '../../shared/text/wording.ts';
import { documentText } from '../formats/text/documentText.ts';
import { faultOf } from '../studies/check/storedResult.ts';
import { studyOf } from '../studies/studies.ts';
import type { Studied, Study } from '../studies/study.ts';
import { unanswered } from '../studies/unanswered.ts';
import type { Engine } from './engine.ts';
import { Cancelled, OutOfTime } from './errors.ts';
import { runAuction, settingsFor } from './runAuction.ts';
import type { FinishedRun, GivenAuction, RunOptions } from './runAuction.ts';
import type { Choice, NamedSettings } from './settings.ts';
import { studyAndKeep } from './studyAndKeep.ts';
import type { TitledRun } from './studyAndKeep.ts';
import type { Variant } from './variant.ts';

export interface AnsweredQuestion {
  readonly document: Document;
  readonly data: object;
  /** What the study's command prints with `--json`. Its `explanation` is the document as plain text. */
  readonly json: { readonly explanation: string; readonly status?: 'time-limit' };
}

export interface QuestionOptions extends RunOptions {
  /** For a study of several runs: the mechanisms to run, in place of the one in the settings. */
  readonly mechanisms?: readonly NamedSettings[];
  /** For a study of one run: a result to ask about, so that no run is made. */
  readonly result?: RunResult;
}

/** Fits a user's choice to a study, which may be about one mechanism only, and may time itself. */
export function choiceFor(study: Study, choice: Choice): Choice {
  const fields = fieldsOf(study.input);
  const onlyMechanism = fields.find((field) => field.kind === 'settings')?.mechanism;
  const timesItself = fields.some((field) => 'replacesTimeLimit' in field && field.replacesTimeLimit);
  return {
    ...choice,
    mechanism: onlyMechanism ?? choice.mechanism ?? study.command?.mechanism?.usual,
    ...(timesItself && { timeLimit: undefined }),
  };
}

/** A mistyped name is refused before anything is solved or saved. */
function ensureBiddersOf(study: Study, question: Question, { bidders }: Auction): void {
  const named = fieldsOf(study.input)
    .filter(({ kind }) => kind === 'bidder' || kind === 'bidder-pair')
    .flatMap(({ key }) => question[key] as string | string[]);
  const unknown = named.find((name) => !bidders.some((bidder) => bidder.name === name));
  if (unknown !== undefined) throw new InputError(`unknown bidder ${quote(unknown)}`);
}

/** The archive's run of these bids with these settings, or else a new one. */
export async function runToAskAbout(
  engine: Engine,
  given: GivenAuction,
  settings: RunSettings,
  options: RunOptions & { readonly variant: Variant },
): Promise<FinishedRun> {
  const earlier = given.archive?.earlierRun(options.variant, settings);
  if (earlier) {
    const reused = { ...options.variant, ...earlier, reused: true };
    options.onRuns?.([reused]);
    return reused;
  }
  const run = await runAuction(engine, given, settings, options);
  if (run.outcome.status === 'cancelled') throw options.signal?.reason ?? new Cancelled();
  return run;
}

/**
 * Answers a question about an auction. If it is about a run, that run is made first, with `settings`.
 * Their time limit applies to the run and again to the study. Reaching it is no fault of the input, so it gives
 * an answer that says so. `questionFor` gets the auction and the settings as the variant has them.
 */
export async function answerQuestion(
  engine: Engine,
  given: GivenAuction,
  settings: RunSettings,
  questionFor: (auction: Auction, settings: RunSettings) => Question,
  options: QuestionOptions = {},
): Promise<AnsweredQuestion> {
  const {
    variant = { auction: given.auction },
    mechanisms = [{ name: settings.mechanism, settings }],
    result,
    ...control
  } = options;
  const question = questionFor(variant.auction, settingsFor(variant, given.auction, settings));
  const study = studyOf(question.kind);
  ensureBiddersOf(study, question, variant.auction);
  // A study that replays the run reports a misfit as its answer.
  const fault = result && !study.replays ? faultOf({ auction: variant.auction, outcome: result }) : undefined;
  if (fault !== undefined) throw new InputError(`the result does not fit this auction: ${fault}`);
  const runs: TitledRun[] = [];
  if (result) runs.push({ ...variant, outcome: result, title: result.mechanism, chosenRule: settings.rule });
  for (const each of study.about === 'auction' || result ? [] : mechanisms) {
    const run = await runToAskAbout(engine, given, each.settings, { ...control, variant });
    runs.push({ ...run, title: each.name, chosenRule: each.settings.rule });
  }

  const studyInTime = async (): Promise<Studied | undefined> => {
    if (runs.some(({ outcome }) => study.isTooEarly?.(outcome))) return undefined;
    try {
      const { timeLimit } = settings;
      return await studyAndKeep(engine, given, { variant, runs }, question, { ...control, timeLimit });
    } catch (error) {
      if (error instanceof OutOfTime) return undefined;
      throw error;
    }
  };
  const { document, data, timedOut } =
    (await studyInTime()) ?? unanswered(study, variant.auction, runs.at(0)?.outcome);
  return {
    document,
    data,
    json: { ...data, ...(timedOut && { status: 'time-limit' }), explanation: documentText(document) },
  };
}
