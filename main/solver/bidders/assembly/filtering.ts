// A child's lists are those of its parent, less the bids that no longer fit or can no longer matter.
import { discounted, bestDiscounted } from './discounts';
import {
  afterVectorsOf,
  Bid,
  copyVectors,
  countWork,
  ENTRY,
  entryAt,
  gather,
  LATER,
  List,
  LIST,
  listAt,
  Node,
  ownUnitsOf,
  pricesOf,
  roomOf,
  shape,
  SIDE_USE,
  SideUse,
  unitsOf,
  widthOf,
} from './memory';
import { priceOf } from './pricing';

function fitsLanes(bid: Bid, room: usize, width: usize): bool {
  const units = ownUnitsOf(bid);
  let over = i8x16.sub_sat_u(v128.load(units), v128.load(room));
  for (let lane: usize = 16; lane < width; lane += 16)
    over = v128.or(over, i8x16.sub_sat_u(v128.load(units + lane), v128.load(room + lane)));
  return !v128.any_true(over);
}

function fitsSideRows(bid: Bid): bool {
  for (let at: usize = bid.side; at !== 0 && changetype<SideUse>(at).room !== 0; at += SIDE_USE) {
    const use = changetype<SideUse>(at);
    if (use.units > load<i32>(use.room)) return false;
  }
  return true;
}

/** A count of −1 gives the units back. */
export function takeSideRows(bid: Bid, count: i32): void {
  for (let at: usize = bid.side; at !== 0 && changetype<SideUse>(at).room !== 0; at += SIDE_USE) {
    const use = changetype<SideUse>(at);
    store<i32>(use.room, load<i32>(use.room) - count * use.units);
  }
}

/**
 * Takes from `gap` what each list loses when its best bids do not fit the child. The lists are sorted, so
 * many children fail here after a look at a few entries.
 */
function gapLeft(child: Node, gap: f64): f64 {
  const parent = child.parent;
  const sided = child.taken.side !== 0;
  for (let address = parent.lists + LIST; address < parent.listsEnd && gap > 0; address += LIST) {
    const list = listAt(address);
    const room = gather<u8>(roomOf(child), list);
    const width = widthOf(list);
    const least = list.best - gap;
    const end = list.end;
    let at = list.first;
    for (; at < end && entryAt(at).surplus >= least; at += ENTRY) {
      const bid = entryAt(at).bid;
      if (fitsLanes(bid, room, width) && (!sided || fitsSideRows(bid))) break;
    }
    countWork(list.first, at, width / 2 + 12);
    gap = at < end && entryAt(at).surplus >= least ? gap - (list.best - entryAt(at).surplus) : 0;
    list.fitting = at;
  }
  return gap;
}

function copyFitting(list: List, room: usize, width: usize, sided: bool, gap: f64, kept: usize): usize {
  const least = entryAt(list.fitting).surplus - gap;
  let at = list.fitting;
  for (const end = list.end; at < end && entryAt(at).surplus >= least; at += ENTRY) {
    const bid = entryAt(at).bid;
    v128.store(kept, v128.load(at));
    kept +=
      usize(sided ? fitsLanes(bid, room, width) && fitsSideRows(bid) : fitsLanes(bid, room, width)) * ENTRY;
  }
  countWork(list.fitting, at, width / 2 + 20);
  return kept;
}

/** Copies the entries that fit the child and are within `gap` of the best that does, and gives the copy's end. */
function filter(list: List, child: Node, gap: f64, kept: usize): usize {
  const room = gather<u8>(roomOf(child), list);
  const width = widthOf(list);
  if (child.taken.side !== 0) return copyFitting(list, room, width, true, gap, kept);
  return width <= 16
    ? copyFitting(list, room, 16, false, gap, kept)
    : copyFitting(list, room, width, false, gap, kept);
}

function isBelowZero(leads: v128): bool {
  return v128.any_true(f32x4.lt(leads, f32x4.splat(0)));
}

/** Builds the child that takes a bid of the first list, and says whether its bound is above the cutoff. */
export function fillChild(parent: Node, child: Node, bid: Bid, cutoff: f64): bool {
  const room = roomOf(child);
  for (let lane: usize = 0; lane < shape.lanes; lane += 16)
    v128.store(room + lane, i8x16.sub(v128.load(roomOf(parent) + lane), v128.load(unitsOf(bid) + lane)));
  child.parent = parent;
  child.taken = bid;
  child.value = parent.value + bid.value;
  const roomPrice = priceOf(room, parent);
  let bound = child.value + roomPrice;
  // How far the bound is above the cutoff at each of the discounts, by the lists that have been filtered.
  let leads = discounted(bound, roomPrice, cutoff);
  if (isBelowZero(f32x4.add(leads, v128.load(parent.lists, LATER)))) return false;
  for (let address = parent.lists + LIST; address < parent.listsEnd; address += LIST)
    bound += listAt(address).best;
  const gap = gapLeft(child, bound - cutoff);
  if (gap <= 0) return false;

  let own = (child.lists = afterVectorsOf(child));
  let kept = own + (parent.listsEnd - parent.lists);
  for (let address = parent.lists + LIST; address < parent.listsEnd; address += LIST) {
    const end = filter(listAt(address), child, gap, kept);
    leads = f32x4.add(leads, bestDiscounted(kept, end));
    if (isBelowZero(f32x4.add(leads, v128.load(address, LATER)))) return false;
    // A bidder who can only win nothing is done with.
    if (end === kept + ENTRY && entryAt(kept).bid.rank === 0) continue;
    const list = listAt(own);
    list.first = kept;
    list.best = entryAt(kept).surplus;
    list.leader = entryAt(kept).bid;
    list.footprint = listAt(address).footprint;
    list.end = kept = end;
    own += LIST;
  }
  child.listsEnd = own;
  child.end = kept;
  child.bound = cutoff + gap;
  child.quantum = parent.quantum;
  copyVectors(pricesOf(child), pricesOf(parent), 6 * shape.lanes);
  return true;
}
