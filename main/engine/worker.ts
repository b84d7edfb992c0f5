// The entry point of a worker thread, which does one piece of work at a time.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { Spread, Task } from '../mechanisms/mechanism.ts';
import { freeLpMemory } from '../solver/lp/kernel.ts';
import { Stopped, throwIfStopped } from '../solver/solver.ts';
import type { Crew, Deadline } from '../solver/solver.ts';
import { deadlineOf, errorToMessage, HELP_SEARCH, sharedCounter } from './protocol.ts';
import type { Batch, BatchResult, FromWorker, ToWorker, Work } from './protocol.ts';
import { beginWork, dedicateToRule } from './rules/workersRule.ts';
import type { RuleSetup } from './rules/workersRule.ts';
import { runAndPost } from './runAndPost.ts';
import { taskById } from './tasks.ts';
import { toolsHere } from './tools.ts';

const WAIT_FOR_HELPERS_MS = 2;

const post = (message: FromWorker): void => parentPort?.postMessage(message);

/** What the helpers have sent and this worker has not yet collected, by batch. */
const fromHelpers = new Map<number, BatchResult[]>();
let batchCount = 0;

async function* workThrough<Given>(
  task: Task<unknown, unknown, unknown, Given>,
  { id, common, inputs, cursor }: Batch,
  given: Given,
): AsyncGenerator<BatchResult> {
  const claim = (): number => Atomics.add(cursor, 0, 1);
  for (let index = claim(); index < inputs.length; index = claim())
    yield { kind: 'result', batch: id, index, output: await task.run(common, inputs[index], given) };
}

/** Offers the inputs to the free workers, and works through them here as well. */
function spreadOverWorkers<Given>(given: Given, deadline: Deadline): Spread<Given> {
  return async (task, common, inputs, onResult) => {
    const batch: Batch = { id: batchCount++, task: task.id, common, inputs, cursor: sharedCounter() };
    const arrived: BatchResult[] = [];
    let awaited = inputs.length;
    const collect = (): void => {
      for (const { output, index } of arrived.splice(0)) {
        awaited--;
        onResult(output as never, index);
      }
    };
    fromHelpers.set(batch.id, arrived);
    if (inputs.length > 1) post({ kind: 'batch', batch });
    try {
      for await (const result of workThrough(task, batch, given)) {
        arrived.push(result);
        // The pause lets the helpers' messages in.
        await setImmediate();
        collect();
      }
      while (awaited > 0) {
        throwIfStopped(deadline);
        await setTimeout(WAIT_FOR_HELPERS_MS);
        collect();
      }
    } catch (error) {
      // Work that is stopped still reports what the helpers had finished.
      await setImmediate();
      if (error instanceof Stopped) collect();
      throw error;
    } finally {
      fromHelpers.delete(batch.id);
    }
  };
}

/** Nobody waits for the results of this batch, as the search hears from its helpers through shared memory. */
const crew: Crew = {
  call({ brief, seats, claimed, lost }) {
    const inputs = [...Array(seats).keys()];
    post({
      kind: 'batch',
      batch: { id: -1, task: HELP_SEARCH, common: brief, inputs, cursor: claimed, lost },
    });
  },
};

async function perform(work: Work, deadline: Deadline): Promise<FromWorker> {
  beginWork();
  if (work.kind === 'run')
    return runAndPost(work.request, { deadline, spread: spreadOverWorkers(deadline, deadline) }, post);
  const silentTools = toolsHere(deadline);
  if (work.kind === 'help') {
    for await (const result of workThrough(taskById(work.batch.task), work.batch, silentTools)) post(result);
    return { kind: 'done' };
  }
  const output = await taskById(work.task).run(work.common, work.input, {
    ...silentTools,
    progress: (progress) => post({ kind: 'progress', progress }),
    spread: spreadOverWorkers(silentTools, deadline),
  });
  return { kind: 'done', output };
}

if (workerData) dedicateToRule(workerData as RuleSetup, (fault) => post(errorToMessage(fault)));

parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'result') fromHelpers.get(message.batch)?.push(message);
  else
    void perform(message, { ...deadlineOf(message.signal), crew })
      .catch(errorToMessage)
      .then(post)
      .then(freeLpMemory);
});
