import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import { HEAVY_STEPS } from './heavySteps.ts';
import type { StepKind, StepReply } from './heavySteps.ts';

async function perform(kind: StepKind, input: never): Promise<StepReply> {
  try {
    return { output: await HEAVY_STEPS[kind](input) };
  } catch (error) {
    return { message: messageOf(error), badInput: error instanceof InputError };
  }
}

parentPort?.on('message', ({ kind, input }: { kind: StepKind; input: never }) => {
  void perform(kind, input).then((reply) => parentPort?.postMessage(reply));
});
