// Section 2.7.1: bids to branch on because the graph then falls apart.
import { fits, take } from '../packingModel.ts';
import { throwIfStopped } from '../solver.ts';
import { BidGraph } from './bidGraph.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface Splitting extends Technique {
  /** The column of such a bid. `best` gives so many open columns, by the search's ordering. */
  find(node: Subproblem, best: (count: number) => number[]): number | undefined;
}

/** Each try builds a graph. Finding the smallest cutset is intractable, so only the best bids are tried. */
const TRIED = { alone: 40, inPairs: 10 };

function graphWithout({ problem, open }: Subproblem, gone: readonly number[], room: Float64Array): BidGraph {
  throwIfStopped(problem.deadline);
  const rest = open.filter((column) => !gone.includes(column) && fits(problem.model, column, room));
  return new BidGraph(problem.model, rest, room, problem.deadline);
}

/** A bid that is left without rivals needs no search, so it makes no part. */
function splitsIfAccepted(node: Subproblem, column: number): boolean {
  const room = node.room.slice();
  take(node.problem.model, column, room);
  return (
    graphWithout(node, [column], room)
      .components()
      .filter((bids) => bids.length > 1).length > 1
  );
}

/** A bid of a cutset of two or three. Once it is decided, the others are a smaller cutset. */
function inCutset(node: Subproblem, best: (count: number) => number[]): number | undefined {
  const tried = best(TRIED.alone);
  const leavesArticulation = (...gone: number[]): boolean =>
    graphWithout(node, gone, node.room).articulationBid() !== undefined;
  const paired = tried.slice(0, TRIED.inPairs);
  return (
    tried.find((column) => leavesArticulation(column)) ??
    paired.find((column, k) => paired.slice(k + 1).some((other) => leavesArticulation(column, other)))
  );
}

/** Each choice includes those before it. */
export const SPLITTINGS: readonly Splitting[] = [
  {
    id: 'articulation',
    name: 'And branch on articulation bids',
    find({ graph, open }) {
      const bid = graph.articulationBid();
      return bid === undefined ? undefined : open[bid];
    },
  },
  {
    id: 'winning-branch',
    name: 'Then on bids that articulate if they win',
    find: (node, best) => best(TRIED.alone).find((column) => splitsIfAccepted(node, column)),
  },
  { id: 'cutsets', name: 'Then on bids of a small cutset', find: inCutset },
];
