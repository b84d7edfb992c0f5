import { EffortMeter } from '../mechanisms/effortMeter.ts';
import type { FromWorker, RunRequest } from './protocol.ts';
import { runMechanism } from './runMechanism.ts';
import type { RunHooks } from './runMechanism.ts';

/** Makes a requested run on this thread, and posts what it learns on the way. Returns its last message. */
export async function runAndPost(
  request: RunRequest,
  hooks: Pick<RunHooks, 'deadline' | 'spread'>,
  post: (message: FromWorker) => void,
): Promise<FromWorker> {
  const meter = new EffortMeter();
  const { status, outcome, effort } = await runMechanism(request.auction, request, {
    ...hooks,
    meter,
    costsLimits: true,
    startFrom: request.startFrom,
    progress: (progress) => post({ kind: 'progress', progress, effort: meter.effort }),
    checkpoint: (reached) => post({ kind: 'checkpoint', outcome: reached }),
    share(follower, outcomeFor) {
      if (request.followers?.includes(follower))
        post({ kind: 'shared', mechanism: follower, outcome: outcomeFor(), effort: meter.effort });
    },
  });
  return { kind: 'finished', status, outcome, effort };
}
