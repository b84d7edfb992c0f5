// The search for a few bidders with long lists of bids: depth first, with one level for each bidder.
import { sharingFor } from '../contest.ts';
import type { Contender, Problem } from '../contest.ts';
import { itemPrices } from '../itemPrices.ts';
import { Incumbent } from '../packing/incumbent.ts';
import { LARGEST_ORDER } from '../packing/root.ts';
import type { Board } from '../sharing/board.ts';
import { Lead } from '../sharing/lead.ts';
import type { Brief } from '../sharing/lead.ts';
import { Seat } from '../sharing/seat.ts';
import { throwIfStopped } from '../solver.ts';
import type { Deadline } from '../solver.ts';
import { Tree } from './tree.ts';
import type { Piece } from './tree.ts';
import { TreeShare } from './treeShare.ts';
import type { Pass } from './treeShare.ts';

/** So much work counts as a node for `enough`. */
const WORK_A_NODE = 1e6;
/** Up to this many goods and caps, the linear relaxation's prices cost little more than steps toward them. */
const FEW_ROWS = 24;

/** The first aim lies this share below the bound, and each later one this many times as far. */
const AIM = { first: 0.02, further: 1.8 };

/** A depth-first search wastes little on a poor node, so a worker gets another piece only when it has none. */
const BEHIND = 0;

export interface BiddersBrief extends Brief, Pass {
  readonly search: 'bidders';
}

export function helpBidders(brief: BiddersBrief, board: Board, place: number, deadline: Deadline): void {
  const incumbent = new Incumbent(brief.values, []);
  const seat = new Seat<Piece>(board, place, incumbent, BEHIND);
  const share = new TreeShare(brief, incumbent);
  try {
    for (let standing; (standing = seat.trade(share)) === 'searching' || standing === 'idle'; share.step())
      throwIfStopped(deadline);
  } finally {
    share.dispose();
  }
}

/** Takes the tree over, and returns the work of its last step. */
function* searchTree(
  problem: Problem,
  tree: Tree,
  exact: Float64Array | undefined,
  aim: number,
): Generator<number, number> {
  const { model, values, options, incumbent, deadline } = problem;
  const { bonus, findTies } = options;
  const share = new TreeShare(
    { model, values, bonus, findTies, aim, exact, near: problem.next.prices },
    incumbent,
  );
  const lead = new Lead<Piece>(deadline, sharingFor('bidders', problem), incumbent, BEHIND);
  const briefOf = (): Omit<BiddersBrief, 'board'> => ({ search: 'bidders', ...share.pass });
  try {
    const prices = share.begin(tree);
    problem.next = { ...problem.next, prices };
    share.pass = { ...share.pass, near: prices };
    for (let reported = 0; ; reported = share.work) {
      const hasMore = share.step();
      const standing = lead.trade(share.work, share, briefOf) ?? (hasMore ? 'searching' : 'over');
      if (standing === 'lost') share.begin(new Tree(model, values, bonus));
      const work = (share.work - reported) * lead.workers;
      if (standing === 'over') {
        problem.searchedForTies = findTies;
        return work;
      }
      options.onBound?.(Math.max(share.openBound, lead.bound, incumbent.value, aim));
      if (options.enough?.(share.work / WORK_A_NODE)) return work;
      yield work;
    }
  } finally {
    lead.close();
    share.dispose();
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
      const work = yield* searchTree(problem, tree, relaxed?.prices, aim);
      if (aim <= Math.max(problem.incumbent.cutoff, tree.incomplete) || options.enough?.(0)) return work;
      options.onBound?.(aim);
      yield work;
    }
  },
};
