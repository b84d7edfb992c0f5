import type { Auction } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { Effort } from '../../shared/outcome/effort.ts';
import type { Outcome, ParameterValues, Progress, Status, StopReason } from '../../shared/outcome/outcome.ts';
import type { CellResult } from '../../shared/studies/experiment.ts';
import type { Question } from '../../shared/studies/studies.ts';
import type { CellRequest } from '../studies/experiments/runCell.ts';
import type { Subject } from '../studies/study.ts';

export interface RunRequest {
  readonly auction: Auction;
  readonly mechanism: string;
  readonly parameters: ParameterValues;
  readonly seed: number;
  /** In seconds. */
  readonly timeLimit?: number;
  /** What is known to be amiss beforehand. The outcome passes it on. */
  readonly warnings?: readonly string[];
  /** The mechanisms whose runs wait for what this one finds on its way. */
  readonly followers?: readonly string[];
}

/** Shared memory, since a worker inside a solve reads no messages. */
export interface StopSignal {
  /** An index into `STOP_REASONS`. */
  readonly flag: Int32Array;
  /** In milliseconds since the epoch. */
  readonly endsAt: number;
}

export const STOP_REASONS: readonly (StopReason | undefined)[] = [undefined, 'cancelled', 'time-limit'];

/** Independent inputs to one task. The leader and its helpers each claim the next by advancing `cursor`. */
export interface Batch {
  readonly mechanism: string;
  readonly task: string;
  readonly common: unknown;
  readonly inputs: readonly unknown[];
  readonly cursor: Int32Array;
}

export interface TaskResult {
  readonly kind: 'result';
  readonly index: number;
  readonly output: unknown;
}

export type ToWorker =
  | { readonly kind: 'lead'; readonly request: RunRequest; readonly signal: StopSignal }
  | { readonly kind: 'help'; readonly batch: Batch; readonly signal: StopSignal }
  | {
      readonly kind: 'study';
      readonly subject: Subject;
      readonly question: Question;
      readonly signal: StopSignal;
    }
  | { readonly kind: 'cell'; readonly request: CellRequest }
  | TaskResult;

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
  | TaskResult
  // Each of these ends the worker's turn.
  | { readonly kind: 'finished'; readonly status: Status; readonly outcome: Outcome; readonly effort: Effort }
  | { readonly kind: 'helped' }
  | { readonly kind: 'measured'; readonly result: CellResult }
  | { readonly kind: 'stopped'; readonly reason: StopReason; readonly effort?: Effort }
  | { readonly kind: 'failed'; readonly message: string; readonly badInput: boolean };

export function failureOf({ message, badInput }: Extract<FromWorker, { kind: 'failed' }>): Error {
  return badInput ? new InputError(message) : new Error(message);
}

export function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}
