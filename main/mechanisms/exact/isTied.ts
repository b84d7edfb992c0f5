import type { Market } from '../../market/market.ts';
import { fits, roomLeft, valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Optimum, Solve } from '../../solver/solver.ts';
import { drawAmongTies } from './drawAmongTies.ts';

/** The fractional parts of this number's multiples are spread evenly. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

class RivalFound extends Error {}

/** A draw that favours every column outside the allocation, each by another amount, since equal ones would tie again. */
export function favoursAgainst(allocation: Packing, values: Float64Array): Float64Array {
  const won = new Set(allocation);
  return values.map((_, column) => (won.has(column) ? 0 : (1 + ((column * GOLDEN_RATIO) % 1)) / 2));
}

/**
 * Whether some optimal allocation has a bid that `allocation` lacks. `allocation` is the packing of `solution`,
 * with whatever bids of no net value still fit.
 */
export async function isTied(
  solve: Solve,
  { model, values }: Market,
  solution: Optimum,
  allocation: Packing,
  onInexact: () => void,
): Promise<boolean> {
  if (solution.tied) return true;
  const won = new Set(allocation);
  if (solution.tied === false) {
    const room = roomLeft(model, solution.packing);
    return values.some((value, column) => value === 0 && !won.has(column) && fits(model, column, room));
  }
  const optimum = valueOf(allocation, values);
  const isRival = (packing: Packing): boolean =>
    valueOf(packing, values) >= optimum && packing.some((column) => !won.has(column));
  const favours = favoursAgainst(allocation, values);
  // One rival is answer enough, so a solve ends at the first, and the draw with it. The draw may also solve
  // pieces of the model, whose columns are numbered otherwise, and those run to their end.
  const untilRival: Solve = async (solved, weighted, options) => {
    if (solved !== model) return solve(solved, weighted, options);
    let hasRival = false;
    const searched = await solve(model, weighted, {
      ...options,
      onIncumbent(incumbent) {
        hasRival ||= isRival(incumbent);
      },
      enough: () => hasRival,
    });
    if (hasRival) throw new RivalFound();
    return searched;
  };
  try {
    const options = { warm: solution.warm, onInexact };
    return isRival(await drawAmongTies(untilRival, model, values, favours, allocation, options));
  } catch (error) {
    if (error instanceof RivalFound) return true;
    throw error;
  }
}
