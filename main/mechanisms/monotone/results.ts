import { AMOUNT, BID_ID, BIDDER_NAME, objectOf } from '../../../shared/auction/schema/fields.ts';
import type { FieldsOf } from '../../../shared/auction/schema/fields.ts';

/** What the monotone mechanism took from its search's allocation. */
export interface Ironing {
  readonly welfareBefore: number;
  /** In money: β times `maxValue`. */
  readonly gridStep: number;
  /** Each with the least higher bid at which the search would have dropped it. */
  readonly ironedOut: readonly {
    readonly bidder: string;
    readonly bid: string;
    readonly value: number;
    readonly losesAt: number;
  }[];
}

export interface MonotoneResults {
  readonly ironing?: Ironing;
}

const IRONED_BID: FieldsOf<Ironing['ironedOut'][number]> = {
  bidder: BIDDER_NAME,
  bid: BID_ID,
  value: AMOUNT,
  losesAt: AMOUNT,
};

const IRONING: FieldsOf<Ironing> = {
  welfareBefore: AMOUNT,
  gridStep: AMOUNT,
  ironedOut: { type: 'list', of: objectOf(IRONED_BID) },
};

export const MONOTONE_RESULTS: FieldsOf<MonotoneResults> = {
  ironing: { ...objectOf(IRONING), optional: true },
};
