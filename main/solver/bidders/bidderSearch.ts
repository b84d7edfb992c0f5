// The search for a few bidders with long lists of bids: depth first, with one level for each bidder.
import type { Contender, Problem } from '../contest.ts';
import { itemPrices } from '../itemPrices.ts';
import { LARGEST_ORDER } from '../packing/root.ts';
import { Tree } from './tree.ts';

/** The kernel returns after this much work, about a millisecond, which also counts as two nodes for `enough`. */
const STEP = 2e6;
const WORK_A_NODE = 1e6;
/** Up to this many goods and caps, the linear relaxation's prices cost little more than steps toward them. */
const FEW_ROWS = 24;

/** The first aim lies this share below the bound, and each later one this many times as far. */
const AIM = { first: 0.02, further: 1.8 };

/** It searches only for packings that are worth more than `aim`. */
function* searchTree(
  problem: Problem,
  tree: Tree,
  exact?: Float64Array,
  aim = -Infinity,
): Generator<number, number> {
  const { options, incumbent } = problem;
  const cutoff = (): number => Math.max(options.findTies ? incumbent.cutoffForTies : incumbent.cutoff, aim);
  const prices = tree.begin(cutoff(), { exact, near: problem.next.prices });
  problem.next = { ...problem.next, prices };
  for (let reported = 0; ;) {
    const ending = tree.search(cutoff(), reported + STEP);
    if (ending === 'finished') {
      problem.searchedForTies = options.findTies;
      return tree.work - reported;
    }
    if (ending !== 'paused') {
      incumbent.offer(ending);
      continue;
    }
    options.onBound?.(Math.max(tree.bound, incumbent.value, aim));
    if (options.enough?.(tree.work / WORK_A_NODE)) return tree.work - reported;
    yield tree.work - reported;
    reported = tree.work;
  }
}

export const bidderSearch: Contender = {
  id: 'bidders',
  *search(problem) {
    const { model, values, options } = problem;
    options.onSearch?.('bidders');
    // Among ties the values differ by too little for approximate prices to bound them.
    const wantsExact = options.amongTies || Boolean(options.bonus) || model.sharedRows <= FEW_ROWS;
    const relaxed = wantsExact && model.capacities.length <= LARGEST_ORDER ? itemPrices(problem) : undefined;
    if (relaxed && !relaxed.prices) return relaxed.work;
    if (relaxed) yield relaxed.work;
    // Under floors there may be no good packing to start from, and a search with a low cutoff flounders.
    // So it first aims just below the bound, and lowers its aim until it finds something.
    const bound = options.bonus ? relaxed?.bound : undefined;
    for (let share = AIM.first; ; share *= AIM.further) {
      const tree = new Tree(model, values, options.bonus);
      const near =
        bound === undefined || share > 1 ? -Infinity : bound - share * Math.abs(bound - tree.lowered);
      const aim = tree.lowered > 0 ? Math.max(near, tree.incomplete) : -Infinity;
      let work;
      try {
        work = yield* searchTree(problem, tree, relaxed?.prices, aim);
      } finally {
        tree.dispose();
      }
      if (aim <= Math.max(problem.incumbent.cutoff, tree.incomplete) || options.enough?.(0)) return work;
      options.onBound?.(aim);
      yield work;
    }
  },
};
