// Sections 2.7.2 to 2.7.6, and Gonen and Lehmann's section 4.
import { CRITERIA } from '../criteria.ts';
import { valueOf } from '../packingModel.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface Exponents {
  readonly l: number;
  readonly m: number;
}

export interface BidOrdering extends Technique {
  /** By open bid. The highest is branched on. */
  scores(node: Subproblem, exponents: Exponents): Float64Array;
}

/** Sandholm and Suri found exponents from 0.8 to 1 best. */
const NBP_EXPONENT = 0.9;
const DENSE = 0.25;

const byColumn = ({ open }: Subproblem, score: (column: number, bid: number) => number): Float64Array =>
  new Float64Array(open).map(score);
const itemCount = ({ problem: { model } }: Subproblem, column: number): number =>
  model.starts[column + 1] - model.starts[column];

/** Shares are of the units that are left at the node. */
function priceOverSize(node: Subproblem, shares: boolean, l: number, m: number): Float64Array {
  const { model, values } = node.problem;
  return byColumn(node, (column) => {
    let size = 0;
    for (let k = model.starts[column]; k < model.starts[column + 1]; k++) {
      const term = shares ? model.units[k] / node.room[model.rows[k]] : model.units[k];
      size += l === 1 ? term : term ** l;
    }
    return values[column] / size ** m;
  });
}

/** The shadow prices are scaled until the least sum of them is e, so that every logarithm is positive. */
function shadowSurpluses(node: Subproblem): Float64Array {
  const { model, values } = node.problem;
  const [shadows, { ids, amounts }] = [
    new Float64Array(node.room.length + node.cuts.length),
    node.lp.duals(),
  ];
  ids.forEach((row, k) => (shadows[row] = Math.max(amounts[k], 0)));
  const costs = byColumn(node, (column) => {
    let cost = 0;
    for (let k = model.starts[column]; k < model.starts[column + 1]; k++)
      cost += shadows[model.rows[k]] * model.units[k];
    return cost;
  });
  const unit = costs.reduce((least, cost) => (cost > 0 ? Math.min(least, cost) : least), Infinity);
  return byColumn(
    node,
    (column, bid) => (values[column] - costs[bid]) / (1 + Math.log(Math.max(costs[bid] / unit, 1))),
  );
}

function oneBids(node: Subproblem): Float64Array {
  const [{ levels }, surpluses] = [node, shadowSurpluses(node)];
  const scale = surpluses.reduce((most, each) => Math.max(most, Math.abs(each)), 0) || 1;
  return byColumn(node, (column, bid) => Math.round(levels[column] * 1e6) + (0.4 * surpluses[bid]) / scale);
}

function byDensity(node: Subproblem): Float64Array {
  const { graph } = node;
  const isDense =
    graph.itemsOf.reduce((total, items) => total + items.length, 0) >= DENSE * graph.size * graph.bidsOn.size;
  node.problem.log.fire(isDense ? 'nss' : 'one-bids');
  return isDense ? shadowSurpluses(node) : oneBids(node);
}

export const BID_ORDERINGS: readonly BidOrdering[] = [
  { id: 'nbp', name: 'Normalised bid price', scores: (node) => priceOverSize(node, false, 1, NBP_EXPONENT) },
  { id: 'nss', name: 'Normalised shadow surplus', needsLp: true, scores: shadowSurpluses },
  {
    id: 'neighbors',
    name: 'Bid-graph neighbours',
    scores: (node) => byColumn(node, (_, bid) => node.graph.rivalsOf(bid).size),
  },
  {
    id: 'items',
    name: 'Number of items',
    scores: (node) => byColumn(node, (column) => itemCount(node, column)),
  },
  { id: 'one-bids', name: 'One bids, then shadow surplus', needsLp: true, scores: oneBids },
  {
    id: 'most-fractional',
    name: 'Most fractional',
    needsLp: true,
    scores(node) {
      const { levels } = node;
      return byColumn(node, (column) => -Math.abs(levels[column] - 0.5));
    },
  },
  { id: 'density', name: 'Chosen by density', needsLp: true, scores: byDensity },
  ...CRITERIA.map(({ id, label, shares = false, l, m }): BidOrdering => ({
    id,
    name: `Criterion ${label}`,
    scores: (node, given) => priceOverSize(node, shares, l ?? given.l, m ?? given.m),
  })),
];

export interface Lookahead extends Technique {
  /** Of a question, from its two children. The highest is asked. */
  score(children: readonly Subproblem[]): number;
}

const entropyOf = ({ lp }: Subproblem): number =>
  lp.fractional().amounts.reduce((total, x) => total - x * Math.log2(x) - (1 - x) * Math.log2(1 - x), 0);

export const LOOKAHEADS: readonly Lookahead[] = [
  {
    id: 'strong',
    name: 'Strong branching',
    needsLp: true,
    score(children) {
      const bounds = children.map((child) => valueOf(child.path, child.problem.values) + child.lpBound());
      return -(10 * Math.max(...bounds) + Math.min(...bounds));
    },
  },
  {
    id: 'entropy',
    name: 'Entropy',
    needsLp: true,
    score: (children) => -children.reduce((total, child) => total + entropyOf(child), 0),
  },
];
