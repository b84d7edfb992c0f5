import { Worker } from 'node:worker_threads';
import { isLast } from './protocol.ts';
import type { FromWorker, ToWorker } from './protocol.ts';

/** A worker that is lent out for one piece of work. */
export interface Loan {
  send(message: ToWorker): void;
  /** Ends the worker, if its work is not over. Nothing more is heard from it. */
  terminate(): void;
}

/** Lends out worker threads, and keeps up to `size` warm, since loading the solver takes time. */
export class WorkerPool {
  readonly size: number;
  private readonly workerFile: string;
  private readonly idle = new Set<Worker>();
  private readonly listeners = new Map<Worker, (message: FromWorker) => void>();

  constructor(workerFile: string, size: number) {
    this.workerFile = workerFile;
    this.size = size;
  }

  get busy(): number {
    return this.listeners.size;
  }

  /** Starts a worker ahead of need. */
  warm(): void {
    if (this.idle.size === 0) this.rest(this.spawn());
  }

  lend(work: ToWorker, onMessage: (message: FromWorker) => void): Loan {
    const [worker = this.spawn()] = this.idle;
    this.idle.delete(worker);
    worker.ref();
    const listener = (message: FromWorker): void => {
      // A failure may have aborted the worker's WebAssembly, so that worker is not used again.
      if (message.kind === 'failed') this.discard(worker);
      else if (isLast(message)) this.rest(worker);
      onMessage(message);
    };
    this.listeners.set(worker, listener);
    worker.postMessage(work);
    const ongoing = (): boolean => this.listeners.get(worker) === listener;
    return {
      send: (message) => {
        if (ongoing()) worker.postMessage(message);
      },
      terminate: () => {
        if (ongoing()) this.discard(worker);
      },
    };
  }

  close(): void {
    for (const worker of [...this.idle, ...this.listeners.keys()]) this.discard(worker);
  }

  private spawn(): Worker {
    const worker = new Worker(this.workerFile);
    const lost = (cause: string): void => {
      this.idle.delete(worker);
      this.listeners.get(worker)?.({
        kind: 'failed',
        message: `The solver stopped unexpectedly: ${cause}`,
        badInput: false,
      });
    };
    worker.on('message', (message: FromWorker) => this.listeners.get(worker)?.(message));
    worker.on('error', (error: Error) =>
      lost(
        'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message,
      ),
    );
    worker.on('exit', (code) => lost(`its thread ended with code ${code}`));
    return worker;
  }

  private rest(worker: Worker): void {
    if (this.idle.size >= this.size) return this.discard(worker);
    this.listeners.delete(worker);
    this.idle.add(worker);
    worker.unref();
  }

  private discard(worker: Worker): void {
    this.listeners.delete(worker);
    this.idle.delete(worker);
    void worker.terminate();
  }
}
