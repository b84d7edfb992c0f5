// Layouts of the items in which every bid is connected. Each bid is a list of its contested items.
import { throwIfStopped } from '../solver.ts';
import type { Deadline } from '../solver.ts';

type Bids = readonly (readonly number[])[];

/** Refines an ordered partition so that the set is consecutive, if it can be. */
function refine(classes: number[][], set: ReadonlySet<number>): number[][] {
  const known = new Set(classes.flat());
  const fresh = [...set].filter((item) => !known.has(item));
  const touches = (own: readonly number[]): boolean => own.some((item) => set.has(item));
  const isFull = (own: readonly number[]): boolean => own.every((item) => set.has(item));
  // New items go at the end, so that must be the end which the set reaches.
  const [first, last] = [classes.findIndex(touches), classes.findLastIndex(touches)];
  if (fresh.length > 0 && !(last === classes.length - 1 && (first === last || isFull(classes[last]))))
    classes = classes.toReversed();
  const start = classes.findIndex(touches);
  const refined = classes.flatMap((own, index) => {
    const halves = [own.filter((item) => !set.has(item)), own.filter((item) => set.has(item))];
    return index === start ? halves : halves.reverse();
  });
  return [...refined, fresh].filter((own) => own.length > 0);
}

/** A place for each item such that every bid is on consecutive places, if there is one. */
export function lineOf(bids: Bids, deadline: Deadline): Map<number, number> | undefined {
  const waiting = new Set([...new Map(bids.map((items) => [items.join(), new Set(items)])).values()]);
  const overlap = (a: Set<number>, b: Set<number>): boolean => {
    let shared = 0;
    for (const item of a) shared += Number(b.has(item));
    return shared > 0 && shared < a.size && shared < b.size;
  };
  const groups: number[][][] = [];
  for (const seed of waiting) {
    const group = [seed];
    waiting.delete(seed);
    for (const member of group) {
      throwIfStopped(deadline);
      for (const other of waiting) if (overlap(member, other) && waiting.delete(other)) group.push(other);
    }
    groups.push(group.slice(1).reduce(refine, [[...seed]]));
  }
  // A smaller group lies within one class of each larger one that it meets.
  groups.sort((a, b) => a.flat().length - b.flat().length || b.length - a.length);
  let order = [...new Set(bids.flat())];
  for (const classes of groups) {
    const classOf = new Map(classes.flatMap((own, index) => own.map((item) => [item, index] as const)));
    order = order.toSorted((a, b) => (classOf.get(a) ?? -1) - (classOf.get(b) ?? -1));
  }
  const places = new Map(order.map((item, place) => [item, place]));
  const isConsecutive = (items: readonly number[]): boolean => {
    const own = items.map((item) => places.get(item) ?? 0);
    return items.length === 0 || Math.max(...own) - Math.min(...own) === items.length - 1;
  };
  return bids.every(isConsecutive) ? places : undefined;
}

/**
 * Each item's depth in a forest in which every bid is connected, if there is one. It is then any heaviest
 * spanning forest, where a pair of items weighs the bids that have both (Conitzer, Derryberry and Sandholm).
 */
export function forestOf(bids: Bids, deadline: Deadline): Map<number, number> | undefined {
  const bidsOn = Map.groupBy(
    bids.flatMap((items) => items.map((item) => ({ item, items }))),
    ({ item }) => item,
  );
  const links = new Map([...bidsOn.keys()].map((item) => [item, { weight: 0, depth: 0 }]));
  const depths = new Map<number, number>();
  let missing = bids.reduce((total, items) => total + Math.max(items.length - 1, 0), 0);
  while (links.size > 0) {
    throwIfStopped(deadline);
    const [item, { weight, depth }] = [...links].reduce((a, b) => (b[1].weight > a[1].weight ? b : a));
    links.delete(item);
    depths.set(item, depth);
    missing -= weight;
    for (const [other, shared] of Map.groupBy(
      bidsOn.get(item)?.flatMap(({ items }) => items) ?? [],
      (each) => each,
    )) {
      if (shared.length > (links.get(other)?.weight ?? Infinity))
        links.set(other, { weight: shared.length, depth: depth + 1 });
    }
  }
  return missing === 0 ? depths : undefined;
}
