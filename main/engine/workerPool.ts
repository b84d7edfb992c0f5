import { Worker } from 'node:worker_threads';
import { errorToMessage, isLast } from './protocol.ts';
import type { FromWorker, ToWorker } from './protocol.ts';
import type { RuleCode } from './rules/chosenRules.ts';
import { RuleGuard } from './rules/ruleGuard.ts';

/** A worker that is lent out for one piece of work. */
export interface Loan {
  send(message: ToWorker): void;
  /** Ends the worker, if its work is not over. Nothing more is heard from it. */
  terminate(): void;
}

/** So many rules can be compared on one auction after another, without a worker's start for each. */
const WARM_RULES = 2;

/** Lends out worker threads, and keeps up to `size` warm, since loading the solver takes time. */
export class WorkerPool {
  readonly size: number;
  private readonly workerFile: string;
  private readonly idle = new Set<Worker>();
  private readonly listeners = new Map<Worker, (message: FromWorker) => void>();
  /** The workers that were started for a user's rule, and that are lent for no other work. */
  private readonly guards = new WeakMap<Worker, RuleGuard>();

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

  /** `code` is that of the user's rule that the work runs, if it runs one. */
  lend(work: ToWorker, onMessage: (message: FromWorker) => void, code?: RuleCode): Loan {
    const worker = [...this.idle].find((each) => this.guards.get(each)?.code === code) ?? this.spawn(code);
    const guard = this.guards.get(worker);
    this.idle.delete(worker);
    worker.ref();
    const listener = (heard: FromWorker): void => {
      // A rule that asks the market for ever is stopped by the time limit like any run, and is found out here.
      const message = (isLast(heard) && guard?.hang()) || heard;
      // A failure may have aborted the worker's WebAssembly, so that worker is not used again.
      if (message.kind === 'failed') this.discard(worker);
      else if (isLast(message)) this.rest(worker);
      onMessage(message);
    };
    this.listeners.set(worker, listener);
    guard?.watch(listener);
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

  private spawn(code?: RuleCode): Worker {
    const guard = code && new RuleGuard(code);
    const worker = new Worker(this.workerFile, guard?.workerOptions());
    if (guard) this.guards.set(worker, guard);
    const lost = (cause: string): void => {
      this.idle.delete(worker);
      this.listeners.get(worker)?.(
        guard?.failure(`the rule stopped unexpectedly: ${cause}`) ??
          errorToMessage(new Error(`The solver stopped unexpectedly: ${cause}`)),
      );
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
    const guard = this.guards.get(worker);
    guard?.stopWatching();
    this.listeners.delete(worker);
    this.idle.add(worker);
    worker.unref();
    const alike = [...this.idle].filter((each) => this.guards.has(each) === this.guards.has(worker));
    // The one that has been idle longest goes, since it may hold a rule that has been edited since.
    if (alike.length > this.size * (guard ? WARM_RULES : 1)) this.discard(alike[0]);
  }

  private discard(worker: Worker): void {
    this.guards.get(worker)?.stopWatching();
    this.listeners.delete(worker);
    this.idle.delete(worker);
    void worker.terminate();
  }
}
