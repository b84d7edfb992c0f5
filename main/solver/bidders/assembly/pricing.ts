// At any item prices y ≥ 0, a node is worth at most its room at those prices plus each list's best surplus.
import {
  countWork,
  ENTRY,
  entryAt,
  gather,
  List,
  LIST,
  listAt,
  Node,
  ownUnitsOf,
  pricesOf,
  roomOf,
  shape,
  wholePricesOf,
  widthOf,
} from './memory';

/** Four partial sums of the price of sixteen lanes. */
function partsOf(units: usize, lowPrices: v128, highPrices: v128): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(v128.load8x8_u(units), lowPrices),
    i32x4.dot_i16x8_s(v128.load8x8_u(units, 8), highPrices),
  );
}

/** Four partial sums of a price. The width is a multiple of 16. */
function widePartsOf(units: usize, prices: usize, width: usize): v128 {
  let parts = i32x4.splat(0);
  for (const end = units + width; units < end; units += 16, prices += 32)
    parts = i32x4.add(parts, partsOf(units, v128.load(prices), v128.load(prices, 16)));
  return parts;
}

/** The total of `a`'s four partial sums and that of `b`'s, as doubles. */
function totalsOf(a: v128, b: v128): v128 {
  const pairs = i32x4.add(i32x4.shuffle(a, b, 0, 4, 1, 5), i32x4.shuffle(a, b, 2, 6, 3, 7));
  return f64x2.convert_low_i32x4_s(i32x4.add(pairs, i32x4.shuffle(pairs, pairs, 2, 3, 2, 3)));
}

/** Of some units, with a byte for every lane, at a node's whole prices. */
export function priceOf(units: usize, node: Node): f64 {
  const parts = widePartsOf(units, wholePricesOf(node), shape.lanes);
  return node.quantum * f64x2.extract_lane(totalsOf(parts, parts), 0);
}

/** What some units are worth at the base prices. */
export function baseValueOf(units: usize): f64 {
  let total: f64 = 0;
  for (let lane: usize = 0; lane < shape.pricedLanes; lane++)
    total -= f64(load<f32>(shape.floors + 4 * lane)) * load<u8>(units + lane);
  return total;
}

/**
 * Rounds a node's prices up to 15 bits. A quantum is a power of two, so a package's price is exact, and the
 * bound holds at the rounded prices as it does at any.
 */
export function quantise(node: Node): void {
  const prices = pricesOf(node);
  const bytes = shape.pricedLanes * 4;
  let most = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) most = f32x4.pmax(most, f32x4.abs(v128.load(prices + at)));
  most = f32x4.pmax(most, f32x4.shuffle(most, most, 2, 3, 0, 1));
  most = f32x4.pmax(most, f32x4.shuffle(most, most, 1, 0, 3, 2));
  const leadingBit = reinterpret<f32>(i32x4.extract_lane(most, 0) & 0x7f800000);
  node.quantum = max(f64(leadingBit) / 16384, shape.grain);
  const scale = f32x4.splat(f32(1 / node.quantum));
  // Adding 1.5 × 2^23 leaves a whole float in the low bits.
  const shift = f32x4.splat(12582912);
  for (let at: usize = 0; at < bytes; at += 32) {
    const low = f32x4.add(f32x4.ceil(f32x4.mul(v128.load(prices + at), scale)), shift);
    const high = f32x4.add(f32x4.ceil(f32x4.mul(v128.load(prices + at, 16), scale)), shift);
    v128.store(
      wholePricesOf(node) + at / 2,
      i16x8.narrow_i32x4_s(i32x4.sub(low, shift), i32x4.sub(high, shift)),
    );
  }
}

/** Sets the surpluses of two entries, from the partial sums of their prices, and gives them. */
function setSurpluses(first: usize, second: usize, firstParts: v128, secondParts: v128, quantum: v128): v128 {
  const values = f64x2(entryAt(first).bid.value, entryAt(second).bid.value);
  const surpluses = f64x2.sub(values, f64x2.mul(quantum, totalsOf(firstParts, secondParts)));
  v128.store64_lane(first, surpluses, 0);
  v128.store64_lane(second, surpluses, 1);
  return surpluses;
}

/** Most of a search's time goes here. It takes the entries two at a time, from both ends, and gives the best. */
function repriceNarrow(first: usize, last: usize, prices: usize, quantum: v128): v128 {
  const low = v128.load(prices);
  const high = v128.load(prices, 16);
  let best = f64x2.splat(-Infinity);
  for (; first <= last; first += ENTRY, last -= ENTRY) {
    const firstParts = partsOf(ownUnitsOf(entryAt(first).bid), low, high);
    const lastParts = partsOf(ownUnitsOf(entryAt(last).bid), low, high);
    best = f64x2.pmax(best, setSurpluses(first, last, firstParts, lastParts, quantum));
  }
  return best;
}

/** Reprices the entries of a list that has over sixteen lanes. */
function repriceWide(first: usize, last: usize, prices: usize, quantum: v128, width: usize): v128 {
  let best = f64x2.splat(-Infinity);
  for (; first <= last; first += ENTRY, last -= ENTRY) {
    const firstUnits = ownUnitsOf(entryAt(first).bid);
    const lastUnits = ownUnitsOf(entryAt(last).bid);
    let firstParts = i32x4.splat(0);
    let lastParts = firstParts;
    for (let lane: usize = 0; lane < width; lane += 16) {
      const low = v128.load(prices + 2 * lane);
      const high = v128.load(prices + 2 * lane, 16);
      firstParts = i32x4.add(firstParts, partsOf(firstUnits + lane, low, high));
      lastParts = i32x4.add(lastParts, partsOf(lastUnits + lane, low, high));
    }
    best = f64x2.pmax(best, setSurpluses(first, last, firstParts, lastParts, quantum));
  }
  return best;
}

/** Drops the entries that are over `gap` short of the best. */
export function dropShort(list: List, gap: f64): void {
  const least = list.best - gap;
  let kept = list.first;
  for (let at = kept, end = list.end; at < end; at += ENTRY) {
    const surplus = entryAt(at).surplus;
    v128.store(kept, v128.load(at));
    kept += usize(surplus >= least) * ENTRY;
  }
  list.end = kept;
}

/** Sets a list's surpluses at the node's whole prices. */
export function repriceList(node: Node, list: List): void {
  const prices = gather<i16>(wholePricesOf(node), list);
  const width = widthOf(list);
  const quantum = f64x2.splat(node.quantum);
  const bests =
    width === 16
      ? repriceNarrow(list.first, list.end - ENTRY, prices, quantum)
      : repriceWide(list.first, list.end - ENTRY, prices, quantum, width);
  const best = (list.best = max(f64x2.extract_lane(bests, 0), f64x2.extract_lane(bests, 1)));
  let leader = list.first;
  while (entryAt(leader).surplus < best) leader += ENTRY;
  list.leader = entryAt(leader).bid;
  countWork(list.first, list.end, width + 16);
}

export function boundOf(node: Node): f64 {
  let bound = node.value + priceOf(roomOf(node), node);
  for (let address = node.lists; address < node.listsEnd; address += LIST) bound += listAt(address).best;
  return bound;
}

/** Sets every surplus and the bound, after the node's prices have changed. It first drops what was `gap` short. */
export function reprice(node: Node, gap: f64): void {
  quantise(node);
  for (let address = node.lists; address < node.listsEnd; address += LIST) {
    if (gap < Infinity) dropShort(listAt(address), gap);
    repriceList(node, listAt(address));
  }
  node.bound = boundOf(node);
}
