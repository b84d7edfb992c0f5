import { setImmediate, setTimeout } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../../shared/errors.ts';
import { findById } from '../../shared/parameters.ts';
import { Ledger } from '../mechanisms/ledger.ts';
import type { RunContext } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import { Stopped, throwIfStopped } from '../solver/solver.ts';
import type { Limits } from '../solver/solver.ts';
import { sharedCounter, STOP_REASONS } from './protocol.ts';
import type { Batch, FromWorker, RunRequest, StopSignal, TaskResult, ToWorker } from './protocol.ts';

const WAIT_FOR_HELPERS_MS = 2;

const post = (message: FromWorker): void => parentPort?.postMessage(message);
const helpersResults: TaskResult[] = [];

function limitsOf({ flag, deadline }: StopSignal): Limits {
  return {
    stopReason: () =>
      STOP_REASONS[Atomics.load(flag, 0)] ?? (Date.now() >= deadline ? 'time-limit' : undefined),
    secondsLeft: () => (deadline - Date.now()) / 1000,
  };
}

async function* workThrough(batch: Batch, limits: Limits): AsyncGenerator<TaskResult> {
  const task = findById(mechanismById(batch.mechanism).tasks, batch.task, 'task');
  for (let index; (index = Atomics.add(batch.cursor, 0, 1)) < batch.inputs.length;) {
    yield {
      kind: 'result',
      index,
      output: await task.run(batch.common as never, batch.inputs[index] as never, limits),
    };
  }
}

async function lead(
  { auction, mechanism, parameters, seed }: RunRequest,
  limits: Limits,
): Promise<FromWorker> {
  const ledger = new Ledger();
  const context: RunContext = {
    seed,
    limits,
    ledger,
    progress: (progress) => post({ kind: 'progress', progress, effort: ledger.effort }),
    checkpoint: (award) => post({ kind: 'checkpoint', award }),
    async spread(task, common, inputs, onResult) {
      const batch: Batch = { mechanism, task: task.id, common, inputs, cursor: sharedCounter() };
      let awaited = inputs.length;
      const collect = (results: TaskResult[]): void => {
        for (const { output, index } of results) onResult(output as never, index);
        awaited -= results.length;
      };
      helpersResults.length = 0;
      if (inputs.length > 1) post({ kind: 'batch', batch });
      for await (const result of workThrough(batch, limits)) {
        // Lets the helpers' messages in.
        await setImmediate();
        collect([result, ...helpersResults.splice(0)]);
      }
      while (awaited > 0) {
        throwIfStopped(limits);
        await setTimeout(WAIT_FOR_HELPERS_MS);
        collect(helpersResults.splice(0));
      }
    },
  };
  const ending = await mechanismById(mechanism)
    .run(auction, parameters, context)
    .then((result) => ({ kind: 'finished', ...result }) as const, endOf);
  return ending.kind === 'failed' ? ending : { ...ending, effort: ledger.effort };
}

async function help(batch: Batch, limits: Limits): Promise<FromWorker> {
  for await (const result of workThrough(batch, limits)) post(result);
  return { kind: 'helped' };
}

function endOf(error: unknown): Extract<FromWorker, { kind: 'stopped' | 'failed' }> {
  if (error instanceof Stopped) return { kind: 'stopped', reason: error.reason };
  return { kind: 'failed', message: messageOf(error), badInput: error instanceof InputError };
}

parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'result') {
    helpersResults.push(message);
    return;
  }
  const limits = limitsOf(message.signal);
  void (message.kind === 'lead' ? lead(message.request, limits) : help(message.batch, limits))
    .catch(endOf)
    .then(post);
});
