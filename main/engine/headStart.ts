// Many runs are over sooner than a thread can start. A host with nothing else to do tries them on its own.
import { spreadHere } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import type { Deadline } from '../solver/solver.ts';
import { lead, deadlineOf } from './lead.ts';
import type { FromWorker, RunRequest, StopSignal } from './protocol.ts';

/** A worker then starts the same run from its beginning. Both would give the same outcome. */
const DISPATCH_AFTER_MS = 120;
/** Until then this thread hears neither Ctrl+C nor its workers. */
const GIVE_UP_AFTER_MS = 400;
const MOST_BIDS = 5000;

/**
 * HiGHS, and the steps before a large search, can go long without a look at the deadline. An anytime search
 * would take the head start's end for its time limit.
 */
export function suitsHeadStart({ auction, mechanism, parameters }: RunRequest): boolean {
  const anytime = mechanismById(mechanism).family === 'anytime';
  return auction.bids.length <= MOST_BIDS && parameters.solver !== 'highs' && !anytime;
}

/** Calls `dispatch`, perhaps often, if the run is not short. */
export async function headStart(
  request: RunRequest,
  signal: StopSignal,
  hear: (message: FromWorker) => void,
  dispatch: () => void,
): Promise<void> {
  // Lets the caller set up its handling of Ctrl+C first.
  await Promise.resolve();
  const started = Date.now();
  const own = deadlineOf({ ...signal, endsAt: Math.min(signal.endsAt, started + GIVE_UP_AFTER_MS) });
  const deadline: Deadline = {
    ...own,
    stopReason() {
      if (Date.now() >= started + DISPATCH_AFTER_MS) dispatch();
      return own.stopReason();
    },
  };
  const ending = await lead(request, { deadline, spread: spreadHere(deadline) }, hear);
  if (ending.kind === 'stopped' && !deadlineOf(signal).stopReason()) dispatch();
  else hear(ending);
}
