import type { Basis, Highs, Model } from 'highs';
import { BARRED } from '../packingModel.ts';
import { FREE } from './strongForm.ts';
import type { Fixings, StrongForm } from './strongForm.ts';

/** The largest cost that HiGHS is given. Its tolerances are absolute. */
const LARGEST_COST = 2 ** 14;

/** A level this near to 0 or 1 is whole. */
export const WHOLE = 1e-6;

export interface Relaxed {
  /** No allocation with these fixings is worth more, whatever the simplex has rounded. */
  readonly bound: number;
  /** By column and then by helper: its level, and what the bound loses if it is chosen. */
  readonly levels: Float64Array;
  readonly losses: Float64Array;
  readonly basis?: Basis;
}

/** The linear relaxation of a strong form, which carries on from any earlier basis. It must be disposed of. */
export class TenderRelaxation {
  private readonly highs: Highs;
  private readonly form: StrongForm;
  private readonly lp: Model;
  private readonly scale: number;
  private readonly costs: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(highs: Highs, form: StrongForm, values: Float64Array) {
    const { rows, columns, sets } = form;
    const [numCols, numRows] = [columns + sets.length, rows.length];
    const largest = values.reduce(
      (most, value) => (value === BARRED ? most : Math.max(most, Math.abs(value))),
      1,
    );
    this.highs = highs;
    this.form = form;
    this.scale = 2 ** Math.round(Math.log2(LARGEST_COST / largest));
    this.upper = new Float64Array(numCols).map((_, column) => (values[column] === BARRED ? 0 : 1));
    this.lower = new Float64Array(numCols);
    this.costs = this.upper.map((upper, column) =>
      column < columns && upper > 0 ? -values[column] * this.scale : 0,
    );
    const starts = new Int32Array(numRows + 1);
    rows.forEach(({ terms }, row) => (starts[row + 1] = starts[row] + terms.length));
    const terms = rows.flatMap((row) => row.terms);
    this.lp = highs.createModel();
    this.lp.options.set({ output_flag: false });
    this.lp.passModel({
      numCols,
      numRows,
      sense: highs.constants.objectiveSense.minimize,
      colCost: this.costs,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower: rows.map(({ min = -Infinity }) => min),
      rowUpper: rows.map(({ max = Infinity }) => max),
      matrix: {
        format: 'csr',
        numRows,
        numCols,
        starts,
        indices: terms.map((term) => term[0]),
        values: terms.map((term) => term[1]),
      },
    });
  }

  /** It gives undefined if even fractions cannot obey the rows. It may end early once the bound is below `cutoff`. */
  solve(fixings: Fixings, cutoff: number, seconds: number, basis?: Basis): Relaxed | undefined {
    const { lp, lower, upper } = this;
    const { modelStatus } = this.highs.constants;
    const { columns } = this.form;
    fixings.forEach((level, helper) => {
      lower[columns + helper] = level === FREE ? 0 : level;
      upper[columns + helper] = level === FREE ? 1 : level;
    });
    if (fixings.length > 0)
      lp.changeColsBounds(
        { kind: 'range', from: columns, to: lower.length - 1 },
        lower.slice(columns),
        upper.slice(columns),
      );
    if (basis) lp.setBasis(basis);
    lp.zeroAllClocks();
    lp.options.set({
      time_limit: Math.min(Math.max(seconds, 0), 1e9),
      objective_bound: Math.min(-cutoff * this.scale * (1 + 1e-7 * Math.sign(-cutoff)), 1e300),
    });
    const { modelStatus: status } = lp.run();
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible) return undefined;
    const { colValue, rowDual } = lp.getSolution();
    return {
      ...this.boundAt(rowDual),
      levels: colValue,
      basis: status === modelStatus.optimal ? lp.getBasis() : undefined,
    };
  }

  dispose(): void {
    this.lp.dispose();
  }

  /** Any prices on the rows give a bound, so this one does not rest on HiGHS's tolerances. */
  private boundAt(duals: Float64Array): Pick<Relaxed, 'bound' | 'losses'> {
    const reduced = this.costs.slice();
    let least = 0;
    this.form.rows.forEach(({ terms, min = -Infinity, max = Infinity }, row) => {
      const side = duals[row] > 0 ? min : max;
      if (!duals[row] || !Number.isFinite(side)) return;
      least += duals[row] * side;
      for (const term of terms) reduced[term[0]] -= duals[row] * term[1];
    });
    reduced.forEach((cost, column) => (least += cost * (cost > 0 ? this.lower[column] : this.upper[column])));
    return { bound: -least / this.scale, losses: reduced.map((cost) => Math.max(cost, 0) / this.scale) };
  }
}
