import { messageOf } from '../../shared/input/errors.ts';
import type { JobSummary } from '../../shared/project/jobs.ts';
import type { Question, SavedStudy } from '../../shared/studies/studies.ts';
import { Cancelled, runJob } from '../api/jobs.ts';
import { refreshOnly } from '../api/queries.ts';
import { notice, notify } from '../app/notices.ts';
import { goTo } from '../app/place.ts';

/** Asks about an auction as a job. If the asker `hasLeft` by the time it ends, a notice says how it ended. */
export async function askAbout(
  auctionId: string,
  question: Question,
  hasLeft: () => boolean,
): Promise<SavedStudy> {
  let title = 'The analysis';
  const onProgress = (job: JobSummary): string => (title = job.title);
  try {
    const answer = await runJob('study', { auctionId, runIds: [], question }, { onProgress });
    await refreshOnly('studies.list');
    const action = { label: 'Show', onClick: (): void => goTo(auctionId, 'Analyse') };
    if (hasLeft())
      notice.set({ severity: 'success', lines: [`“${answer.document.title}” is ready.`], action });
    return answer;
  } catch (error) {
    if (hasLeft() && !(error instanceof Cancelled)) notify('error', `${title} failed: ${messageOf(error)}`);
    throw error;
  }
}
