// Section 5.2: for how long one search decision holds as the agent's level moves.
import { isSolution, solves } from './node.ts';
import type { Decision, Leaf, SearchState } from './searchState.ts';

export type Direction = 1 | -1;

/** Values this near count as having crossed. */
const MARGIN = 1e-6;

/** How far the leaf's own solution reaches. */
export function spanOf({ piece }: Leaf, level: number, direction: Direction): number {
  if (!solves(piece, level)) return 0;
  return direction > 0 ? piece.to - level : level - piece.from;
}

function untilClosed(gap: number, rate: number): number {
  return gap <= MARGIN ? 0 : rate > 0 ? (gap - MARGIN) / rate : Infinity;
}

/**
 * A distance within which the decision surely stays, or `most` if that is less. The chosen leaf must keep
 * its solution. Every other leaf must stay under the line at which it would be chosen or end the search.
 * Past the end of its own solution a leaf may be integral, and may gain one for each level upward.
 */
export function reachOf(
  state: SearchState,
  { leaf: chosen, column }: Decision,
  gamma: number,
  direction: Direction,
  most: number,
): number {
  const { level, incumbent } = state;
  const chosenSlope = direction * chosen.piece.slope;
  const [fractionalShare, integralShare] = column === undefined ? [1 / gamma, 1] : [1, gamma];
  // Without the incumbent, the search might go back to depth first.
  let reach = Math.min(most, spanOf(chosen, level, direction), spanOf(incumbent ?? chosen, level, direction));
  for (const leaf of state.leaves) {
    if (reach < 1) break;
    if (leaf === chosen) continue;
    const { piece, value } = leaf;
    let span = spanOf(leaf, level, direction);
    if (!incumbent) reach = Math.min(reach, span);
    if (!incumbent && leaf.node.depth < chosen.node.depth) continue;
    if (!isSolution(piece) && piece.to === Infinity) span = Infinity;
    const slope = direction * piece.slope;
    if (span > 0) {
      const share = piece.column === undefined ? integralShare : fractionalShare;
      const crossing = untilClosed(share * chosen.value - value, slope - share * chosenSlope);
      if (crossing <= span) reach = Math.min(reach, crossing);
    }
    if (span >= reach) continue;
    const gap = integralShare * (chosen.value + span * chosenSlope) - (value + span * slope);
    reach = Math.min(reach, span + untilClosed(gap, Math.max(direction, 0) - integralShare * chosenSlope));
  }
  return reach;
}
