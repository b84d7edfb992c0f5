import type { Auction } from '../../shared/auction/auction.ts';
import type { Document } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import { isStopped } from '../../shared/outcome/outcome.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { quote } from '../../shared/text/wording.ts';
import { documentText } from '../formats/text/documentText.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import type { Studied } from '../studies/studies.ts';
import { unanswered } from '../studies/unanswered.ts';
import type { Engine } from './engine.ts';
import { Cancelled, OutOfTime } from './errors.ts';
import { runAuction, settingsFor } from './runAuction.ts';
import type { FinishedRun, GivenAuction, RunOptions } from './runAuction.ts';
import { studyAndKeep } from './studyAndKeep.ts';
import type { Variant } from './variant.ts';

export interface AnsweredQuestion {
  readonly document: Document;
  /** What the study's command prints with `--json`. Its `explanation` is the document as plain text. */
  readonly json: { readonly explanation: string; readonly status?: 'time-limit' };
}

function isAboutRun({ kind }: Question): boolean {
  return ['why', 'core-check', 'polygon', 'alternatives', 'verify'].includes(kind);
}

/** A mistyped name is refused before anything is solved or saved. */
function ensureBiddersOf(question: Question, { bidders }: Auction): void {
  const named =
    question.kind === 'why' ? [question.bidder] : question.kind === 'polygon' ? question.bidders : [];
  const unknown = named.find((name) => !bidders.some((bidder) => bidder.name === name));
  if (unknown !== undefined) throw new InputError(`unknown bidder ${quote(unknown)}`);
}

function stoppedTooSoonFor({ kind }: Question, { status, revenue, mechanism }: RunResult): boolean {
  if (kind === 'polygon') return isStopped(status) && mechanismById(mechanism).family === 'exact';
  return kind === 'why' && revenue === null;
}

/** The archive's run of these bids with these settings, or else a new one. */
async function runToAskAbout(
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
  { variant = { auction: given.auction }, ...control }: RunOptions = {},
): Promise<AnsweredQuestion> {
  const question = questionFor(variant.auction, settingsFor(variant, given.auction, settings));
  ensureBiddersOf(question, variant.auction);
  const run = isAboutRun(question)
    ? await runToAskAbout(engine, given, settings, { ...control, variant })
    : undefined;

  const studyInTime = async (): Promise<Studied | undefined> => {
    if (run && stoppedTooSoonFor(question, run.outcome)) return undefined;
    const about = { variant, runs: run ? [{ ...run, title: settings.mechanism }] : [] };
    try {
      return await studyAndKeep(engine, given, about, question, {
        ...control,
        timeLimit: settings.timeLimit,
      });
    } catch (error) {
      if (error instanceof OutOfTime) return undefined;
      throw error;
    }
  };
  const { document, data, timedOut } =
    (await studyInTime()) ?? unanswered(question, variant.auction, run?.outcome);
  return {
    document,
    json: { ...data, ...(timedOut && { status: 'time-limit' }), explanation: documentText(document) },
  };
}
