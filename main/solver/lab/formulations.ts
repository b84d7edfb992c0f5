// Section 2.1, with the choices of question in section 2.7.
import type { Random } from '../../../shared/numbers/random.ts';
import type { BidOrdering, Exponents, Lookahead } from './bidOrderings.ts';
import type { Branch, Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';
import { isShort } from './tractableCases.ts';
import { itemRates } from './upperBounds.ts';

export interface ItemOrdering extends Technique {
  /** By item. Of those with an open bid, the highest is branched on. */
  scores(node: Subproblem, root: Subproblem): ArrayLike<number>;
}

export interface Questioning {
  readonly root: Subproblem;
  readonly ordering: BidOrdering;
  readonly exponents: Exponents;
  readonly itemOrdering: ItemOrdering;
  readonly lookahead?: Lookahead;
  readonly articulation: boolean;
  readonly longBidsOnly: boolean;
  /** A good allocation, the surest bid first, to be the leftmost path. */
  readonly seed: readonly number[];
  /** After a restart. */
  readonly random?: Random;
}

export interface Formulation extends Technique {
  /** Every packing of the node is in some branch, and each branch closes a bid. */
  branches(node: Subproblem, questioning: Questioning): Iterable<Branch>;
}

const CANDIDATES = 6;
const staticRates = new WeakMap<Subproblem, Float64Array>();

export const ITEM_ORDERINGS: readonly ItemOrdering[] = [
  { id: 'index', name: 'By number', scores: ({ room }) => room.map((_, item) => -item) },
  {
    id: 'price',
    name: 'Best price, fixed at the root',
    scores: (_, root) => staticRates.get(root) ?? staticRates.set(root, itemRates(root)).get(root) ?? [],
  },
  { id: 'dynamic-price', name: 'Best price among the open bids', scores: itemRates },
  {
    id: 'fewest-bids',
    name: 'Fewest open bids',
    scores: ({ room, graph }) => room.map((_, item) => -(graph.bidsOn.get(item)?.bids.length ?? 1)),
  },
];

const inOrOut = (column: number): Branch[] => [{ take: column, drop: [] }, { drop: [column] }];

/** The best question by lookahead, or after a restart now and then the second. */
function choose(
  node: Subproblem,
  questions: readonly Branch[][],
  { lookahead, random }: Questioning,
): Branch[] {
  if (!lookahead || questions.length < 2)
    return questions[random && questions.length > 1 && random.fraction() < 0.25 ? 1 : 0];
  const scores = questions.map((branches) => {
    const children = branches.map((branch) => node.child(branch));
    const score = lookahead.score(children);
    for (const child of children) child.dispose();
    return score;
  });
  const best = scores.indexOf(Math.max(...scores));
  node.problem.log.fire(lookahead.id, Math.sign(best));
  return questions[best];
}

function onBids(node: Subproblem, questioning: Questioning): Branch[] {
  const { ordering, exponents, articulation, longBidsOnly, seed, lookahead, random } = questioning;
  const { open, path, problem } = node;
  const seeded =
    path.length < seed.length &&
    path.every((column, k) => column === seed[k]) &&
    open.includes(seed[path.length]);
  const splitting = articulation && !seeded ? node.graph.articulationBid() : undefined;
  if (seeded || splitting !== undefined) {
    problem.log.fire(seeded ? 'seeding' : 'articulation');
    return inOrOut(splitting === undefined ? seed[path.length] : open[splitting]);
  }
  const scores = ordering.scores(node, exponents);
  if (longBidsOnly) for (const bid of open.keys()) if (isShort(node, bid)) scores[bid] = -Infinity;
  const ranked =
    lookahead || random
      ? [...open.keys()]
          .sort((a, b) => (scores[a] === scores[b] ? 0 : scores[b] - scores[a]))
          .slice(0, CANDIDATES)
      : [scores.reduce((best, score, bid) => (score > scores[best] ? bid : best), 0)];
  return choose(
    node,
    ranked.map((bid) => inOrOut(open[bid])),
    questioning,
  );
}

/** The item to branch on, and its bids with the best price an item first. */
function nextItem(node: Subproblem, { itemOrdering, root, random }: Questioning): [number, Int32Array] {
  const { model, values } = node.problem;
  const itemsOf = (column: number): Int32Array =>
    model.rows.subarray(model.starts[column], model.starts[column + 1]);
  const [scores, rates] = [itemOrdering.scores(node, root), itemRates(node)];
  const items = [...rates.keys()].filter((item) => rates[item] > 0).sort((a, b) => scores[b] - scores[a]);
  const item = items[random && items.length > 1 && random.fraction() < 0.25 ? 1 : 0];
  const rateOf = (column: number): number => values[column] / itemsOf(column).length;
  const bids = node.open
    .filter((column) => itemsOf(column).includes(item))
    .sort((a, b) => rateOf(b) - rateOf(a));
  return [item, bids];
}

/** A branch for each bid that may be the item's first winner, and always one in which it stays unsold. */
function* onItems(node: Subproblem, questioning: Questioning): Iterable<Branch> {
  const [item, bids] = nextItem(node, questioning);
  for (const [index, column] of bids.entries())
    yield { take: column, drop: node.room[item] > 1 ? [...bids.subarray(0, index)] : [] };
  yield { drop: [...bids] };
}

/**
 * "Is one of these bids a winner?", for a set of the bids on one item whose levels add up to a fraction.
 * If so, the item's other bids lose. Where there is no such set, it branches on a bid.
 */
function multivariate(node: Subproblem, questioning: Questioning): Branch[] {
  const { graph, open, levels, problem } = node;
  const splits = [...graph.bidsOn].flatMap(([item, { bids }]) => {
    const columns = bids.map((bid) => open[bid]).sort((a, b) => levels[b] - levels[a]);
    if (levels[columns[1]] === 0 || !graph.isSingle(item)) return [];
    const [inside, outside] = [0, 1].map((half) => columns.filter((_, k) => k % 2 === half));
    const worth = (half: readonly number[]): number =>
      half.reduce((total, column) => total + levels[column] * problem.values[column], 0);
    return {
      branches: [{ drop: outside }, { drop: inside }],
      score: Math.min(worth(inside), worth(outside)),
    };
  });
  if (splits.length === 0) return onBids(node, questioning);
  problem.log.fire('multivariate');
  return choose(
    node,
    splits
      .sort((a, b) => b.score - a.score)
      .slice(0, CANDIDATES)
      .map(({ branches }) => branches),
    questioning,
  );
}

export const FORMULATIONS: readonly Formulation[] = [
  { id: 'bids', name: 'On bids', branches: onBids },
  { id: 'items', name: 'On items', branches: onItems },
  { id: 'multivariate', name: 'On sets of bids', needsLp: true, branches: multivariate },
];
