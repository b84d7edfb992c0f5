// What happened in an auction in rounds.
import type { Package } from '../auction/auction.ts';
import type { ParameterValues } from '../outcome/outcome.ts';

/** What kept a bidder from its best package. */
export const HINDRANCES = { cap: 'a cap', budget: 'its budget', activity: 'the activity rule' } as const;

export type Hindrance = keyof typeof HINDRANCES;

export interface RoundBid {
  readonly bidder: string;
  /** In a simultaneous multiple-round auction: its standing and new bids together. */
  readonly goods: Package;
  readonly amount: number;
  readonly points: number;
  /** At the start of the round. */
  readonly eligibility: number;
  /** The package that it would have taken, and the profit that it gave up. */
  readonly kept?: { readonly by: Hindrance; readonly wanted: Package; readonly loss: number };
  readonly waiver?: true;
}

export interface Round {
  /** By good. In a simultaneous multiple-round auction it is the least new bid on the cheapest lot. */
  readonly prices: readonly number[];
  readonly demand: readonly number[];
  /** A bidder that wants nothing is left out. */
  readonly bids: readonly RoundBid[];
}

/** A supplementary bid that a cap or a budget held below its bidder's value. */
export interface HeldBid {
  readonly bidder: string;
  readonly goods: Package;
  readonly value: number;
  readonly bid: number;
  readonly by: 'cap' | 'budget';
}

export interface Bidding {
  /** `round-limit` means that some good was still in excess demand. */
  readonly status: 'ended' | 'round-limit';
  /** Whether it ended with every lot in demand exactly once. */
  readonly cleared: boolean;
  readonly goods: readonly { readonly name: string; readonly supply: number; readonly points: number }[];
  readonly history: readonly Round[];
  readonly heldBids: readonly HeldBid[];
}

export interface BidderResult {
  readonly bidder: string;
  readonly goods: Package;
  /** Its true value for them. */
  readonly value: number;
  readonly payment: number | null;
  /** What it pays beyond that value, having won only part of what it bid for. */
  readonly exposureLoss: number;
  /** What it gets in the efficient allocation. */
  readonly efficientGoods: Package;
  readonly efficientValue: number;
  /** In how many rounds something kept it from its best package. */
  readonly roundsKept: number;
}

export interface ClockResult extends Bidding {
  readonly world: string;
  readonly design: string;
  /** The design's. */
  readonly parameters: ParameterValues;
  readonly seed: number;
  /** The efficient welfare. */
  readonly optimum: number;
  /** On true values. These are null where a time limit left the winners open. */
  readonly welfare: number | null;
  readonly efficiency: number | null;
  readonly revenue: number | null;
  readonly bidders: readonly BidderResult[];
}
