import { InputError } from '../../shared/errors.ts';
import type { Inquiry } from '../mechanisms/mechanism.ts';
import { failureOf, sharedCounter } from './protocol.ts';
import type { RunRequest } from './protocol.ts';
import type { WorkerPool } from './workerPool.ts';

export interface Asked<Output> {
  readonly answer: Promise<Output>;
  cancel(): void;
}

/** Puts one question to a worker of its own, as a batch of one. */
export function ask<Input, Output>(
  pool: WorkerPool,
  inquiry: Inquiry<Input, Output>,
  { mechanism, auction, parameters, seed }: RunRequest,
  input: Input,
): Asked<Output> {
  const { promise: answer, resolve, reject } = Promise.withResolvers<Output>();
  const common = { auction, parameters, seed };
  const batch = { mechanism, task: inquiry.id, common, inputs: [input], cursor: sharedCounter() };
  const turn = pool.lend(
    { kind: 'help', batch, signal: { flag: sharedCounter(), deadline: Infinity } },
    (message) => {
      if (message.kind === 'result') resolve(message.output as Output);
      else if (message.kind === 'failed') reject(failureOf(message));
    },
  );
  return {
    answer,
    cancel() {
      turn.terminate();
      reject(new InputError('The question was withdrawn.'));
    },
  };
}
