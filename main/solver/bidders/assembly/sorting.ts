import { ENTRY, entryAt } from './memory';

const FEW: usize = 16 * ENTRY;

function insertionSort(first: usize, end: usize): void {
  for (let next = first + ENTRY; next < end; next += ENTRY) {
    const entry = v128.load(next);
    const surplus = entryAt(next).surplus;
    let at = next;
    for (; at > first && entryAt(at - ENTRY).surplus < surplus; at -= ENTRY)
      v128.store(at, v128.load(at - ENTRY));
    v128.store(at, entry);
  }
}

/**
 * Sorts by falling surplus. It spreads the entries over as many buckets, of equal width, and then sorts
 * within those. `spare` is free memory.
 */
export function sortEntries(first: usize, end: usize, spare: usize): void {
  if (end - first <= FEW) {
    insertionSort(first, end);
    return;
  }
  let most = -Infinity;
  let least = Infinity;
  for (let at = first; at < end; at += ENTRY) {
    const surplus = entryAt(at).surplus;
    if (surplus > most) most = surplus;
    if (surplus < least) least = surplus;
  }
  const buckets = (end - first) / ENTRY;
  const scale = f64(buckets - 1) / (most - least);
  if (scale === Infinity) return;
  const counts = spare + (end - first);
  memory.fill(counts, 0, 4 * buckets);
  for (let at = first; at < end; at += ENTRY) {
    const count = counts + 4 * usize(i32((most - entryAt(at).surplus) * scale));
    store<usize>(count, load<usize>(count) + ENTRY);
    v128.store(spare + (at - first), v128.load(at));
    // An entry's value is set after the sort, so its place can hold the bucket meanwhile.
    store<usize>(spare + (at - first), count, 12);
  }
  let fullest: usize = 0;
  for (let count = counts, start = first; count < counts + 4 * buckets; count += 4) {
    const size = load<usize>(count);
    store<usize>(count, start);
    start += size;
    fullest = max(fullest, size);
  }
  for (let at = spare; at < counts; at += ENTRY) {
    const count = load<usize>(at, 12);
    v128.store(load<usize>(count), v128.load(at));
    store<usize>(count, load<usize>(count) + ENTRY);
  }
  for (let start = first, at = first; fullest > FEW && start < end; start = at) {
    while (at < end && load<usize>(at, 12) === load<usize>(start, 12)) at += ENTRY;
    if (at - start > FEW) sortEntries(start, at, spare);
  }
  insertionSort(first, end);
}
