import type { Language, Rules } from '../../../shared/auction/auction.ts';

export interface GoodJson {
  readonly name: string;
  readonly supply?: number;
  /** For each unit. */
  readonly reserve?: number;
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
  readonly name?: string;
  readonly notes?: string;
  readonly goods: readonly GoodJson[];
  readonly bidders: readonly BidderJson[];
  readonly rules?: Partial<Rules>;
}
