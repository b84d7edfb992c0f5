import { setMaxListeners } from 'node:events';
import { messageOf } from '../../shared/input/errors.ts';
import type { CellResult } from '../../shared/studies/experiment.ts';
import type { CellRequest } from '../studies/experiments/runCell.ts';
import type { Engine, TaskName } from './engine.ts';
import { OutOfTime } from './errors.ts';

const CELL: TaskName<null, CellRequest, CellResult> = { id: 'cell' };

/** A cell's time limit applies to its run and to each of its two checks. */
const LIMITS_IN_A_CELL = 3;
/** A worker has this much longer, in which to start and to draw its auction. */
const GRACE_SECONDS = 20;

async function runCell(engine: Engine, request: CellRequest, signal: AbortSignal): Promise<CellResult> {
  const { timeLimit } = request.problem;
  try {
    const giveUpAfter = LIMITS_IN_A_CELL * timeLimit + GRACE_SECONDS;
    return await engine.perform(CELL, null, request, { signal, giveUpAfter });
  } catch (error) {
    if (error instanceof OutOfTime) return { state: 'time-limit', figures: { seconds: timeLimit } };
    return { state: 'failed', error: messageOf(error), figures: {} };
  }
}

/** Keeps every worker busy with the next cell. Once `signal` is aborted, the cells under way are dropped. */
export async function runCells(
  engine: Engine,
  requests: IterableIterator<readonly [index: number, request: CellRequest]>,
  signal: AbortSignal,
  onResult: (index: number, result: CellResult) => void,
): Promise<void> {
  setMaxListeners(0, signal);
  const lane = async (): Promise<void> => {
    for (const [index, request] of requests) {
      const result = await runCell(engine, request, signal);
      if (signal.aborted) return;
      onResult(index, result);
    }
  };
  await Promise.all(Array.from({ length: engine.workers }, lane));
}
