import { setImmediate, setTimeout } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { findById } from '../../shared/parameters/parameters.ts';
import type { Question } from '../../shared/studies/studies.ts';
import type { RunContext } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import { freeLpMemory } from '../solver/lp/kernel.ts';
import { throwIfStopped } from '../solver/solver.ts';
import type { Deadline } from '../solver/solver.ts';
import { runCell } from '../studies/experiments/runCell.ts';
import { study } from '../studies/studies.ts';
import type { Subject } from '../studies/study.ts';
import { endOf, lead, deadlineOf } from './lead.ts';
import { sharedCounter } from './protocol.ts';
import type { Batch, FromWorker, TaskResult, ToWorker } from './protocol.ts';

const WAIT_FOR_HELPERS_MS = 2;

const post = (message: FromWorker): void => parentPort?.postMessage(message);
const helpersResults: TaskResult[] = [];

async function* workThrough(batch: Batch, deadline: Deadline): AsyncGenerator<TaskResult> {
  const task = findById(mechanismById(batch.mechanism).tasks, batch.task, 'task');
  for (let index; (index = Atomics.add(batch.cursor, 0, 1)) < batch.inputs.length;) {
    yield {
      kind: 'result',
      index,
      output: await task.run(batch.common as never, batch.inputs[index] as never, deadline),
    };
  }
}

function spreadOverWorkers(mechanism: string, deadline: Deadline): RunContext['spread'] {
  return async (task, common, inputs, onResult) => {
    const batch: Batch = { mechanism, task: task.id, common, inputs, cursor: sharedCounter() };
    let awaited = inputs.length;
    const collect = (results: TaskResult[]): void => {
      for (const { output, index } of results) onResult(output as never, index);
      awaited -= results.length;
    };
    helpersResults.length = 0;
    if (inputs.length > 1) post({ kind: 'batch', batch });
    for await (const result of workThrough(batch, deadline)) {
      // Lets the helpers' messages in.
      await setImmediate();
      collect([result, ...helpersResults.splice(0)]);
    }
    while (awaited > 0) {
      throwIfStopped(deadline);
      await setTimeout(WAIT_FOR_HELPERS_MS);
      collect(helpersResults.splice(0));
    }
  };
}

async function help(batch: Batch, deadline: Deadline): Promise<FromWorker> {
  for await (const result of workThrough(batch, deadline)) post(result);
  return { kind: 'helped' };
}

async function answer(subject: Subject, question: Question, deadline: Deadline): Promise<FromWorker> {
  const output = await study(subject, question, {
    deadline,
    progress: (progress) => post({ kind: 'progress', progress }),
  });
  post({ kind: 'result', index: 0, output });
  return { kind: 'helped' };
}

function turnAt(work: Exclude<ToWorker, TaskResult>): Promise<FromWorker> {
  if (work.kind === 'cell') return runCell(work.request).then((result) => ({ kind: 'measured', result }));
  const deadline = deadlineOf(work.signal);
  if (work.kind === 'help') return help(work.batch, deadline);
  if (work.kind === 'study') return answer(work.subject, work.question, deadline);
  return lead(work.request, { deadline, spread: spreadOverWorkers(work.request.mechanism, deadline) }, post);
}

parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'result') helpersResults.push(message);
  else void turnAt(message).catch(endOf).then(post).then(freeLpMemory);
});
