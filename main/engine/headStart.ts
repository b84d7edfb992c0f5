// Many runs are over sooner than a thread can start, so a host with nothing else to do tries them on its own.
import { isStopped } from '../../shared/outcome/outcome.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import type { Deadline } from '../solver/solver.ts';
import { deadlineOf, errorToMessage } from './protocol.ts';
import type { FromWorker, RunRequest, StopSignal } from './protocol.ts';
import { runAndPost } from './runAndPost.ts';

/** After this long a worker starts the same run from its beginning. Both would give the same outcome. */
const START_WORKER_AFTER_MS = 120;
/** For this long, at most, the host's thread hears neither Ctrl+C nor its workers. */
const GIVE_UP_AFTER_MS = 400;
const MOST_BIDS = 5000;

/**
 * HiGHS, and the steps before a large search, can go long without a look at the deadline. An anytime search
 * would take the head start's end for its time limit. A user's rule could hold this thread for ever.
 */
export function suitsHeadStart({ auction, mechanism, rule, parameters }: RunRequest): boolean {
  if (rule) return false;
  const anytime = mechanismById(mechanism).family === 'anytime';
  return auction.bids.length <= MOST_BIDS && parameters.solver !== 'highs' && !anytime;
}

/** Tries the run on this thread. If it is not short, `startWorker` is called, perhaps many times. */
export async function headStart(
  request: RunRequest,
  signal: StopSignal,
  hear: (message: FromWorker) => void,
  startWorker: () => void,
): Promise<void> {
  // The pause lets the caller set up its handling of Ctrl+C first.
  await Promise.resolve();
  const startedAt = Date.now();
  const own = deadlineOf({ ...signal, endsAt: Math.min(signal.endsAt, startedAt + GIVE_UP_AFTER_MS) });
  const deadline: Deadline = {
    ...own,
    stopReason() {
      if (Date.now() >= startedAt + START_WORKER_AFTER_MS) startWorker();
      return own.stopReason();
    },
  };
  const last = await runAndPost(request, { deadline }, hear).catch(errorToMessage);
  const gaveUp = last.kind === 'finished' && isStopped(last.status) && !deadlineOf(signal).stopReason();
  if (gaveUp) startWorker();
  else hear(last);
}
