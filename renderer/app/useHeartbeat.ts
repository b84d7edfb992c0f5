import { useEffect } from 'react';
import { call } from '../api/call.ts';
import { openedAuctionIds } from '../api/editors.ts';
import { followJob, isFollowed } from '../api/jobs.ts';
import { refresh, refreshIfChanged } from '../api/queries.ts';
import { catchUp } from './catchUp.ts';
import { attempt, busy } from './notices.ts';

const BEAT_MS = 2000;

async function beat(): Promise<void> {
  // The page's own action will bring it up to date, and may be half done.
  if (busy.value === 0) await refreshIfChanged();
  for (const job of await call('jobs.list', {})) if (!isFollowed(job)) attempt(followJob(job).then(refresh));
  if (busy.value === 0) await Promise.all(openedAuctionIds().map(catchUp));
}

/**
 * Notices what happens without this page: a server that has stopped, what another window has opened or
 * changed, and jobs that were started before a reload or in another window.
 */
export function useHeartbeat(): void {
  useEffect(() => {
    // A stopped server and a displaced project each have a notice of their own.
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
