// Section 2.1.1: "Which bid wins this item?"
import type { Question } from './lookahead.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';
import { itemRates } from './upperBounds.ts';

export interface ItemOrdering extends Technique {
  /** By item. Of those with an open bid, the highest is branched on. */
  scores(node: Subproblem, root: Subproblem): ArrayLike<number>;
}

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

/** A branch for each bid that may be the item's first winner, the best price an item first, and one in which it stays unsold. */
function questionOn(node: Subproblem, item: number): Question {
  const { model, values } = node.problem;
  const itemsOf = (column: number): Int32Array =>
    model.rows.subarray(model.starts[column], model.starts[column + 1]);
  const rateOf = (column: number): number => values[column] / itemsOf(column).length;
  const bids = node.open
    .filter((column) => itemsOf(column).includes(item))
    .sort((a, b) => rateOf(b) - rateOf(a));
  const severalUnits = node.room[item] > 1;
  return [
    ...Array.from(bids, (take, index) => ({ take, drop: severalUnits ? bids.subarray(0, index) : [] })),
    { drop: bids },
  ];
}

/** On the best `count` items, the best first. */
export function itemQuestions(
  node: Subproblem,
  { itemOrdering, root }: { itemOrdering: ItemOrdering; root: Subproblem },
  count: number,
): Question[] {
  const [scores, rates] = [itemOrdering.scores(node, root), itemRates(node)];
  const items = [...rates.keys()].filter((item) => rates[item] > 0).sort((a, b) => scores[b] - scores[a]);
  return items.slice(0, count).map((item) => questionOn(node, item));
}
