import { drawOf } from '../../../shared/auction/standInIds.ts';
import { magnitudeOf } from '../../solver/conditions/conditionedSolve.ts';
import { ifFeasible } from '../../solver/conditions/conditions.ts';
import { ascending, BARRED, beside, fillGreedily, valueOf } from '../../solver/packingModel.ts';
import type { Packing, PackingModel } from '../../solver/packingModel.ts';
import { connectedParts, packingFrom, packingIn, valuesIn } from '../../solver/parts.ts';
import { proved } from '../../solver/solver.ts';
import type { Solve } from '../../solver/solver.ts';
import { RESOLUTION } from '../../solver/tolerances.ts';
import type { WarmStart } from '../../solver/warmStart.ts';

/** The first weight on the tie-break numbers, as a share of the optimum: below most gaps to the second-best allocation. */
const FIRST_WEIGHT = 1e-6;
/** Totals of tie-break numbers must be told apart down to this. */
const DRAW_RESOLUTION = 1e-5;
/** Only many exact ties among amounts of twelve digits or more, each with a near tie, use these up. */
const MOST_SPLITS = 5000;

interface Tie {
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly draws: Float64Array;
  readonly optimal: Packing;
}

/** A bid's tie-break number, in (0, 1]: positive, so that a bid at its reserve beats the seller. */
export function tieBreakOf(bidId: string, seed: number): number {
  return (drawOf(bidId, seed) + 1) / 2 ** 52;
}

/**
 * Among the packings as valuable as `optimal`, the one whose tie-break numbers (`draws`) have the highest total.
 *
 * Whatever maximises value + weight · draws and is still of optimal value is that packing, so any
 * solver will do. A packing that is worth less shows how far the weight must fall.
 */
export async function drawAmongTies(
  solve: Solve,
  model: PackingModel,
  values: Float64Array,
  draws: Float64Array,
  optimal: Packing,
  { warm, onInexact }: { warm?: WarmStart; onInexact?: () => void } = {},
): Promise<Packing> {
  let splitsLeft = MOST_SPLITS;

  async function draw(tie: Tie, warm?: WarmStart): Promise<Packing> {
    const { model, values, draws, optimal } = tie;
    const optimum = valueOf(optimal, values);
    let weight = Math.max(optimum * FIRST_WEIGHT, 1 / (optimal.length + 2));
    for (;;) {
      const weighted = values.map((value, column) => value + weight * draws[column]);
      const { packing: drawn } = proved(
        await solve(model, weighted, { start: optimal, warm, amongTies: true, anyOptimum: true }),
      );
      const shortfall = optimum - valueOf(drawn, values);
      if (shortfall <= 0) return drawn;
      weight = Math.min(weight, shortfall / Math.max(valueOf(drawn, draws) - valueOf(optimal, draws), 1)) / 4;
      if (weight * DRAW_RESOLUTION >= magnitudeOf(model, values, optimum) * RESOLUTION) continue;
      if (splitsLeft-- > 0) return split(tie, warm);
      onInexact?.();
    }
  }

  /**
   * Tie-break numbers with so little weight would be lost beside the total, so make that smaller: set apart the bids that are in
   * every optimum, or else settle the cases with the largest bid and without it.
   */
  async function split(tie: Tie, warm?: WarmStart): Promise<Packing> {
    const { model, values, draws, optimal } = tie;
    const rivals = new Map<number, Packing>();
    for (const column of optimal) {
      const solution = await ifFeasible(solve(model, values.with(column, BARRED), { start: optimal, warm }));
      const packing = solution && proved(solution).packing;
      if (packing && valueOf(packing, values) >= valueOf(optimal, values)) rivals.set(column, packing);
    }
    if (rivals.size < optimal.length)
      return drawBeside(
        tie,
        optimal.filter((column) => !rivals.has(column)),
      );
    const [largest, rival] = [...rivals].reduce((a, b) => (values[b[0]] > values[a[0]] ? b : a));
    const withIt = await drawBeside(tie, [largest]);
    const withoutIt = await drawBeside({ ...tie, values: values.with(largest, BARRED), optimal: rival }, []);
    return valueOf(withoutIt, draws) > valueOf(withIt, draws) ? withoutIt : withIt;
  }

  /** What the `settled` winners leave often falls into parts, each with a draw of its own. */
  async function drawBeside({ model, values, draws, optimal }: Tie, settled: Packing): Promise<Packing> {
    const { model: rest, values: left } = beside(model, values, settled);
    const drawn = new Set(settled);
    if (rest.conditions) {
      const others = optimal.filter((column) => !drawn.has(column));
      return ascending([...settled, ...(await draw({ model: rest, values: left, draws, optimal: others }))]);
    }
    const open = [...left.keys()].filter((column) => left[column] >= 0);
    const won = new Set(optimal);
    for (const part of connectedParts(rest, open)) {
      const own = {
        model: part.model,
        values: valuesIn(part, values),
        draws: valuesIn(part, draws),
        optimal: packingIn(part, won),
      };
      for (const column of packingFrom(part, await draw(own))) drawn.add(column);
    }
    return ascending(drawn);
  }

  // A bid that adds nothing joins if it fits, unless a tie-break counts against it.
  const welcome = values.map((value, column) => (draws[column] < 0 ? BARRED : value));
  return fillGreedily(model, welcome, await draw({ model, values, draws, optimal }, warm));
}
