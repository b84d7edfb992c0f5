import type { JobSummary } from '../../shared/jobs.ts';
import type { Question, SavedStudy } from '../../shared/studies.ts';
import { saveEdits } from '../api/editors.ts';
import { runJob } from '../api/jobs.ts';
import { refreshOnly } from '../api/queries.ts';
import { notice } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { jobsOnScreen } from '../jobs/JobProgress.tsx';

/** Asks about an auction as a job. If the user is elsewhere when the answer comes, a notice leads back to it. */
export async function askAbout(auctionId: string, question: Question): Promise<SavedStudy> {
  await saveEdits();
  const seen = { isAway: false, looks: 0 };
  // The screen has had no time to show the job at the first look.
  const onProgress = ({ id }: JobSummary): void => {
    seen.isAway = seen.looks++ > 0 && !jobsOnScreen.value.includes(id);
  };
  const answer = await runJob('study', { auctionId, runIds: [], question }, { onProgress });
  await refreshOnly('studies.list');
  if (seen.isAway) {
    const action = { label: 'Show', onClick: (): void => goTo(auctionId, 'Analyse') };
    notice.set({ severity: 'success', lines: [`“${answer.document.title}” is ready.`], action });
  }
  return answer;
}
