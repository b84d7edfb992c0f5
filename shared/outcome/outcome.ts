import { mergePackages } from '../auction/auction.ts';
import type { Auction, Package } from '../auction/auction.ts';
import type { Effort } from './effort.ts';
import type { RuleRecord } from './ruleRecord.ts';

export type ParameterValues = Record<string, string | number>;

export interface Winner {
  readonly bidder: string;
  readonly bids: readonly string[];
  readonly goods: Readonly<Record<string, number>>;
  readonly value: number;
  /** Null where a stopped run did not establish it. */
  readonly payment: number | null;
  /** The sum of the package's reserves. */
  readonly reserve: number;
  /** Given by the mechanisms that compute it. */
  readonly vcg?: number | null;
  /** The payment before it was rounded up, where it was. */
  readonly unrounded?: number;
}

/** Who wins and pays what. A mechanism may add fields of its own, which its `results` describe. */
export interface Outcome {
  readonly welfare: number;
  readonly objective: number;
  readonly bound: number | null;
  readonly revenue: number | null;
  readonly warnings: readonly string[];
  readonly winners: readonly Winner[];
  /** Whether another allocation is as good. Only an exact run that draws among ties looks. */
  readonly tied?: boolean;
  /** With the status `infeasible`: a smallest set of rules that no allocation obeys, each as a sentence. */
  readonly conflict?: readonly string[];
  /** Parameters that the run settled for itself, with which it replays. The outcome has them in `parameters`. */
  readonly settled?: ParameterValues;
}

export const STATUSES = ['optimal', 'approximate', 'infeasible', 'time-limit', 'cancelled'] as const;
export type Status = (typeof STATUSES)[number];
export type StopReason = Extract<Status, 'time-limit' | 'cancelled'>;

export interface RunResult extends Omit<Outcome, 'settled'> {
  readonly mechanism: string;
  /** Present where `mechanism` is the id of a payment rule of the user's own. */
  readonly rule?: RuleRecord;
  readonly parameters: ParameterValues;
  readonly seed: number;
  readonly status: Status;
  readonly seconds: number;
  readonly effort?: Effort;
}

export interface Progress {
  /** Such as "VCG price 12 of 40". */
  readonly phase: string;
  /** How much of the phase is done, where that is known. */
  readonly fraction?: number;
  readonly best?: number;
  readonly bound?: number;
}

export function packageOf(winner: Winner): Package {
  return Object.entries(winner.goods);
}

export function unsoldGoods(auction: Pick<Auction, 'goods'>, winners: readonly Winner[]): Package {
  const sold = new Map(mergePackages(winners.map(packageOf)));
  return auction.goods
    .map(({ name, supply }) => [name, supply - (sold.get(name) ?? 0)] as const)
    .filter(([, units]) => units > 0);
}

/** The objective as a share of its bound, rounded down. */
export function shareOfBound({ objective, bound }: RunResult): string | undefined {
  return bound ? `${(Math.floor((1000 * objective) / bound) / 10).toFixed(1)}%` : undefined;
}

/** A run that was stopped before it had found any allocation has no result: its totals are those of no sale. */
export function hasResult({ status, winners, objective, bound }: Outcome & { status: Status }): boolean {
  return !isStopped(status) || winners.length > 0 || bound === objective;
}

/** Why a run has no result, as the end of a sentence about it. */
export function stoppedEarly(reason: StopReason): string {
  return `${reason === 'cancelled' ? 'was cancelled' : 'reached its time limit'} before it had found an allocation`;
}

export function isStopped(status: Status): status is StopReason {
  return status === 'time-limit' || status === 'cancelled';
}
