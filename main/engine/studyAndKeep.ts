import { settingsIn } from '../../shared/studies/studies.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { study, studyOf } from '../studies/studies.ts';
import type { Studied, StudiedRun } from '../studies/study.ts';
import type { Engine, TaskOptions } from './engine.ts';
import type { FinishedRun, GivenAuction } from './runAuction.ts';
import { runStudy } from './runStudy.ts';
import { toolsHere } from './tools.ts';
import type { Variant } from './variant.ts';

export type TitledRun = FinishedRun & Pick<StudiedRun, 'title' | 'chosenRule'>;

/** Such an answer is not kept, since the project would give it to whoever asks later with more time. */
function isCutShort(question: Question, { timedOut }: Studied, timeLimit?: number): boolean {
  // Where the time limit is among the question's settings, only the same limit gets the same answer.
  return timedOut === true && timeLimit !== undefined && !settingsIn(question);
}

/** Answers a question about a variant or its runs, and keeps the answer if there is an archive. */
export async function studyAndKeep(
  engine: Engine,
  { archive }: GivenAuction,
  about: { readonly variant: Variant; readonly runs: readonly TitledRun[] },
  question: Question,
  options: TaskOptions,
): Promise<Studied> {
  const { variant, runs } = about;
  const asked = studyOf(question.kind);
  const subject = {
    auction: variant.auction,
    runs: runs.map(({ title, auction, outcome, chosenRule }) => ({
      title,
      auction,
      outcome,
      ...(asked.replays && { chosenRule }),
    })),
  };
  const studied =
    engine.mayBlock && asked.isQuick?.(subject)
      ? await study(subject, question, toolsHere())
      : await runStudy(engine, subject, question, options);
  if (asked.keeping !== 'never' && !isCutShort(question, studied, options.timeLimit)) {
    const runIds = runs.flatMap(({ runId }) => runId ?? []);
    archive?.saveStudy(variant, runIds, question, studied.document);
  }
  return studied;
}
