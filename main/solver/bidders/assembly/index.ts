// Depth-first search with one level for each bidder. `../tree.ts` is its only caller.
import { fillChild, takeSideRows } from './filtering';
import {
  afterVectorsOf,
  Bid,
  ENTRY,
  entryAt,
  LIST,
  listAt,
  Node,
  pricesOf,
  reach,
  roomOf,
  shape,
  unitsOf,
} from './memory';
import { adoptMeanIfDue, isSingle, notePrices, openFirstList, prepare } from './ordering';
import { writePiece } from './pieces';
import { baseValueOf, boundOf } from './pricing';
import { settle, tighten } from './subgradient';

const enum Ending {
  Finished,
  Paused,
  Found,
  OutOfMemory,
}

/** A search among a great many bidders goes so deep that it is given up here. */
const MOST_BYTES: usize = 128 << 20;

/** A node is priced afresh after passing over this many single bids, or one that had this share of its gap. */
const MOST_PASSES: i32 = 64;
const LARGE_LOSS: f64 = 0.2;
/** The work of trying a child, apart from its entries. */
const CHILD_WORK: f64 = 200;

const NONE = changetype<Node>(0);
let root = NONE;
let top = NONE;
let leaf = NONE;

/** Makes space above a node that ends at `end`. Neither a child nor a sort needs more than twice the node's size. */
function hasSpaceAbove(node: Node, end: usize): bool {
  const needed = end + 2 * (end - changetype<usize>(node));
  return needed < MOST_BYTES && reach(needed);
}

/** Starts afresh. Gives the address of `bytes` for the image, or zero if memory is short. */
export function reset(
  lanes: usize,
  goods: usize,
  toAllLanes: usize,
  bytes: usize,
  lists: usize,
  entries: usize,
): usize {
  shape.lanes = lanes;
  shape.pricedLanes = max<usize>((goods + 7) & ~7, 8);
  shape.toAllLanes = toAllLanes;
  shape.work = 0;
  shape.floors = (__heap_base + 63) & ~63;
  shape.weights = shape.floors + 4 * lanes;
  shape.direction = shape.weights + 4 * lanes;
  shape.scales = shape.direction + 4 * lanes;
  shape.gathered = shape.scales + 4 * lanes;
  const image = shape.gathered + 2 * lanes;
  root = top = changetype<Node>((image + bytes + 15) & ~15);
  const first = afterVectorsOf(root);
  if (!hasSpaceAbove(root, first + lists * LIST + entries * ENTRY)) return 0;
  memory.fill(shape.floors, 0, image - shape.floors);
  memory.fill(changetype<usize>(root), 0, first - changetype<usize>(root));
  root.lists = root.listsEnd = first;
  root.end = first + lists * LIST;
  return image;
}

export function rootRoom(): usize {
  return roomOf(root);
}

export function rootPrices(): usize {
  return pricesOf(root);
}

export function floors(): usize {
  return shape.floors;
}

export function scales(): usize {
  return shape.scales;
}

/** Gives the root a list: those bids from `first` up to `end` that are worth something, and `nothing`. */
export function addList(first: usize, end: usize, size: usize, nothing: Bid, footprint: usize): void {
  const list = listAt(root.listsEnd);
  let next = root.end;
  for (let at = first; at < end; at += size) {
    entryAt(next).bid = changetype<Bid>(at);
    if (changetype<Bid>(at).rank > 0) next += ENTRY;
  }
  if (next === root.end) return;
  entryAt(next).bid = nothing;
  list.first = root.end;
  list.footprint = footprint;
  root.end = list.end = next + ENTRY;
  root.listsEnd += LIST;
}

/** Takes the base prices out of the values, and seeks the root's prices as `settle` describes. */
export function begin(cutoff: f64, grain: f64, steps: i32, share: f64): void {
  shape.grain = grain;
  root.value = baseValueOf(roomOf(root));
  for (let address = root.lists; root.value > 0 && address < root.listsEnd; address += LIST) {
    for (let at = listAt(address).first; at < listAt(address).end; at += ENTRY)
      entryAt(at).bid.value -= baseValueOf(unitsOf(entryAt(at).bid));
  }
  settle(root, cutoff, steps, share);
  if (root.lists === root.listsEnd || root.bound <= cutoff) top = NONE;
  else prepare(root, cutoff);
}

/** The bound on the child that takes an entry of the node's first list. */
function boundAt(node: Node, entry: usize): f64 {
  const list = listAt(node.lists);
  return entry < list.end ? node.bound - (list.best - entryAt(entry).surplus) : -Infinity;
}

/** A new incumbent may settle a node far above the top, whose descendants have looser bounds of their own. */
function abandonBelow(cutoff: f64): void {
  for (let node = top; node !== root && node !== NONE; node = node.parent) {
    const parent = node.parent;
    if (boundAt(parent, parent.next - ENTRY) > cutoff) continue;
    for (let below = top; below !== parent; below = below.parent) below.next = listAt(below.lists).end;
  }
}

/**
 * Lets the first list, a single bid, win nothing. An OR bidder has hundreds of such lists, so the node is changed
 * in place, and is priced afresh only now and then.
 */
function passOver(node: Node, cutoff: f64): void {
  const lost = listAt(node.lists).best;
  node.lists += LIST;
  const gap = node.bound - cutoff;
  node.bound = boundOf(node);
  const isLittleChanged = lost < LARGE_LOSS * gap && ++node.passes < MOST_PASSES;
  if (isLittleChanged && isSingle(listAt(node.lists))) openFirstList(node);
  else if (node.bound > cutoff && tighten(node, cutoff)) prepare(node, cutoff);
  else node.next = listAt(node.lists).end;
}

/** Searches for a packing worth more than `cutoff`, until the work in all reaches `mostWork`. */
export function search(cutoff: f64, mostWork: f64): Ending {
  abandonBelow(cutoff);
  while (top !== NONE) {
    if (shape.work >= mostWork) return Ending.Paused;
    const node = top;
    shape.work += CHILD_WORK;
    if (boundAt(node, node.next) <= cutoff) {
      top = node.parent;
      if (node === root) break;
      takeSideRows(node.taken, -1);
      adoptMeanIfDue(top);
      continue;
    }
    const bid = entryAt(node.next).bid;
    const list = listAt(node.lists);
    if (
      bid.rank === 0 &&
      isSingle(list) &&
      node.next + ENTRY === list.end &&
      node.lists + LIST < node.listsEnd
    ) {
      passOver(node, cutoff);
      continue;
    }
    const child = changetype<Node>(node.end);
    node.next += ENTRY;
    takeSideRows(bid, 1);
    const isOpen = fillChild(node, child, bid, cutoff);
    const isLeaf = isOpen && child.lists === child.listsEnd;
    if (isOpen && !isLeaf) {
      const staysOpen = tighten(child, cutoff);
      notePrices(child);
      if (staysOpen) {
        if (!hasSpaceAbove(child, child.end)) return Ending.OutOfMemory;
        prepare(child, cutoff);
        top = child;
        continue;
      }
      adoptMeanIfDue(node);
    }
    takeSideRows(bid, -1);
    if (isLeaf && child.value - baseValueOf(roomOf(child)) > cutoff) {
      leaf = child;
      return Ending.Found;
    }
  }
  return Ending.Finished;
}

/** After `Found`: gives the address of one of the packing's bids at each call, and then zero. */
export function nextTaken(): Bid {
  const bid = leaf.taken;
  leaf = leaf.parent;
  return bid;
}

/** No packing that is yet to be searched is worth more. */
export function openBound(): f64 {
  let bound = -Infinity;
  for (let node = top; node !== NONE; node = node.parent)
    bound = min(max(bound, boundAt(node, node.next)), node.bound);
  return bound;
}

/**
 * Gives up every other child of the highest node that has children to spare. It returns the address of what
 * `writePiece` wrote, or zero if nothing can be spared.
 */
export function split(cutoff: f64): usize {
  let giver = NONE;
  for (let node = top; node !== NONE; node = node.parent)
    if (boundAt(node, node === top ? node.next + ENTRY : node.next) > cutoff) giver = node;
  if (giver === NONE || !reach(top.end + root.end)) return 0;
  const first = giver === top ? giver.next + ENTRY : giver.next;
  return writePiece(giver, first, boundAt(giver, first), (top.end + 7) & ~7);
}

export function work(): f64 {
  return shape.work;
}
