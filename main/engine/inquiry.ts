import { InputError } from '../../shared/input/errors.ts';
import type { Progress } from '../../shared/outcome/outcome.ts';
import { failureOf } from './protocol.ts';
import type { ToWorker } from './protocol.ts';
import type { WorkerPool } from './workerPool.ts';

export interface Asked<Output> {
  readonly answer: Promise<Output>;
  readonly progress: Progress;
  cancel(reason?: Error): void;
}

/** Gives a worker of its own a piece of work with one result. */
export function ask<Output>(pool: WorkerPool, work: ToWorker): Asked<Output> {
  const { promise: answer, resolve, reject } = Promise.withResolvers<Output>();
  const turn = pool.lend(work, (message) => {
    if (message.kind === 'result') resolve(message.output as Output);
    else if (message.kind === 'progress') asked.progress = message.progress;
    else if (message.kind === 'failed') reject(failureOf(message));
    else if (message.kind === 'stopped') reject(new OutOfTime());
  });
  const asked = {
    answer,
    progress: { phase: 'Solving' },
    cancel(reason: Error = new Withdrawn()): void {
      turn.terminate();
      reject(reason);
    },
  };
  return asked;
}

export class OutOfTime extends InputError {
  constructor() {
    super('The time limit ended before there was an answer.');
  }
}

export class Withdrawn extends InputError {
  constructor() {
    super('Cancelled before there was an answer.');
  }
}
