/** Σ over `members` of `sign` · x ≥ `least`. */
export interface Inequality {
  readonly members: readonly number[];
  readonly sign: 1 | -1;
  readonly least: bigint;
}

/** `many` · M + `rest`, where M is larger than any number. */
export interface Lexical {
  readonly many: bigint;
  readonly rest: bigint;
}

/** (a · x − b · y) / divisor, which must be whole. */
export function combine(a: bigint, x: Lexical, b: bigint, y: Lexical, divisor = 1n): Lexical {
  return { many: (a * x.many - b * y.many) / divisor, rest: (a * x.rest - b * y.rest) / divisor };
}

export function isPositive({ many, rest }: Lexical): boolean {
  return many > 0n || (many === 0n && rest > 0n);
}

/** How an inequality's normal a stands to the active normals N, with G = NᵀN. Both are times det G. */
export interface Step {
  /** G⁻¹Nᵀa: how fast each active multiplier falls as the new one rises. */
  readonly falls: readonly bigint[];
  /** The squared distance of a from the span of N, which is also det G once a has joined. */
  readonly independence: bigint;
}

/**
 * Linearly independent inequalities held at equality, and the point on them nearest to −M·1, which is
 * −M·1 + N·multipliers. The inverse of G and the multipliers are kept times det G, so that they are whole
 * numbers and each update divides exactly (Bareiss).
 */
export class ActiveSet {
  determinant = 1n;
  multipliers: Lexical[];
  private readonly size: number;
  private readonly rows: Inequality[];
  /** The lower triangle. */
  private adjugate: bigint[][];

  /** Starts at the origin, with every x ≥ 0 active. */
  constructor(size: number) {
    this.size = size;
    this.rows = Array.from({ length: size }, (_, index) => ({ members: [index], sign: 1, least: 0n }));
    this.adjugate = this.rows.map((_, row) =>
      Array.from({ length: row + 1 }, (_, column) => (column === row ? 1n : 0n)),
    );
    this.multipliers = this.rows.map(() => ({ many: 1n, rest: 0n }));
  }

  /** The point, times the determinant, as its two lexical parts. */
  point(): { many: bigint[]; rest: bigint[] } {
    const many = new Array<bigint>(this.size).fill(-this.determinant);
    const rest = new Array<bigint>(this.size).fill(0n);
    this.rows.forEach(({ members, sign }, row) => {
      const signedMany = BigInt(sign) * this.multipliers[row].many;
      const signedRest = BigInt(sign) * this.multipliers[row].rest;
      for (const member of members) {
        many[member] += signedMany;
        rest[member] += signedRest;
      }
    });
    return { many, rest };
  }

  stepToward({ members, sign }: Inequality): Step {
    const inside = new Set(members);
    const overlaps = this.rows
      .map((other, row) => ({
        row,
        dot: BigInt(sign * other.sign * other.members.filter((member) => inside.has(member)).length),
      }))
      .filter(({ dot }) => dot !== 0n);
    const falls = this.rows.map((_, i) =>
      overlaps.reduce((total, { row, dot }) => total + dot * this.entry(i, row), 0n),
    );
    const within = overlaps.reduce((total, { row, dot }) => total + dot * falls[row], 0n);
    return { falls, independence: this.determinant * BigInt(members.length) - within };
  }

  /** `shortfall` is by how much the point, times the determinant, violates the inequality. */
  add(inequality: Inequality, { falls, independence }: Step, shortfall: Lexical): void {
    const divisor = this.determinant;
    this.adjugate = this.adjugate.map((row, i) =>
      row.map((entry, j) => (independence * entry + falls[i] * falls[j]) / divisor),
    );
    this.adjugate.push([...falls.map((fall) => -fall), divisor]);
    this.multipliers = this.multipliers.map((multiplier, i) =>
      combine(independence, multiplier, falls[i], shortfall, divisor),
    );
    this.multipliers.push(shortfall);
    this.rows.push(inequality);
    this.determinant = independence;
  }

  drop(leaving: number): void {
    const divisor = this.determinant;
    const column = this.rows.map((_, i) => this.entry(i, leaving));
    const pivot = column[leaving];
    this.adjugate = this.adjugate
      .map((row, i) =>
        row.map((entry, j) => (pivot * entry - column[i] * column[j]) / divisor).toSpliced(leaving, 1),
      )
      .toSpliced(leaving, 1);
    this.multipliers = this.multipliers
      .map((multiplier, i) => combine(pivot, multiplier, column[i], this.multipliers[leaving], divisor))
      .toSpliced(leaving, 1);
    this.rows.splice(leaving, 1);
    this.determinant = pivot;
  }

  private entry(i: number, j: number): bigint {
    return i >= j ? this.adjugate[i][j] : this.adjugate[j][i];
  }
}
