// Sections 2.7.2 to 2.7.4, and Gonen and Lehmann's section 4.
import { CRITERIA } from '../criteria.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface Exponents {
  readonly l: number;
  readonly m: number;
  readonly alpha: number;
}

export interface BidOrdering extends Technique {
  /** By open bid. The highest is branched on. */
  scores(node: Subproblem, exponents: Exponents): Float64Array;
}

/** Sandholm and Suri found an α from 0.8 to 1 best. */
export const USUAL_EXPONENTS: Exponents = { l: 1, m: 0.5, alpha: 0.9 };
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

/** By open bid, the sum of its items' shadow prices, and the least such sum that is above zero. */
function shadowCosts(node: Subproblem): { costs: Float64Array; unit: number } {
  const { model } = node.problem;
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
  return { costs, unit: costs.reduce((least, cost) => (cost > 0 ? Math.min(least, cost) : least), Infinity) };
}

/** Equation 8. A bid on items without a price counts as the cheapest of the others. */
function surplusesOverPower(node: Subproblem, { alpha }: Exponents): Float64Array {
  const [{ costs, unit }, { values }] = [shadowCosts(node), node.problem];
  return byColumn(
    node,
    (column, bid) => (values[column] - costs[bid]) / Math.max(costs[bid] / unit, 1) ** alpha,
  );
}

/** Equation 9. The shadow prices are scaled until the least sum of them is e, so that every logarithm is positive. */
function shadowSurpluses(node: Subproblem): Float64Array {
  const [{ costs, unit }, { values }] = [shadowCosts(node), node.problem];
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
  {
    id: 'nbp',
    name: 'Normalised bid price',
    scores: (node, { alpha }) => priceOverSize(node, false, 1, alpha),
  },
  { id: 'nss', name: 'Normalised shadow surplus', needsLp: true, scores: shadowSurpluses },
  {
    id: 'nss-power',
    name: 'Shadow surplus, normalised by a power',
    needsLp: true,
    scores: surplusesOverPower,
  },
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
  {
    id: 'level',
    name: 'One bids',
    needsLp: true,
    scores(node) {
      const { levels } = node;
      return byColumn(node, (column) => levels[column]);
    },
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

/** Scores this near to each other are a tie. */
const ALIKE = 1e-9;

/** The best `count` of these open bids, the best first. Ties go to the tie-breaker, and then to the earlier bid. */
export function bestBids(
  node: Subproblem,
  bids: readonly number[],
  {
    ordering,
    tieBreaker,
    exponents,
  }: { ordering: BidOrdering; tieBreaker?: BidOrdering; exponents: Exponents },
  count: number,
): number[] {
  const scores = ordering.scores(node, exponents);
  const seconds = tieBreaker?.scores(node, exponents);
  const lead = (a: number, b: number): number => {
    const gap = scores[a] - scores[b];
    return seconds && Math.abs(gap) <= ALIKE * Math.max(Math.abs(scores[a]), 1)
      ? seconds[a] - seconds[b]
      : gap;
  };
  if (count === 1) return [bids.reduce((best, bid) => (lead(bid, best) > 0 ? bid : best))];
  return bids.toSorted((a, b) => lead(b, a)).slice(0, count);
}
