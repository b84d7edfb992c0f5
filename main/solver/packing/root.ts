import { Relaxation } from '../lp/relaxation.ts';
import type { Ending } from '../lp/relaxation.ts';
import type { Cut, PackingModel } from '../packingModel.ts';
import { throwIfStopped, Unsuited } from '../solver.ts';
import type { Deadline } from '../solver.ts';
import type { RootStart } from '../warmStart.ts';
import { cliqueCuts } from './cliqueCuts.ts';
import { depthOf, rowsOf, withCuts } from './cuts.ts';
import type { Incumbent } from './incumbent.ts';
import { knapsackCuts } from './knapsackCuts.ts';
import { zeroHalfCuts } from './zeroHalfCuts.ts';

const PIVOTS_A_STEP = 200;
/** The inverse then takes 40 MB, and a search holds about ten copies at its peak. */
export const LARGEST_ORDER = 2000;
const CUTS_A_ROUND = 50;
const LEAST_DEPTH = 0.02;
const MOST_ROUNDS = 30;
/** Cuts slow every node, so the first round, and any three after it, must close this share of the gap. */
const LEAST_CLOSED = 0.1;

export class TooLarge extends Unsuited {
  constructor() {
    super(
      `The packing solver holds at most ${LARGEST_ORDER} goods and bidders that bind at once, and this auction ` +
        'has more. Choose the solver "auto" or "highs".',
    );
  }
}

/** One step toward `cutoff`, after a look at the deadline. */
export function relaxFurther(relaxation: Relaxation, cutoff: number, deadline: Deadline): Ending {
  throwIfStopped(deadline);
  if (relaxation.order > LARGEST_ORDER) throw new TooLarge();
  return relaxation.solve(cutoff, PIVOTS_A_STEP);
}

/** A simplex that goes on longer is lost in rounding. Its bound holds, and branching does the rest. */
export function mostStepsFor(relaxation: Relaxation): number {
  return (50 * (relaxation.order + 100)) / PIVOTS_A_STEP;
}

/** Solves as far as `cutoff`, and says whether the bound stays above it. */
export function relax(relaxation: Relaxation, cutoff: number, deadline: Deadline): boolean {
  for (let step = 1; ; step++) {
    const ending = relaxFurther(relaxation, cutoff, deadline);
    if (ending !== 'unfinished' || step >= mostStepsFor(relaxation)) return ending !== 'cut-off';
  }
}

/** A whole model's relaxation, with the cuts that tighten it. It must be disposed of. */
export class Root {
  readonly relaxation: Relaxation;
  readonly cuts: readonly Cut[];
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  /** The values with which a barred column last took part, so that the basis stays optimal without it. */
  private readonly lastValues: Float64Array;

  constructor(model: PackingModel, values: Float64Array, from?: RootStart) {
    this.model = model;
    this.values = values;
    this.cuts = from?.cuts ?? [];
    this.lastValues = values.map((value, column) =>
      value > -Infinity ? value : (from?.values[column] ?? 0),
    );
    this.relaxation = Relaxation.of(withCuts(model, this.cuts), this.lastValues, from?.basis);
    for (let column = 0; column < values.length; column++)
      if (values[column] <= 0) this.relaxation.drop(column);
  }

  /** What another solve of the model starts from. Cuts that no longer bind are left out. */
  get start(): RootStart {
    const basis = this.relaxation.save();
    const firstCut = this.model.capacities.length;
    const cuts: Cut[] = [];
    const tightRows = basis.tightRows.map((row) =>
      row < firstCut ? row : firstCut + cuts.push(this.cuts[row - firstCut]) - 1,
    );
    return { values: this.lastValues, basis: { ...basis, tightRows }, cuts };
  }

  /** What rebuilds this root with every cut in its place, so that a basis of one copy suits another. */
  get copy(): RootStart {
    return { values: this.lastValues, basis: this.relaxation.save(), cuts: this.cuts };
  }

  /** The solution, by column. It is clipped, as a solve that was cut off may have left its bounds. */
  get levels(): Float64Array {
    const levels = new Float64Array(this.values.length);
    const { ids, amounts } = this.relaxation.support();
    ids.forEach((column, k) => (levels[column] = Math.min(amounts[k], 1)));
    return levels;
  }

  /** A solved root with rounds of further cuts, if they close enough of the gap to the incumbent. */
  tightened(incumbent: Incumbent, deadline: Deadline): Root | undefined {
    const gaps = [this.relaxation.bound - incumbent.value];
    let tighter: Root | undefined;
    try {
      for (let round = 1; round <= MOST_ROUNDS; round++) {
        const next = (tighter ?? this).withDeepestCuts();
        if (!next) break;
        tighter?.dispose();
        tighter = next;
        const open = relax(next.relaxation, incumbent.cutoff, deadline);
        gaps.push(next.relaxation.bound - incumbent.value);
        if (!open || gaps[round] > (1 - LEAST_CLOSED) * gaps[Math.max(round - 3, 0)]) break;
      }
    } catch (error) {
      tighter?.dispose();
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
    if (gaps[gaps.length - 1] <= (1 - LEAST_CLOSED) * gaps[0]) return tighter;
    tighter?.dispose();
    return undefined;
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  private withDeepestCuts(): Root | undefined {
    const { relaxation, model, values } = this;
    const { levels } = this;
    const preference = new Float64Array(values.length).fill(-Number.MAX_VALUE);
    const free = relaxation.free();
    free.ids.forEach((column, k) => (preference[column] = Math.min(free.amounts[k], 0)));
    levels.forEach((level, column) => level > 0 && (preference[column] = level));
    const fractional = relaxation.fractional().ids;
    const rows = rowsOf(model);
    const found = [
      ...cliqueCuts(model, rows, fractional, levels, preference),
      ...knapsackCuts(rows, levels),
      ...zeroHalfCuts([...rows, ...this.cuts], fractional, levels),
    ];
    const seen = new Set<string>();
    const deepest = found
      .map((cut) => ({ cut, depth: depthOf(cut, levels) }))
      .filter(({ depth }) => depth > LEAST_DEPTH)
      .sort((a, b) => b.depth - a.depth)
      .filter(
        ({ cut }) => seen.size < seen.add(cut.columns.filter((column) => levels[column] > 0).join()).size,
      )
      .slice(0, CUTS_A_ROUND);
    if (deepest.length === 0) return undefined;
    const { start } = this;
    return new Root(model, values, { ...start, cuts: [...start.cuts, ...deepest.map(({ cut }) => cut)] });
  }
}
