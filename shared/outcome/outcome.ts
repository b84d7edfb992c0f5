import { blocksText, placeText } from '../auction/assignment/bands.ts';
import { mergePackages } from '../auction/auction.ts';
import type { Auction, Package } from '../auction/auction.ts';
import { capitalised } from '../text/wording.ts';
import type { Effort } from './effort.ts';
import type { RuleRecord } from './ruleRecord.ts';

export type ParameterValues = Record<string, string | number>;

/** Where a winner of an assignment stage lies in one band, with its bid and its price for that place. */
export interface Placement extends Pick<Winner, 'value' | 'payment' | 'vcg' | 'unrounded'> {
  readonly band: string;
  readonly start: number;
  readonly lots: number;
}

/** What the objective would gain if one limit alone were lifted. */
export interface LimitCost {
  /** The limit's name, or else its place, as in "Limit 2". */
  readonly name: string;
  readonly binds: boolean;
  readonly cost: number;
}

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
  /** In a tender: the share that its volume discount has taken off `value`. */
  readonly discount?: number;
  /** In an assignment stage of one band: its first block. */
  readonly start?: number;
  readonly placements?: readonly Placement[];
  /** In an assignment stage: the price of its lots, and that with the payment for their place. */
  readonly basePrice?: number;
  readonly total?: number;
}

/** Who wins and pays what. A mechanism may add fields of its own, which its `results` describe. */
export interface Outcome {
  readonly welfare: number;
  readonly objective: number;
  readonly bound: number | null;
  readonly revenue: number | null;
  readonly warnings: readonly string[];
  readonly winners: readonly Winner[];
  /** Only a tender has this, and `tenderOutcome.ts` says what its other totals mean: the units that no supplier delivers. */
  readonly unmet?: Readonly<Record<string, number>>;
  /** In a tender: the buyer's bonuses and penalties, which `objective` includes, and the savings against the baseline. */
  readonly adjustments?: number;
  readonly savings?: number;
  /** Whether another allocation is as good. Only an exact run that draws among ties looks. */
  readonly tied?: boolean;
  /** Where the optimum is tied and there are tie-breaks: the one that left a single allocation, or "the draw". */
  readonly decidedBy?: string;
  /** One for each of the auction's limits, in its order. */
  readonly limits?: readonly LimitCost[];
  /** What the objective would gain if all the limits were lifted together. */
  readonly costOfLimits?: number;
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

/** Where a winner of an assignment stage lies. Any other winner gives undefined. */
export function placementsText({ placements, start }: Winner): string | undefined {
  if (placements?.length === 0) return 'No lots in these bands';
  if (placements && start !== undefined) return capitalised(blocksText(start, placements[0].lots));
  return placements?.map(({ band, lots, start: first }) => placeText([[band, lots]], first)).join('; ');
}

export function unsoldGoods(auction: Pick<Auction, 'goods'>, winners: readonly Winner[]): Package {
  const sold = new Map(mergePackages(winners.map(packageOf)));
  return auction.goods
    .map(({ name, supply }) => [name, supply - (sold.get(name) ?? 0)] as const)
    .filter(([, units]) => units > 0);
}

/** The objective as a share of its bound, or in a tender the bound as a share of the objective, rounded down. */
export function shareOfBound({ objective, bound, unmet }: RunResult): string | undefined {
  const [part, whole] = unmet && bound !== null ? [bound, objective] : [objective, bound];
  return whole ? `${(Math.floor((1000 * part) / whole) / 10).toFixed(1)}%` : undefined;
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
