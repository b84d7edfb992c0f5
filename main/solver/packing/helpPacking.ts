// What the leader and the helpers of a packing search have in common, and a helper's loop.
import type { PackingModel } from '../packingModel.ts';
import type { Board } from '../sharing/board.ts';
import type { Brief } from '../sharing/lead.ts';
import { Seat } from '../sharing/seat.ts';
import { throwIfStopped } from '../solver.ts';
import type { Deadline } from '../solver.ts';
import type { RootStart } from '../warmStart.ts';
import { onValuableBid } from './branching.ts';
import { Incumbent } from './incumbent.ts';
import { byLookahead } from './lookahead.ts';
import { Neighbourhoods } from './neighbourhoods.ts';
import { bestBoundWithDives } from './nodeSelection.ts';
import { relax, Root } from './root.ts';
import { Search } from './search.ts';
import type { NodeParcel, SearchRules } from './search.ts';

/** A worker gets better nodes once its own have less than this share of another's lead over the incumbent. */
export const BEHIND = 0.7;

interface Method {
  readonly values: Float64Array;
  readonly findTies?: boolean;
  /** Present once the search is careful: it then looks ahead, and searches neighbourhoods. */
  readonly pseudoCosts?: Float64Array;
}

export interface PackingBrief extends Brief, Method {
  readonly search: 'packing';
  readonly model: PackingModel;
  readonly root: RootStart;
  readonly anyImprovement?: boolean;
}

export function rulesOf(
  { values, findTies, pseudoCosts }: Method,
  incumbent: Incumbent,
  deadline: Deadline,
): SearchRules {
  const cutoff = (): number => (findTies ? incumbent.cutoffForTies : incumbent.cutoff);
  return {
    branching: pseudoCosts ? byLookahead(values, pseudoCosts, cutoff) : onValuableBid(values),
    selection: bestBoundWithDives(),
    relax: (relaxation, least) => relax(relaxation, least, deadline),
    findTies,
  };
}

export function helpPacking(brief: PackingBrief, board: Board, place: number, deadline: Deadline): void {
  const { model, values, pseudoCosts, anyImprovement } = brief;
  const incumbent = new Incumbent(values, []);
  const seat = new Seat<NodeParcel>(board, place, incumbent, BEHIND);
  const neighbourhoods =
    pseudoCosts && !anyImprovement
      ? new Neighbourhoods(model, values, incumbent, deadline, place)
      : undefined;
  const root = new Root(model, values, brief.root);
  let search: Search | undefined;
  try {
    relax(root.relaxation, -Infinity, deadline);
    search = new Search(root.relaxation, incumbent, rulesOf(brief, incumbent, deadline), { empty: true });
    for (let standing; (standing = seat.trade(search)) === 'searching' || standing === 'idle';) {
      throwIfStopped(deadline);
      const before = root.relaxation.work;
      search.step();
      neighbourhoods?.earn(root.relaxation.work - before);
      if (neighbourhoods?.due) neighbourhoods.searchOne(root);
    }
  } finally {
    search?.dispose();
    root.dispose();
  }
}
