import type { Bidder, Good, Language, Rules, UnsoldPlace } from '../../../shared/auction/auction.ts';
import type { Limit } from '../../../shared/auction/constraints/limits/limit.ts';
import type { TieBreak } from '../../../shared/auction/tieBreaks.ts';

export interface GoodJson {
  readonly name: string;
  readonly supply?: number;
  /** For each unit. */
  readonly reserve?: number;
  readonly attributes?: Readonly<Record<string, number>>;
  readonly groups?: Readonly<Record<string, string>>;
}

export interface BidJson {
  readonly id?: string | number;
  /** The units of each good, by its name. */
  readonly goods: Readonly<Record<string, number>>;
  readonly price: number;
  /** Bids of one OR bidder that share a tag exclude each other. */
  readonly exclusive?: readonly string[];
}

export interface BidderJson {
  readonly name: string;
  readonly language?: Language;
  readonly bids?: readonly BidJson[];
}

/** An auction as its JSON file has it, with each bidder's bids under that bidder. */
export interface AuctionJson {
  readonly kind?: 'sale';
  readonly name?: string;
  readonly notes?: string;
  readonly goods: readonly GoodJson[];
  readonly bidders: readonly BidderJson[];
  readonly rules?: Partial<Omit<Rules, 'limits' | 'tieBreaks'>> & {
    readonly limits?: readonly LimitJson[];
    readonly tieBreaks?: readonly { readonly prefer?: TieBreak['prefer']; readonly measure: string }[];
  };
}

export interface LimitJson extends Omit<Limit, 'within' | 'held'> {
  readonly within?: Readonly<Record<string, readonly string[]>>;
  readonly held?: Readonly<Record<string, number>>;
}

/** An assignment stage as its JSON file has it: one band of `blocks`, or several `bands`. */
export interface StageJson {
  readonly kind: 'assignment';
  readonly name?: string;
  readonly notes?: string;
  readonly band?: string;
  readonly blocks?: number;
  readonly unsold?: UnsoldPlace;
  readonly bands?: readonly {
    readonly name: string;
    readonly blocks: number;
    readonly unsold?: UnsoldPlace;
  }[];
  readonly bidders: readonly {
    readonly name: string;
    readonly lots: number | Readonly<Record<string, number>>;
    readonly basePrice?: number;
    readonly bids?: readonly {
      readonly id?: string | number;
      readonly band?: string;
      readonly start: number;
      readonly price: number;
    }[];
  }[];
}

/** A tender as its JSON file has it. */
export interface TenderJson extends Omit<AuctionJson, 'kind' | 'goods' | 'bidders' | 'rules'> {
  readonly kind: 'tender';
  readonly goods: readonly (Omit<AuctionJson['goods'][number], 'supply' | 'reserve'> &
    Pick<Good, 'outsideCost' | 'baseline'> & { readonly demand?: number })[];
  readonly bidders: readonly (AuctionJson['bidders'][number] & Pick<Bidder, 'adjustment' | 'discounts'>)[];
  readonly rules?: Omit<NonNullable<AuctionJson['rules']>, 'reserveMethod'> & {
    readonly freeDisposal?: boolean;
  };
}
