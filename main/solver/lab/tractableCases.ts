// Section 2.8.
import blossom from 'edmonds-blossom-fixed';
import { roomLeft, valueOf } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import { forestOf, lineOf } from './itemStructure.ts';
import { overItemGraph } from './overItemGraph.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface TractableCase extends Technique {
  /** The best packing of the open bids, if the node is of this kind. */
  solve(node: Subproblem): Packing | undefined;
}

/** Looking for a line takes the square of the bids. */
const MOST_FOR_A_LINE = 500;
/** A matching cannot be interrupted, and beyond this it takes seconds. */
const MOST_FOR_A_MATCHING = 2000;

function complete({ graph, open, problem: { values } }: Subproblem): Packing | undefined {
  for (const bid of open.keys()) if (graph.rivalsOf(bid).size < open.length - 1) return undefined;
  return [open.reduce((a, b) => (values[b] > values[a] ? b : a))];
}

function integer(node: Subproblem): Packing | undefined {
  if (node.lp.fractional().ids.length > 0) return undefined;
  const packing = [...node.lp.support().ids];
  // Among huge amounts, a solution can look whole and not be.
  const attains = valueOf(packing, node.problem.values) >= node.lpBound() - 1e-14 * node.lp.bound;
  return attains && roomLeft(node.model, packing).every((room) => room >= 0) ? packing : undefined;
}

/** The best of these bids, where each is connected in a forest: its dynamic program, from the deepest top item up. */
function overForest(
  { graph, open, problem: { values } }: Subproblem,
  bids: readonly number[],
  depths: ReadonlyMap<number, number>,
): Packing {
  const depthOf = (item: number): number => depths.get(item) ?? Infinity;
  const tops = bids.map((bid) => ({
    bid,
    top: graph.itemsOf[bid].reduce((a, b) => (depthOf(b) < depthOf(a) ? b : a), -1),
  }));
  const loads = new Map<number, number>();
  const gainers = tops
    .sort((a, b) => (a.top === b.top ? 0 : depthOf(b.top) - depthOf(a.top)))
    .filter(({ bid, top }) => {
      const gain = graph.itemsOf[bid].reduce(
        (rest, item) => rest - (loads.get(item) ?? 0),
        values[open[bid]],
      );
      return gain > 0 && loads.set(top, (loads.get(top) ?? 0) + gain);
    });
  const sold = new Set<number>();
  return gainers.reverse().flatMap(({ bid }) => {
    if (graph.itemsOf[bid].some((item) => sold.has(item))) return [];
    for (const item of graph.itemsOf[bid]) sold.add(item);
    return open[bid];
  });
}

/** With wraparound: the bids through one item are consecutive on a circle if the rest of the items are on a line. */
function intervals(node: Subproblem): Packing | undefined {
  const { graph, open } = node;
  if (open.length > MOST_FOR_A_LINE || !graph.isAllSingle) return undefined;
  const [pivot, ...others] = graph.bidsOn.keys();
  const line = lineOf(
    graph.itemsOf.map((items) =>
      items.includes(pivot) ? others.filter((item) => !items.includes(item)) : items,
    ),
    node.problem.deadline,
  );
  if (!line) return undefined;
  const [through, rest] = [true, false].map((has) =>
    [...open.keys()].filter((bid) => graph.itemsOf[bid].includes(pivot) === has),
  );
  const packings = through.map((bid) => {
    const rivals = graph.rivalsOf(bid);
    return [
      open[bid],
      ...overForest(
        node,
        rest.filter((other) => !rivals.has(other)),
        line,
      ),
    ];
  });
  return packings.reduce<Packing>(
    (a, b) => (valueOf(b, node.problem.values) > valueOf(a, node.problem.values) ? b : a),
    overForest(node, rest, line),
  );
}

function tree(node: Subproblem): Packing | undefined {
  const depths = node.graph.isAllSingle ? forestOf(node.graph.itemsOf, node.problem.deadline) : undefined;
  return depths && overForest(node, [...node.open.keys()], depths);
}

/** By the dynamic definition, an item that no other open bid asks for does not count, so bids grow short as the search goes down. */
export function isShort({ graph, open, problem }: Subproblem, bid: number): boolean {
  const { starts } = problem.model;
  if (problem.staticShortBids && starts[open[bid] + 1] - starts[open[bid]] > 2) return false;
  return graph.itemsOf[bid].length <= 2 && graph.itemsOf[bid].every((item) => graph.isSingle(item));
}

/** The best packing of the short bids alone, by Edmonds's matching, unless they are too many. */
export function matchShortBids(node: Subproblem): Packing | undefined {
  const { graph, open, problem } = node;
  const vertices = new Map<string, number>();
  const vertexOf = (name: string): number => vertices.get(name) ?? vertices.set(name, vertices.size).size - 1;
  const best = new Map<string, { ends: number[]; column: number }>();
  for (const [bid, column] of open.entries()) {
    if (!isShort(node, bid)) continue;
    const [first = `bid ${bid}`, second = `beside ${first}`] = graph.itemsOf[bid].map(String);
    const key = `${first} ${second}`;
    if (problem.values[column] > problem.values[best.get(key)?.column ?? -1] || !best.has(key))
      best.set(key, { ends: [first, second].map(vertexOf), column });
  }
  if (best.size > MOST_FOR_A_MATCHING) return undefined;
  const edges = [...best.values()];
  const mates =
    edges.length > 0
      ? blossom(edges.map(({ ends, column }) => [ends[0], ends[1], problem.values[column]]))
      : [];
  return edges.filter(({ ends }) => mates[ends[0]] === ends[1]).map(({ column }) => column);
}

export const MATCHING: TractableCase = {
  id: 'matching',
  name: 'Short bids by matching',
  needsSingleUnits: true,
  solve: (node) => (node.open.every((_, bid) => isShort(node, bid)) ? matchShortBids(node) : undefined),
};

export const TRACTABLE_CASES: readonly TractableCase[] = [
  {
    id: 'no-edges',
    name: 'NO_EDGES',
    solve: ({ graph, open }) => (graph.bidsOn.size === 0 ? [...open] : undefined),
  },
  { id: 'complete', name: 'COMPLETE', solve: complete },
  { id: 'intervals', name: 'Interval bids', needsSingleUnits: true, solve: intervals },
  { id: 'tree', name: 'Tree-structured items', needsSingleUnits: true, solve: tree },
  {
    id: 'item-graph',
    name: 'An item graph of small treewidth',
    needsSingleUnits: true,
    solve: overItemGraph,
  },
  MATCHING,
  { id: 'integer', name: 'INTEGER', needsLp: true, solve: integer },
];
