import { Ledger } from '../mechanisms/ledger.ts';
import type { FromWorker, RunRequest } from './protocol.ts';
import { runMechanism } from './runMechanism.ts';
import type { RunHooks } from './runMechanism.ts';

/** Makes a requested run on this thread, and posts what it learns on the way. Returns its last message. */
export async function runAndPost(
  request: RunRequest,
  hooks: Pick<RunHooks, 'deadline' | 'spread'>,
  post: (message: FromWorker) => void,
): Promise<FromWorker> {
  const ledger = new Ledger();
  const { status, outcome, effort } = await runMechanism(request.auction, request, {
    ...hooks,
    ledger,
    progress: (progress) => post({ kind: 'progress', progress, effort: ledger.effort }),
    checkpoint: (reached) => post({ kind: 'checkpoint', outcome: reached }),
    share(follower, outcomeFor) {
      if (request.followers?.includes(follower))
        post({ kind: 'shared', mechanism: follower, outcome: outcomeFor(), effort: ledger.effort });
    },
  });
  return { kind: 'finished', status, outcome, effort };
}
