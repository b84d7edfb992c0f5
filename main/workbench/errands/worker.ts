import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import { ERRANDS } from './errands.ts';
import type { ErrandKind, ErrandReply } from './errands.ts';

async function perform(kind: ErrandKind, input: never): Promise<ErrandReply> {
  try {
    return { output: await ERRANDS[kind](input) };
  } catch (error) {
    return { message: messageOf(error), badInput: error instanceof InputError };
  }
}

parentPort?.on('message', ({ kind, input }: { kind: ErrandKind; input: never }) => {
  void perform(kind, input).then((reply) => parentPort?.postMessage(reply));
});
