import type { Question } from '../../../shared/studies/studies.ts';
import { runStudy } from '../../engine/runStudy.ts';
import { toolsHere } from '../../engine/tools.ts';
import type { CoreVerdict } from '../../studies/check/coreCheck.ts';
import { study } from '../../studies/studies.ts';
import type { Studied } from '../../studies/studies.ts';
import { withFile } from '../../workbench/fileErrors.ts';
import { watch } from './watch.ts';
import type { Finished, Variant, Workspace } from './workspace.ts';

/** A comparison of runs this short takes less than starting a worker for it. */
const QUICK_SECONDS = 1;

export type Titled = Finished & { readonly title: string };

/** The project would give such an answer to whoever asks later, with more time. */
function isCutShort(question: Question, { data, timedOut }: Studied, timeLimit?: number): boolean {
  // A sweep's or an audit's limit is among its settings, so only the same limit gets the same answer.
  if (question.kind !== 'compare') return timedOut === true && !('settings' in question);
  const { verdicts } = data as { verdicts: CoreVerdict[] };
  return (
    timeLimit !== undefined &&
    verdicts.some(({ inCore, blocking }) => inCore === null || blocking?.proved === false)
  );
}

/** Works the answer out, and saves it if there is a project. */
export async function ask(
  workspace: Workspace,
  variant: Variant,
  finished: readonly Titled[],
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
  const controller = new AbortController();
  let progress = { phase: 'Solving' };
  const studied = await (quick
    ? study(subject, question, toolsHere())
    : watch(
        runStudy(workspace.jobs, subject, question, {
          timeLimit,
          signal: controller.signal,
          onProgress: (now) => {
            progress = now;
          },
        }),
        () => progress,
        () => controller.abort(new Error('cancelled')),
      ));
  const place = isCutShort(question, studied, timeLimit) ? undefined : await workspace.save(variant);
  if (place) {
    const { studies } = place.project;
    const runIds = finished.flatMap(({ runId }) => runId ?? []);
    withFile(place.project.path, () =>
      studies.save(studies.keyOf({ auctionId: place.id, runIds, question }), studied.document),
    );
  }
  return studied;
}
