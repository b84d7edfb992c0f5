import { setMaxListeners } from 'node:events';
import type { CellResult } from '../../shared/studies/experiment.ts';
import type { CellRequest } from '../studies/experiments/runCell.ts';
import type { WorkerPool } from './workerPool.ts';

/** Beyond the limits of its run and its two checks, for a worker's start and its auction's making. */
const GRACE_SECONDS = 20;

/** Gives up on a worker that does not answer. Undefined once `signal` is aborted. */
function runOn(pool: WorkerPool, request: CellRequest, signal: AbortSignal): Promise<CellResult | undefined> {
  const { promise, resolve } = Promise.withResolvers<CellResult | undefined>();
  const { timeLimit } = request.problem;
  const turn = pool.lend({ kind: 'cell', request }, (message) => {
    if (message.kind === 'measured') resolve(message.result);
    else if (message.kind === 'failed') resolve({ state: 'failed', error: message.message, figures: {} });
  });
  const abort = (): void => resolve(undefined);
  const patience = Math.min(1000 * (3 * timeLimit + GRACE_SECONDS), 2 ** 31 - 1);
  const timer = setTimeout(() => resolve({ state: 'time-limit', figures: { seconds: timeLimit } }), patience);
  signal.addEventListener('abort', abort);
  return promise.finally(() => {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
    turn.terminate();
  });
}

/** Keeps every worker busy with the next cell. A run that starts meanwhile gets a further worker. */
export async function runCells(
  pool: WorkerPool,
  requests: Iterator<readonly [index: number, request: CellRequest]>,
  signal: AbortSignal,
  onResult: (index: number, result: CellResult) => void,
): Promise<void> {
  setMaxListeners(0, signal);
  const lane = async (): Promise<void> => {
    for (let next; !signal.aborted && !(next = requests.next()).done;) {
      const result = await runOn(pool, next.value[1], signal);
      if (result) onResult(next.value[0], result);
    }
  };
  await Promise.all(Array.from({ length: pool.size }, lane));
}
