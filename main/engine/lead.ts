import { InputError, messageOf } from '../../shared/input/errors.ts';
import { Ledger } from '../mechanisms/ledger.ts';
import type { RunContext } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import { Stopped } from '../solver/solver.ts';
import type { Deadline } from '../solver/solver.ts';
import { STOP_REASONS } from './protocol.ts';
import type { FromWorker, RunRequest, StopSignal } from './protocol.ts';

export function deadlineOf({ flag, endsAt }: StopSignal): Deadline {
  return {
    stopReason: () =>
      STOP_REASONS[Atomics.load(flag, 0)] ?? (Date.now() >= endsAt ? 'time-limit' : undefined),
    secondsLeft: () => (endsAt - Date.now()) / 1000,
  };
}

export function endOf(error: unknown): Extract<FromWorker, { kind: 'stopped' | 'failed' }> {
  if (error instanceof Stopped) return { kind: 'stopped', reason: error.reason };
  return { kind: 'failed', message: messageOf(error), badInput: error instanceof InputError };
}

/** Runs a request's mechanism on this thread, and gives the message that ends the turn. */
export async function lead(
  { auction, mechanism, parameters, seed, followers = [] }: RunRequest,
  { deadline, spread }: Pick<RunContext, 'deadline' | 'spread'>,
  post: (message: FromWorker) => void,
): Promise<FromWorker> {
  const ledger = new Ledger();
  try {
    const result = await mechanismById(mechanism).run(auction, parameters, {
      seed,
      deadline,
      ledger,
      spread,
      progress: (progress) => post({ kind: 'progress', progress, effort: ledger.effort }),
      checkpoint: (outcome) => post({ kind: 'checkpoint', outcome }),
      share(follower, outcomeFor) {
        if (followers.includes(follower))
          post({ kind: 'shared', mechanism: follower, outcome: outcomeFor(), effort: ledger.effort });
      },
    });
    return { kind: 'finished', ...result, effort: ledger.effort };
  } catch (error) {
    const ending = endOf(error);
    return ending.kind === 'stopped' ? { ...ending, effort: ledger.effort } : ending;
  }
}
