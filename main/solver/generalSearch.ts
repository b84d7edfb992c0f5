// The search that takes any model: the packing solver, with turns for HiGHS where that may do better.
import { sharingFor } from './contest.ts';
import type { Contender, Problem } from './contest.ts';
import { highsSolver } from './highs/highsSolver.ts';
import { PartSolve } from './packing/partSolve.ts';
import { TooLarge } from './packing/root.ts';
import type { PackingModel } from './packingModel.ts';
import { bestFound } from './solver.ts';
import { HIGHS_DOUBTFUL_UNITS } from './tolerances.ts';

/** Each solver's first turn: some seconds of work, or of nodes. Every later turn is this many times longer. */
const FIRST_TURN = { work: 1e10, nodes: 1000 };
const LONGER = 4;
/** The packing solver makes way for other contenders after this much work. */
const STEP = 5e6;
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

/** Improves the incumbent, and says whether the solve is over. */
async function highsTurn(
  { model, values, deadline, options, incumbent }: Problem,
  mostNodes: number,
): Promise<boolean> {
  let outOfNodes = false;
  options.onSearch?.('highs');
  const solution = await highsSolver.within(deadline)(model, values, {
    start: incumbent.packing,
    onIncumbent: (packing) => incumbent.offer(packing),
    onBound: options.onBound,
    enough(nodes) {
      if (options.enough?.(nodes)) return true;
      outOfNodes = nodes >= mostNodes;
      return outOfNodes;
    },
  });
  incumbent.offer(bestFound(solution));
  return !outOfNodes;
}

/** Says whether the solve ended before its work in all reached `mostWork`. */
function* packingTurn(solve: PartSolve, mostWork: number): Generator<number, boolean> {
  while (solve.work < mostWork) {
    const before = solve.work;
    if (solve.advance(Math.min(before + STEP, mostWork))) return true;
    yield (solve.work - before) * solve.workers;
  }
  return false;
}

export const takingTurns = (firstTurn: typeof FIRST_TURN): Contender => ({
  id: 'packing',
  async *search(problem) {
    const { model, values, deadline, options, incumbent } = problem;
    options.onSearch?.('packing');
    const solve = new PartSolve(model, values, deadline, {
      ...options,
      ...sharingFor('packing', problem),
      incumbent,
    });
    try {
      let isProvedByHighs = false;
      for (let length = 1; !isProvedByHighs; length *= LONGER) {
        if (yield* packingTurn(solve, (length * firstTurn.work) / 2)) break;
        const gap = solve.openGap;
        if (yield* packingTurn(solve, length * firstTurn.work)) break;
        if (!mayFavourHighs(model, solve.order, solve.openGap > (1 - STALLED) * gap)) continue;
        isProvedByHighs = await highsTurn(problem, length * firstTurn.nodes);
        if (!isProvedByHighs) yield length * firstTurn.work;
      }
      problem.searchedForTies = options.findTies && !isProvedByHighs;
      problem.next = { ...problem.next, ...solve.solution.warm };
      return;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    } finally {
      solve.dispose();
    }
    // HiGHS will not make way again, so any other contenders get a long turn first.
    yield firstTurn.work;
    await highsTurn(problem, Infinity);
  },
});

export const generalSearch = takingTurns(FIRST_TURN);
