import { InputError } from '../input/errors.ts';
import type { Auction, AuctionHead, Bid, Bidder, Good } from './auction.ts';

/** Removed rows are listed by their old index, and inserted rows by their new one. Both lists ascend. */
export interface ListPatch<Row> {
  readonly removed: readonly number[];
  readonly inserted: readonly (readonly [index: number, row: Row])[];
}

/** A patch holds only the rows that changed, so that one price among 100,000 is one row to send and save. */
export interface AuctionPatch extends AuctionHead {
  readonly goods: ListPatch<Good>;
  readonly bidders: ListPatch<Bidder>;
  readonly bids: ListPatch<Bid>;
}

/** Rows are compared by identity: an edit shares the rows that it leaves alone. */
export function diffList<Row>(before: readonly Row[], after: readonly Row[]): ListPatch<Row> {
  let start = 0;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (start < oldEnd && start < newEnd && before[start] === after[start]) start++;
  while (oldEnd > start && newEnd > start && before[oldEnd - 1] === after[newEnd - 1]) {
    oldEnd--;
    newEnd--;
  }
  const kept = new Set(after.slice(start, newEnd));
  const removed: number[] = [];
  const inserted: [number, Row][] = [];
  let old = start;
  for (let index = start; index < newEnd; index++) {
    while (old < oldEnd && !kept.has(before[old])) removed.push(old++);
    if (old < oldEnd && before[old] === after[index]) old++;
    else inserted.push([index, after[index]]);
  }
  while (old < oldEnd) removed.push(old++);
  return { removed, inserted };
}

export function patchList<Row>(
  before: readonly Row[],
  { removed, inserted }: ListPatch<Row>,
): readonly Row[] {
  if (removed.length === 0 && inserted.length === 0) return before;
  const after: Row[] = [];
  let nextRemoved = 0;
  let nextInserted = 0;
  for (let old = 0; old <= before.length; old++) {
    while (inserted.at(nextInserted)?.[0] === after.length) after.push(inserted[nextInserted++][1]);
    if (old === before.length) break;
    if (removed.at(nextRemoved) === old) nextRemoved++;
    else after.push(before[old]);
  }
  if (nextRemoved < removed.length || nextInserted < inserted.length)
    throw new InputError('the edit refers to rows that the auction does not have');
  return after;
}

export function diffAuction(before: Auction, after: Auction): AuctionPatch {
  return {
    ...after,
    goods: diffList(before.goods, after.goods),
    bidders: diffList(before.bidders, after.bidders),
    bids: diffList(before.bids, after.bids),
  };
}

export function patchAuction(before: Auction, patch: AuctionPatch): Auction {
  return {
    ...patch,
    goods: patchList(before.goods, patch.goods),
    bidders: patchList(before.bidders, patch.bidders),
    bids: patchList(before.bids, patch.bids),
  };
}
