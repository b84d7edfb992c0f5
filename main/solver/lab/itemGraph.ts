// Section 2.8.4: a graph of the items in which every bid is connected, and the order in which to eliminate them.
import { InputError } from '../../../shared/input/errors.ts';
import { quote } from '../../../shared/text/wording.ts';
import { DisjointSets } from '../parts.ts';

export type Link = readonly [number, number];
/** Each item's neighbours. */
export type ItemGraph = Map<number, Set<number>>;

/** Reads chains such as "1-2-3-1, 3-4". The links count from 0. */
export function linksFrom(text: string): Link[] {
  const chains = text.replace(/\s*-\s*/g, '-').split(/[\s,;+]+/);
  return chains.filter(Boolean).flatMap((chain) => {
    if (!/^[1-9]\d*(-[1-9]\d*)+$/.test(chain))
      throw new InputError(
        `itemGraph has ${quote(chain)}, which is no chain of goods; write their places in the list, from 1, as in 1-2-3`,
      );
    const places = chain.split('-').map((place) => Number(place) - 1);
    return places.slice(1).map((place, k): Link => [places[k], place]);
  });
}

/**
 * The given links that some bid uses, and more where a bid would fall apart without them, as it does on an
 * exclusion's dummy item. Small bids leave the least choice, so they come first.
 */
export function connecting(bids: readonly (readonly number[])[], given: readonly Link[]): ItemGraph {
  const keyOf = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
  const pairsIn = (items: readonly number[]): { first: number; second: number; key: string }[] =>
    items.flatMap((item, second) =>
      items.slice(0, second).map((other, first) => ({ first, second, key: keyOf(item, other) })),
    );
  const uses = Map.groupBy(bids.flatMap(pairsIn), ({ key }) => key);
  const linked = new Set(given.map(([a, b]) => keyOf(a, b)));
  const graph: ItemGraph = new Map(bids.flat().map((item) => [item, new Set()]));
  const weightOf = ({ key }: { key: string }): number =>
    (linked.has(key) ? bids.length : 0) + (uses.get(key)?.length ?? 0);
  for (const items of bids.toSorted((a, b) => a.length - b.length)) {
    const parts = new DisjointSets(items.length);
    for (const { first, second, key } of pairsIn(items).sort((a, b) => weightOf(b) - weightOf(a))) {
      if (parts.nameOf(first) === parts.nameOf(second)) continue;
      parts.join(first, second);
      linked.add(key);
      graph.get(items[first])?.add(items[second]);
      graph.get(items[second])?.add(items[first]);
    }
  }
  return graph;
}

/**
 * A tree decomposition: each bag is the item to eliminate, and then its neighbours at that time. The item with
 * the cheapest bag goes next. Undefined if the bags together cost more than `budget`.
 */
export function bagsOf(
  graph: ItemGraph,
  costOf: (bag: number[]) => number,
  budget: number,
): number[][] | undefined {
  const left = new Map(Array.from(graph, ([item, neighbours]) => [item, new Set(neighbours)]));
  const bagOf = (item: number): number[] => [item, ...(left.get(item) ?? [])];
  const costs = new Map(Array.from(left.keys(), (item) => [item, costOf(bagOf(item))]));
  const bags: number[][] = [];
  while (costs.size > 0) {
    const [item, cost] = [...costs].reduce((a, b) => (b[1] < a[1] ? b : a));
    if ((budget -= cost) < 0) return undefined;
    const neighbours = bagOf(item).slice(1);
    bags.push([item, ...neighbours]);
    costs.delete(item);
    for (const neighbour of neighbours) {
      const own = left.get(neighbour) ?? new Set();
      own.delete(item);
      for (const other of neighbours) if (other !== neighbour) own.add(other);
      costs.set(neighbour, costOf(bagOf(neighbour)));
    }
  }
  return bags;
}
