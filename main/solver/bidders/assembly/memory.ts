// The records that the search keeps in linear memory. `../image.ts` lays out the bids, and a stack of nodes follows.

/** A bid, followed by the units that it needs: one byte for each lane of its list's footprint. */
@unmanaged
export class Bid {
  /** Less its units at the base prices, if there are any. */
  value: f64;
  /** How early to branch on it: its whole value, as a rule. Only the bid for nothing has zero. */
  rank: f32;
  /** The address of its first `SideUse`, or zero. */
  side: u32;
}
const BID_HEAD: usize = 16;

/** A bid's use of a side row. A bid's last use is followed by one of no row. */
@unmanaged
export class SideUse {
  /** The address of the row's room, a 32-bit number. */
  room: u32;
  units: i32;
}
export const SIDE_USE: usize = 8;

/** A bid that is still open at a node. */
@unmanaged
export class Entry {
  /** Its value less its price, at the node's item prices. */
  surplus: f64;
  bid: Bid;
  /** Its bid's value, set once the node is ready to branch. */
  value: f32;
}
export const ENTRY: usize = 16;

/** A bidder's entries, of which exactly one is chosen. Winning nothing is a bid too, for no units. */
@unmanaged
export class List {
  first: usize;
  end: usize;
  /** The greatest surplus, and the bid that has it. */
  best: f64;
  leader: Bid;
  rank: f32;
  /** While a child is being filtered: the first entry that fits it. */
  fitting: usize;
  /** The address of a count and of so many lanes, a byte each, to which its bids keep. Zero is all lanes. */
  footprint: usize;
}
/** A list is followed by a vector: the best surpluses of the later lists together, at each of the discounts. */
export const LATER: usize = 32;
export const LIST: usize = 48;

/** A node. It is followed by the vectors that the functions below point to, by its lists, and by their entries. */
@unmanaged
export class Node {
  /** The total of the bids taken on the way here. */
  value: f64;
  bound: f64;
  /** What one step of its whole prices is worth. */
  quantum: f64;
  parent: Node;
  taken: Bid;
  /** It branches on the first of its lists, and `next` is the entry to try next. */
  lists: usize;
  listsEnd: usize;
  next: usize;
  end: usize;
  /** How many of its children have sought prices of their own. */
  pricedChildren: i32;
  /** How many single bids it has passed over. */
  passes: i32;
}
const NODE_HEAD: usize = 64;

/** What holds for the whole of one search. */
@unmanaged
class Shape {
  /** A multiple of 16. */
  lanes: usize;
  /** The lanes in use, rounded up to a multiple of 8. */
  pricedLanes: usize;
  /** How far after a bid its units stand again, with a byte for every lane. */
  toAllLanes: usize;
  /** A float for each lane: the least price, which is the negative of the base price. */
  floors: usize;
  /** A float for each lane, for the subgradient steps. */
  weights: usize;
  direction: usize;
  /** A float for each lane: how many of its units are like one unit of a usual good. */
  scales: usize;
  /** Space for a node's room or its whole prices, within one footprint. */
  gathered: usize;
  /** Prices are multiples of this power of two, so that their sums with whole values are exact. */
  grain: f64;
  work: f64;
}
export const shape = changetype<Shape>(memory.data(offsetof<Shape>(), 8));

export function ownUnitsOf(bid: Bid): usize {
  return changetype<usize>(bid) + BID_HEAD;
}

export function unitsOf(bid: Bid): usize {
  return ownUnitsOf(bid) + shape.toAllLanes;
}

/** A byte for each lane: the units that are left. */
export function roomOf(node: Node): usize {
  return changetype<usize>(node) + NODE_HEAD;
}

/** A float for each lane: the item price, above the base price. */
export function pricesOf(node: Node): usize {
  return roomOf(node) + shape.lanes;
}

/** Sixteen bits for each lane: the same prices in quanta. Surpluses and bounds use these. */
export function wholePricesOf(node: Node): usize {
  return roomOf(node) + 5 * shape.lanes;
}

/** A float for each lane: the mean of the prices at which its children ended. */
export function meanPricesOf(node: Node): usize {
  return roomOf(node) + 7 * shape.lanes;
}

export function afterVectorsOf(node: Node): usize {
  return roomOf(node) + 11 * shape.lanes;
}

export function entryAt(address: usize): Entry {
  return changetype<Entry>(address);
}

export function listAt(address: usize): List {
  return changetype<List>(address);
}

/** `memory.copy` is a call into the engine, which costs more than a copy this short. */
export function copyVectors(target: usize, source: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(source + at));
}

/** How many lanes a list's bids have, rounded up to a multiple of 16. */
export function widthOf(list: List): usize {
  return list.footprint === 0 ? shape.lanes : (usize(load<u8>(list.footprint)) + 15) & ~15;
}

/** A vector's numbers within a list's footprint. Those past its end are arbitrary, as no bid has units there. */
export function gather<T>(vector: usize, list: List): usize {
  const footprint = list.footprint;
  if (footprint === 0) return vector;
  const gathered = shape.gathered;
  for (let own: usize = 0, count: usize = load<u8>(footprint); own < count; own++)
    store<T>(gathered + own * sizeof<T>(), load<T>(vector + load<u8>(footprint + own, 1) * sizeof<T>()));
  return gathered;
}

/** Counts the work of looking at the entries from `first` up to `end`. */
export function countWork(first: usize, end: usize, each: usize): void {
  shape.work += f64(((end - first) / ENTRY + 4) * each);
}

/** Grows the memory to reach this address, and says whether it could. */
export function reach(address: usize): bool {
  const missing = i32(address >> 16) + 1 - memory.size();
  return missing <= 0 || memory.grow(missing + 16) >= 0;
}
