import { autoSolver } from '../autoSolver.ts';
import { helpBidders } from '../bidders/bidderSearch.ts';
import type { BiddersBrief } from '../bidders/bidderSearch.ts';
import { helpPacking } from '../packing/helpPacking.ts';
import type { PackingBrief } from '../packing/helpPacking.ts';
import { Stopped } from '../solver.ts';
import type { Deadline } from '../solver.ts';
import type { SuppliersBrief } from '../tender/supplierSearch.ts';
import { Board } from './board.ts';

export type AnyBrief = PackingBrief | BiddersBrief | SuppliersBrief;

/** Works on another thread's search until that is over. `claim` counts the helpers from zero. */
export async function helpSearch(brief: AnyBrief, claim: number, deadline: Deadline): Promise<void> {
  const board = new Board(brief.board);
  const place = claim + 1;
  try {
    if (brief.search === 'packing') helpPacking(brief, board, place, deadline);
    else if (brief.search === 'bidders') helpBidders(brief, board, place, deadline);
    else
      await (
        await import('../tender/supplierSearch.ts')
      ).helpSuppliers(brief, board, place, deadline, autoSolver.within(deadline));
  } catch (error) {
    // The leader has the same deadline. Any other fault leaves nodes unsearched, which the leader must know.
    if (!(error instanceof Stopped)) board.raise('lost');
    throw error;
  }
}
