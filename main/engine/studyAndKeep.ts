import type { Question } from '../../shared/studies/studies.ts';
import type { CoreVerdict } from '../studies/check/coreCheck.ts';
import type { Studied } from '../studies/studies.ts';
import type { Subject } from '../studies/study.ts';
import type { Engine, TaskOptions } from './engine.ts';
import type { FinishedRun, GivenAuction } from './runAuction.ts';
import { runStudy } from './runStudy.ts';
import { toolsHere } from './tools.ts';
import type { Variant } from './variant.ts';

/** A comparison of runs this short takes less time than starting a worker for it. */
const QUICK_SECONDS = 1;

export type TitledRun = FinishedRun & { readonly title: string };

function isQuick({ runs }: Subject, { kind }: Question): boolean {
  return (
    kind === 'compare' &&
    runs.every(({ outcome }) => outcome.status === 'optimal' && outcome.seconds < QUICK_SECONDS)
  );
}

/** Such an answer is not kept, since the project would give it to whoever asks later with more time. */
function isCutShort(question: Question, { data, timedOut }: Studied, timeLimit?: number): boolean {
  // A sweep's or an audit's time limit is among its settings, so only the same limit gets the same answer.
  if (question.kind !== 'compare') return timedOut === true && !('settings' in question);
  const { verdicts } = data as { verdicts: CoreVerdict[] };
  return (
    timeLimit !== undefined &&
    verdicts.some(({ inCore, blocking }) => inCore === null || blocking?.proved === false)
  );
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
  const subject = {
    auction: variant.auction,
    runs: runs.map(({ title, auction, outcome }) => ({ title, auction, outcome })),
  };
  const studied =
    engine.mayBlock && isQuick(subject, question)
      ? await (await import('../studies/studies.ts')).study(subject, question, toolsHere())
      : await runStudy(engine, subject, question, options);
  if (!isCutShort(question, studied, options.timeLimit)) {
    const runIds = runs.flatMap(({ runId }) => runId ?? []);
    archive?.saveStudy(variant, runIds, question, studied.document);
  }
  return studied;
}
