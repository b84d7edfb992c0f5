import { shownDecimals, sum } from '../numbers/amounts.ts';
import { CONSTRAINT_FIELDS } from './constraints/constraints.ts';
import type { ConstraintLists } from './constraints/constraints.ts';
import { BID_FIELDS, BIDDER_FIELDS, GOOD_FIELDS } from './goodsAndBids.ts';
import type { Bid, Bidder, Good, Language, Package } from './goodsAndBids.ts';
import { fieldsExcept, objectOf } from './schema/fields.ts';
import type { Fields, FieldsOf } from './schema/fields.ts';
import { TIE_BREAK_FIELDS } from './tieBreaks.ts';
import type { TieBreak } from './tieBreaks.ts';

export * from './goodsAndBids.ts';

export const RESERVE_METHODS = ['seller-bid', 'bounds-only'] as const;
export type ReserveMethod = (typeof RESERVE_METHODS)[number];

export const MIN_AMOUNT = 1e-50;
export const MAX_AMOUNT = 1e15;
export const MAX_UNITS = 1e9;

export const AUCTION_KINDS = ['sale', 'assignment', 'tender'] as const;
export type AuctionKind = (typeof AUCTION_KINDS)[number];

export const KIND_NAMES: Record<AuctionKind, string> = {
  sale: 'a sale',
  assignment: 'an assignment stage',
  tender: 'a tender',
};

export interface Rules extends ConstraintLists {
  readonly reserveMethod: ReserveMethod;
  /** The format has this list even when it is empty, unlike those of other kinds of constraint. */
  readonly caps: NonNullable<ConstraintLists['caps']>;
  /** What is preferred among equally good allocations, in order, before the draw. */
  readonly tieBreaks?: readonly TieBreak[];
  /** In a tender: whether the buyer may take more than it needs, and pay for all of it. The default is true. */
  readonly freeDisposal?: boolean;
  /** Only an anonymous copy has this: a scrambled `NameOrder`, by which its new names sort as the old ones did. */
  readonly order?: string;
}

export const RULES_FIELDS: FieldsOf<Rules> = {
  reserveMethod: { type: 'choice', choices: RESERVE_METHODS, default: 'seller-bid' },
  ...CONSTRAINT_FIELDS,
  caps: { type: 'list', of: CONSTRAINT_FIELDS.caps.of, default: [] },
  tieBreaks: { type: 'list', of: objectOf(TIE_BREAK_FIELDS), optional: true, omitIfEmpty: true },
  freeDisposal: { type: 'flag', optional: true, internal: true },
  order: { type: 'text', optional: true, internal: true },
};

/** An auction is never changed in place: an edit makes a new one, which shares the rows that it leaves alone. */
export interface Auction {
  /** Without it, the auction is a sale. */
  readonly kind?: AuctionKind;
  readonly name: string;
  readonly notes: string;
  readonly goods: readonly Good[];
  readonly bidders: readonly Bidder[];
  readonly bids: readonly Bid[];
  readonly rules: Rules;
}

export const AUCTION_FIELDS: FieldsOf<Auction> = {
  kind: { type: 'choice', choices: AUCTION_KINDS, optional: true },
  name: { type: 'text', cosmetic: true },
  notes: { type: 'text', cosmetic: true, default: '', omitIfEmpty: true },
  goods: { type: 'list', of: objectOf(GOOD_FIELDS) },
  bidders: { type: 'list', of: objectOf(BIDDER_FIELDS) },
  bids: { type: 'list', of: objectOf(BID_FIELDS) },
  rules: objectOf(RULES_FIELDS),
};

/** An auction without its three long lists, which are stored, sent and patched in pieces. */
export type AuctionHead = Omit<Auction, 'goods' | 'bidders' | 'bids'>;

export function headFields(): Fields {
  return fieldsExcept(AUCTION_FIELDS, ['goods', 'bidders', 'bids']);
}

export function emptyAuction(name: string): Auction {
  return {
    name,
    notes: '',
    goods: [],
    bidders: [],
    bids: [],
    rules: { reserveMethod: 'seller-bid', caps: [] },
  };
}

export function kindOf({ kind = 'sale' }: Pick<Auction, 'kind'>): AuctionKind {
  return kind;
}

export function isAssignment(auction: Pick<Auction, 'kind'>): boolean {
  return auction.kind === 'assignment';
}

export function isTender(auction: Pick<Auction, 'kind'>): boolean {
  return auction.kind === 'tender';
}

export function byName<T extends { readonly name: string }>(rows: readonly T[]): Map<string, T> {
  const named = new Map<string, T>();
  for (const row of rows) named.set(row.name, row);
  return named;
}

export function bidsByBidder(auction: Auction): Map<string, Bid[]> {
  return Map.groupBy(auction.bids, (bid) => bid.bidder);
}

export function reserveOf(items: Package, goods: ReadonlyMap<string, Good>): number {
  return sum(items.map((item) => item[1] * (goods.get(item[0])?.reserve ?? 0)));
}

export function hasReserves(auction: Auction): boolean {
  return auction.goods.some((good) => good.reserve > 0);
}

/** How many decimals to show this auction's amounts with. */
export function decimalsFor({ bids }: Auction): number {
  return shownDecimals(bids.map((bid) => bid.price));
}

export function mergePackages(packages: readonly Package[]): Package {
  const total = new Map<string, number>();
  for (const items of packages) {
    for (const [good, units] of items) total.set(good, (total.get(good) ?? 0) + units);
  }
  return [...total];
}

/** The groups that a bid belongs to among its bidder's bids. In each group, one bid wins at most. */
export function exclusionsOf(bid: Bid, language: Language): readonly string[] {
  return language === 'xor' ? [''] : (bid.exclusive ?? []);
}
