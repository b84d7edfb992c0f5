/** Σ coefficient · x ≥ `least`, in whole numbers. */
export interface Row {
  readonly terms: readonly (readonly [variable: number, coefficient: bigint])[];
  readonly least: bigint;
}

/** `many` · M + `rest`, for an M larger than any number. */
type Big = readonly [many: bigint, rest: bigint];

const isBelow = (a: Big, b: Big): boolean => (a[0] === b[0] ? a[1] < b[1] : a[0] < b[0]);
const times = (a: Big, factor: bigint): Big => [a[0] * factor, a[1] * factor];

export function dot({ terms }: Pick<Row, 'terms'>, point: readonly bigint[]): bigint {
  return terms.reduce((total, [variable, coefficient]) => total + coefficient * point[variable], 0n);
}

export class Infeasible extends Error {}

/**
 * Of the points that meet the rows, those of least cost, and of those the one with the least
 * Σ (x − centre)² / weight. It is Goldfarb and Idnani's dual method on M · cost + that sum, in exact
 * arithmetic: the rules hold one optimum while they seek the next, which leaves no room for rounding.
 */
export class ExactProgram {
  /** The point is `numerators` over this, which is the determinant of the active rows' Gram matrix. */
  denominator = 1n;
  numerators: bigint[] = [];
  /** The cost has no least value, so the point means nothing. */
  unbounded = false;
  private readonly weights: readonly bigint[];
  private readonly free: [many: bigint[], rest: bigint[]];
  private readonly rows: readonly Row[];
  private readonly active: Row[] = [];
  private adjugate: bigint[][] = [];

  /** `rows` may grow between calls of `settle`. */
  constructor(
    centre: readonly bigint[],
    weights: readonly bigint[],
    costs: Row['terms'],
    rows: readonly Row[],
  ) {
    this.weights = weights;
    this.rows = rows;
    this.free = [centre.map(() => 0n), [...centre]];
    for (const [variable, cost] of costs) this.free[0][variable] = -cost * weights[variable];
  }

  /** Throws `Infeasible`. */
  settle(betweenSteps: () => void): void {
    for (;;) {
      betweenSteps();
      const point = this.pointAt(this.multipliers());
      let worst: { row: Row; slack: Big; size: bigint } | undefined;
      for (const row of this.rows) {
        const slack = this.slackOf(row, point);
        if (!isBelow(slack, [0n, 0n])) continue;
        const size = row.terms.reduce((total, [, each]) => total + (each < 0n ? -each : each), 0n);
        if (!worst || isBelow(times(slack, worst.size), times(worst.slack, size)))
          worst = { row, slack, size };
      }
      if (!worst) {
        this.numerators = point[1];
        this.unbounded = point[0].some((many) => many !== 0n);
        return;
      }
      this.enforce(worst.row);
    }
  }

  /** The rows that every point of least cost meets with equality, as far as this solution proves it. */
  costlyRows(): Row[] {
    const multipliers = this.multipliers();
    return this.active.filter((_, k) => multipliers[k][0] > 0n);
  }

  /** The rows that hold the point. Each one's multiplier is `many` · M + `rest`, over the denominator. */
  holdingRows(): { row: Row; many: bigint; rest: bigint }[] {
    return this.multipliers().map(([many, rest], k) => ({ row: this.active[k], many, rest }));
  }

  private solve(vector: readonly bigint[]): bigint[] {
    return this.adjugate.map((row) => row.reduce((total, entry, k) => total + entry * vector[k], 0n));
  }

  private multipliers(): Big[] {
    const many = this.solve(this.active.map((row) => -dot(row, this.free[0])));
    const rest = this.solve(this.active.map((row) => row.least - dot(row, this.free[1])));
    return many.map((each, k) => [each, rest[k]]);
  }

  private pointAt(multipliers: readonly Big[]): bigint[][] {
    return this.free.map((start, part) => {
      const point = start.map((each) => each * this.denominator);
      this.active.forEach(({ terms }, k) => {
        for (const [variable, each] of terms)
          point[variable] += this.weights[variable] * each * multipliers[k][part];
      });
      return point;
    });
  }

  private slackOf(row: Row, [many, rest]: bigint[][]): Big {
    return [dot(row, many), dot(row, rest) - row.least * this.denominator];
  }

  /** Raises the row's multiplier until it holds, dropping each active row whose own reaches zero first. */
  private enforce(row: Row): void {
    const weighted = this.weights.map(() => 0n);
    for (const [variable, each] of row.terms) weighted[variable] = each * this.weights[variable];
    for (;;) {
      const overlaps = this.active.map((other) => dot(other, weighted));
      const falls = this.solve(overlaps);
      const gain = falls.reduce(
        (rest, fall, k) => rest - fall * overlaps[k],
        dot(row, weighted) * this.denominator,
      );
      const multipliers = this.multipliers();
      let [leaving, step, over] = [-1, times(this.slackOf(row, this.pointAt(multipliers)), -1n), gain];
      falls.forEach((fall, k) => {
        if (fall > 0n && (over === 0n || isBelow(times(multipliers[k], over), times(step, fall))))
          [leaving, step, over] = [k, multipliers[k], fall];
      });
      if (over === 0n) throw new Infeasible();
      if (leaving < 0) return this.add(row, falls, gain);
      this.drop(leaving);
    }
  }

  private add(row: Row, falls: readonly bigint[], determinant: bigint): void {
    const before = this.denominator;
    this.adjugate = [
      ...this.adjugate.map((entries, i) => [
        ...entries.map((entry, j) => (entry * determinant + falls[i] * falls[j]) / before),
        -falls[i],
      ]),
      [...falls.map((fall) => -fall), before],
    ];
    this.denominator = determinant;
    this.active.push(row);
  }

  private drop(k: number): void {
    const pivotal = this.adjugate[k];
    this.adjugate = this.adjugate
      .map((entries, i) =>
        entries
          .map((entry, j) => (entry * pivotal[k] - pivotal[i] * pivotal[j]) / this.denominator)
          .toSpliced(k, 1),
      )
      .toSpliced(k, 1);
    this.denominator = pivotal[k];
    this.active.splice(k, 1);
  }
}
