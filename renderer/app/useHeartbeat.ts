import { useEffect } from 'react';
import { call } from '../api/call.ts';
import { followJob, isFollowed } from '../api/jobs.ts';
import { refresh } from '../api/queries.ts';
import { attempt } from './notices.ts';

const BEAT_MS = 2000;

/** The question is refused once another window has opened another project, and `refresh` finds that out. */
async function beat(): Promise<void> {
  const jobs = await call('jobs.list', {}).catch(() => refresh().then(() => []));
  for (const job of jobs.filter((each) => !isFollowed(each))) attempt(followJob(job).then(refresh));
}

/**
 * Notices what happens without this page: a server that has stopped, a project that another window has
 * opened, and jobs that were started before a reload or in another window.
 */
export function useHeartbeat(): void {
  useEffect(() => {
    // A request that does not arrive is shown by the notice that Bidbench is not answering.
    const onBeat = (): void => void beat().catch(() => {});
    const timer = setInterval(onBeat, BEAT_MS);
    addEventListener('focus', onBeat);
    onBeat();
    return () => {
      clearInterval(timer);
      removeEventListener('focus', onBeat);
    };
  }, []);
}
