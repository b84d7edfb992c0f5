// Describes a part of the tree, so that another worker can search it as a tree of its own.
import { Bid, ENTRY, entryAt, LIST, listAt, Node } from './memory';

let next: usize = 0;

function write(bid: Bid): void {
  store<Bid>(next, bid);
  next += 4;
}

function endList(): void {
  write(changetype<Bid>(0));
}

/**
 * Takes every other entry from `first` on out of the node's first list. At `address` it writes `bound`, and then
 * the bids that each list may still choose from, as addresses. A zero ends a list, and a second zero the piece.
 */
export function writePiece(node: Node, first: usize, bound: f64, address: usize): usize {
  store<f64>(address, bound);
  next = address + 8;
  for (let below = node; changetype<usize>(below.parent) !== 0; below = below.parent) {
    write(below.taken);
    endList();
  }
  const list = listAt(node.lists);
  let kept = first;
  for (let at = first; at < list.end; at += 2 * ENTRY) {
    write(entryAt(at).bid);
    if (at + ENTRY === list.end) break;
    v128.store(kept, v128.load(at + ENTRY));
    kept += ENTRY;
  }
  list.end = kept;
  endList();
  for (let later = node.lists + LIST; later < node.listsEnd; later += LIST) {
    for (let at = listAt(later).first; at < listAt(later).end; at += ENTRY) write(entryAt(at).bid);
    endList();
  }
  endList();
  return address;
}
