import { shownDecimals, sum } from '../numbers/amounts.ts';

export const LANGUAGES = ['xor', 'or'] as const;
export type Language = (typeof LANGUAGES)[number];

export const RESERVE_METHODS = ['seller-bid', 'bounds-only'] as const;
export type ReserveMethod = (typeof RESERVE_METHODS)[number];

export const MIN_AMOUNT = 1e-50;
export const MAX_AMOUNT = 1e15;
export const MAX_UNITS = 1e9;

export interface Good {
  readonly name: string;
  readonly supply: number;
  /** Per unit. */
  readonly reserve: number;
}

export interface Bidder {
  readonly name: string;
  readonly language: Language;
}

/** Pairs rather than an object's keys, so that a good may be called `__proto__` or `900`. */
export type Item = readonly [good: string, units: number];
export type Package = readonly Item[];

export interface Bid {
  readonly id: string;
  readonly bidder: string;
  readonly items: Package;
  readonly price: number;
  /** Bids of one OR bidder that share a tag exclude each other. */
  readonly exclusive?: readonly string[];
}

/** Limits the units of `goods` that `bidders` win in total. */
export interface Cap {
  readonly bidders: readonly string[];
  readonly goods: readonly string[];
  readonly maxUnits: number;
}

export interface Rules {
  readonly reserveMethod: ReserveMethod;
  readonly caps: readonly Cap[];
  /** In an anonymous copy: a scrambled `NameOrder`, by which replaced names sort as the old ones did. */
  readonly order?: string;
}

/** Never changed in place: an edit makes a new auction that shares its untouched rows. */
export interface Auction {
  readonly name: string;
  readonly notes: string;
  readonly goods: readonly Good[];
  readonly bidders: readonly Bidder[];
  readonly bids: readonly Bid[];
  readonly rules: Rules;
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

export function byName<T extends { readonly name: string }>(rows: readonly T[]): Map<string, T> {
  const named = new Map<string, T>();
  for (const row of rows) named.set(row.name, row);
  return named;
}

export function bidsByBidder(auction: Auction): Map<string, Bid[]> {
  return Map.groupBy(auction.bids, (bid) => bid.bidder);
}

export function reserveOf(items: Package, goods: ReadonlyMap<string, Good>): number {
  return sum(items.map(([good, units]) => units * (goods.get(good)?.reserve ?? 0)));
}

export function hasReserves(auction: Auction): boolean {
  return auction.goods.some((good) => good.reserve > 0);
}

/** Those with which its amounts are shown. */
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

/** The groups of its bidder's bids, of which one at most may win, that a bid belongs to. */
export function exclusionsOf(bid: Bid, language: Language): readonly string[] {
  return language === 'xor' ? [''] : (bid.exclusive ?? []);
}
