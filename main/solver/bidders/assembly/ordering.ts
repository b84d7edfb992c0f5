// Makes a node ready to branch.
import { bestDiscounted } from './discounts';
import {
  copyVectors,
  countWork,
  ENTRY,
  entryAt,
  LATER,
  List,
  LIST,
  listAt,
  meanPricesOf,
  Node,
  pricesOf,
  shape,
} from './memory';
import { dropShort, quantise, repriceList } from './pricing';
import { sortEntries } from './sorting';

/** The least share of the newest child in the mean of the children's prices. */
const RECENT: f32 = 0.1;
/** That mean is first adopted after this many children, and then at every multiple of the second number. */
const FIRST_ADOPTION: i32 = 3;
const ADOPTION_EVERY: i32 = 16;

/** Large bids shut out the most, and a short list has few children. A single bid should also be likely to win. */
function rankOf(list: List, gap: f64): f32 {
  let largest = entryAt(list.first);
  for (let at = list.first, end = list.end; at < end; at += ENTRY)
    if (entryAt(at).bid.rank > largest.bid.rank) largest = entryAt(at);
  const rank = largest.bid.rank / sqrt(sqrt(f32((list.end - list.first) / ENTRY)));
  return isSingle(list) ? rank * f32(1 - (list.best - largest.surplus) / gap) : rank;
}

function sortLists(node: Node): void {
  const spare = node.end;
  for (let address = node.lists + LIST; address < node.listsEnd; address += LIST) {
    copyVectors(spare, address, LATER);
    let at = address;
    for (; at > node.lists && listAt(at - LIST).rank < listAt(spare).rank; at -= LIST)
      copyVectors(at, at - LIST, LATER);
    copyVectors(at, spare, LATER);
    countWork(at, address, 5);
  }
}

/** Sorts the lists that the node's children will filter, and notes what they can add at each discount. */
function arrange(node: Node): void {
  let later = f32x4.splat(0);
  for (let address = node.listsEnd - LIST; address > node.lists; address -= LIST) {
    const list = listAt(address);
    sortEntries(list.first, list.end, node.end);
    for (let at = list.first; at < list.end; at += ENTRY) entryAt(at).value = f32(entryAt(at).bid.value);
    v128.store(address, later, LATER);
    later = f32x4.add(later, bestDiscounted(list.first, list.end));
    countWork(list.first, list.end, 120);
  }
  v128.store(node.lists, later, LATER);
}

/** Whether a list has only one bid and the bid for nothing. */
export function isSingle(list: List): bool {
  return (
    list.end - list.first === 2 * ENTRY &&
    (entryAt(list.first).bid.rank === 0 || entryAt(list.first + ENTRY).bid.rank === 0)
  );
}

/** Starts on the first list, which is sorted. A single bid is tried before nothing, under the bound of nothing. */
export function openFirstList(node: Node): void {
  const list = listAt(node.lists);
  node.next = list.first;
  const nothing = entryAt(list.first).bid;
  if (!isSingle(list) || nothing.rank !== 0) return;
  entryAt(list.first).bid = entryAt(list.first + ENTRY).bid;
  entryAt(list.first + ENTRY).bid = nothing;
  entryAt(list.first + ENTRY).surplus = list.best;
}

export function prepare(node: Node, cutoff: f64): void {
  const gap = node.bound - cutoff;
  for (let address = node.lists; address < node.listsEnd; address += LIST) {
    dropShort(listAt(address), gap);
    listAt(address).rank = rankOf(listAt(address), gap);
  }
  sortLists(node);
  const list = listAt(node.lists);
  sortEntries(list.first, list.end, node.end);
  arrange(node);
  node.pricedChildren = node.passes = 0;
  openFirstList(node);
}

/** Adds the prices at which a child ended to its parent's mean, in which recent children count more. */
export function notePrices(child: Node): void {
  const node = child.parent;
  const share = f32x4.splat(max<f32>(1 / f32(++node.pricedChildren), RECENT));
  for (let at: usize = 0; at < 4 * shape.pricedLanes; at += 16) {
    const mean = v128.load(meanPricesOf(node) + at);
    const moved = f32x4.add(mean, f32x4.mul(share, f32x4.sub(v128.load(pricesOf(child) + at), mean)));
    v128.store(meanPricesOf(node) + at, f32x4.pmax(moved, v128.load(shape.floors + at)));
  }
}

/**
 * The prices that bound a node best are not those that bound its children best, but the children's are much
 * alike. So now and then the lists that they filter are priced again, at the mean of where they ended. The
 * node's own bound and its first list keep their figures.
 */
export function adoptMeanIfDue(node: Node): void {
  const count = node.pricedChildren;
  if (count !== FIRST_ADOPTION && count % ADOPTION_EVERY !== 0) return;
  copyVectors(pricesOf(node), meanPricesOf(node), 4 * shape.pricedLanes);
  quantise(node);
  for (let address = node.lists + LIST; address < node.listsEnd; address += LIST)
    repriceList(node, listAt(address));
  arrange(node);
}
