// The messages between the engine and its workers.
import type { Auction } from '../../shared/auction/auction.ts';
import { InputError, messageOf, RuleError } from '../../shared/input/errors.ts';
import type { Effort } from '../../shared/outcome/effort.ts';
import type { Outcome, Progress, Status, StopReason } from '../../shared/outcome/outcome.ts';
import type { RunSettings } from '../../shared/project/project.ts';
import { Stopped } from '../solver/solver.ts';
import type { Deadline } from '../solver/solver.ts';

export interface RunRequest extends RunSettings {
  readonly auction: Auction;
  /** What is known to be amiss beforehand. The result passes it on. */
  readonly warnings?: readonly string[];
  /** The ids of the bids of a tender's last award. */
  readonly startFrom?: readonly string[];
  /** The mechanisms whose runs wait for what this one finds on its way. */
  readonly followers?: readonly string[];
}

/** A stop travels in shared memory, because a worker inside a solve reads no messages. */
export interface StopSignal {
  /** Holds an index into `STOP_REASONS`. */
  readonly flag: Int32Array;
  /** In milliseconds since the epoch. */
  readonly endsAt: number;
}

const STOP_REASONS: readonly (StopReason | undefined)[] = [undefined, 'cancelled', 'time-limit'];

/** Independent inputs to one task. The leader and its helpers each claim the next by advancing `cursor`. */
export interface Batch {
  /** Tells this batch from the leader's others. */
  readonly id: number;
  readonly task: string;
  readonly common: unknown;
  readonly inputs: readonly unknown[];
  readonly cursor: Int32Array;
  /** Present where the inputs are seats at a search. A helper's failure then raises this flag, and fails nothing. */
  readonly lost?: Int32Array;
}

export const HELP_SEARCH = 'help-search';

export interface BatchResult {
  readonly kind: 'result';
  readonly batch: number;
  readonly index: number;
  readonly output: unknown;
}

export type Work =
  | { readonly kind: 'run'; readonly request: RunRequest }
  | { readonly kind: 'task'; readonly task: string; readonly common: unknown; readonly input: unknown }
  | { readonly kind: 'help'; readonly batch: Batch };

export type ToWorker = (Work & { readonly signal: StopSignal }) | BatchResult;

export interface Failure {
  readonly kind: 'failed';
  readonly message: string;
  readonly badInput: boolean;
  /** Present where the fault is that of a user's rule. */
  readonly rule?: Pick<RuleError, 'file' | 'line'>;
}

export type FromWorker =
  | { readonly kind: 'progress'; readonly progress: Progress; readonly effort?: Effort }
  | { readonly kind: 'checkpoint'; readonly outcome: Outcome }
  | {
      readonly kind: 'shared';
      readonly mechanism: string;
      readonly outcome?: Outcome;
      readonly effort: Effort;
    }
  | { readonly kind: 'batch'; readonly batch: Batch }
  | BatchResult
  // Each of the following is a worker's last message about a piece of work.
  | { readonly kind: 'finished'; readonly status: Status; readonly outcome: Outcome; readonly effort: Effort }
  | { readonly kind: 'done'; readonly output?: unknown }
  | { readonly kind: 'stopped'; readonly reason: StopReason }
  | Failure;

export function isLast({ kind }: FromWorker): boolean {
  return ['finished', 'done', 'stopped', 'failed'].includes(kind);
}

export function errorToMessage(error: unknown): FromWorker {
  if (error instanceof Stopped) return { kind: 'stopped', reason: error.reason };
  const rule = error instanceof RuleError ? { file: error.file, line: error.line } : undefined;
  return { kind: 'failed', message: messageOf(error), badInput: error instanceof InputError, rule };
}

export function failureToError({ message, badInput, rule }: Failure): Error {
  if (rule) return new RuleError(message, rule);
  return badInput ? new InputError(message) : new Error(message);
}

export function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** The first reason that is raised stands. */
export function raiseStop({ flag }: StopSignal, reason: StopReason): void {
  Atomics.compareExchange(flag, 0, 0, STOP_REASONS.indexOf(reason));
}

export function deadlineOf({ flag, endsAt }: StopSignal): Deadline {
  return {
    stopReason: () =>
      STOP_REASONS[Atomics.load(flag, 0)] ?? (Date.now() >= endsAt ? 'time-limit' : undefined),
    secondsLeft: () => (endsAt - Date.now()) / 1000,
  };
}
