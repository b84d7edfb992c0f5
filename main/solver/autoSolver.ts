import { byParts } from './byParts.ts';
import type { PartOptions } from './byParts.ts';
import { highsSolver } from './highsSolver.ts';
import { PartSolve } from './packing/partSolve.ts';
import { TooLarge } from './packing/root.ts';
import type { PackingModel } from './packingModel.ts';
import type { Limits, Solver } from './solver.ts';
import { HIGHS_DOUBTFUL_UNITS } from './tolerances.ts';

/** Each solver's first turn: some seconds of work, or of nodes. Every later turn is this many times longer. */
const FIRST_TURN = { work: 1e10, nodes: 1000 };
const LONGER = 4;
/** From this many binding rows, HiGHS's sparse factors and cuts may beat a dense inverse. */
const WIDE = 300;
/** Up to this many entries, HiGHS soon shows whether it sees through interchangeable bids. */
const SMALL = 3000;

/** A turn that closes less than this share of the gap is lost among equally good nodes. */
const STALLED = 0.02;

function mayFavourHighs({ units }: PackingModel, order: number, stalled: boolean): boolean {
  if (units.some((each) => each >= HIGHS_DOUBTFUL_UNITS)) return false;
  return order >= WIDE || (units.length <= SMALL && (stalled || units.some((each) => each > 1)));
}

/** Improves the packing solver's incumbent, and says whether the solve is over. */
async function highsTurn(
  model: PackingModel,
  values: Float64Array,
  limits: Limits,
  { enough, onBound }: PartOptions,
  { incumbent }: PartSolve,
  mostNodes: number,
): Promise<boolean> {
  let outOfNodes = false;
  await highsSolver
    .within(limits)(model, values, {
      start: incumbent.packing,
      onIncumbent: (packing) => incumbent.offer(packing),
      onBound,
      enough: (nodes) => enough?.(nodes) || (outOfNodes = nodes >= mostNodes),
    })
    .then(({ packing }) => incumbent.offer(packing));
  return !outOfNodes;
}

/**
 * The packing solver goes first. Where the model's shape may favour HiGHS, the two then take turns and
 * share their incumbent. Turns are counted in work and never in time, so the result is always the same.
 */
export const takingTurns = (firstTurn: typeof FIRST_TURN): Solver => ({
  id: 'auto',
  name: 'Automatic',
  within: (limits) =>
    byParts(limits, async (model, values, options) => {
      const solve = new PartSolve(model, values, limits, options);
      try {
        for (let length = 1; ; length *= LONGER) {
          if (solve.advance((length * firstTurn.work) / 2)) break;
          const gap = solve.openGap;
          if (solve.advance(length * firstTurn.work)) break;
          if (!mayFavourHighs(model, solve.order, solve.openGap > (1 - STALLED) * gap)) continue;
          if (await highsTurn(model, values, limits, options, solve, length * firstTurn.nodes)) break;
        }
        return solve.solution;
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
      } finally {
        solve.dispose();
      }
      await highsTurn(model, values, limits, options, solve, Infinity);
      return { packing: solve.incumbent.packing };
    }),
});

export const autoSolver = takingTurns(FIRST_TURN);
