import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../../shared/input/errors.ts';
import type { StepInput, StepKind, StepOutput, StepReply } from './heavySteps.ts';

/** A longer step has left much garbage in its thread, which only the thread's end gives back for certain. */
const SHORT_STEP_MS = 500;

function explainLoss(error: unknown): unknown {
  const isOutOfMemory = (error as { code?: unknown }).code === 'ERR_WORKER_OUT_OF_MEMORY';
  return isOutOfMemory ? new InputError('There is not enough memory for this. Nothing was changed.') : error;
}

/** Gives each heavy step a thread, and keeps one ready for the next. */
export class JobThreads {
  private readonly bundle: string;
  private idle?: Worker;

  constructor(bundle: string) {
    this.bundle = bundle;
  }

  /** Once `signal` is aborted, this rejects with its reason as soon as the thread has ended. */
  async run<Kind extends StepKind>(
    kind: Kind,
    input: StepInput<Kind>,
    signal?: AbortSignal,
  ): Promise<StepOutput<Kind>> {
    signal?.throwIfAborted();
    const thread = this.idle ?? this.spawn();
    const startedAt = performance.now();
    this.idle = undefined;
    thread.ref();
    thread.postMessage({ kind, input });
    const [reply] = (await once(thread, 'message', { signal }).catch(async (error: unknown) => {
      await thread.terminate();
      signal?.throwIfAborted();
      throw explainLoss(error);
    })) as [StepReply];
    this.rest(thread, performance.now() - startedAt < SHORT_STEP_MS);
    if ('output' in reply) return reply.output as StepOutput<Kind>;
    throw reply.badInput ? new InputError(reply.message) : new Error(reply.message);
  }

  close(): void {
    void this.idle?.terminate();
    this.idle = undefined;
  }

  private spawn(): Worker {
    const thread = new Worker(this.bundle);
    // A thread that fails while it is idle must neither stop the process nor be given a step.
    return thread.on('error', () => {
      if (this.idle === thread) this.close();
    });
  }

  private rest(thread: Worker, isFit: boolean): void {
    if (this.idle || !isFit) void thread.terminate();
    this.idle ??= isFit ? thread : this.spawn();
    this.idle.unref();
  }
}
