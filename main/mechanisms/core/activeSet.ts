/** Σ over `members` of `sign` · x ≥ `least`, a whole number. */
export interface Inequality {
  readonly members: readonly number[];
  readonly sign: 1 | -1;
  readonly least: number;
}

/** Turns two vectors in their plane, from `from` up to `to`. */
function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number, from: number, to: number): void {
  for (let k = from; k < to; k++) {
    const x = a[k];
    const y = b[k];
    a[k] = cos * x + sin * y;
    b[k] = cos * y - sin * x;
  }
}

const NEGLIGIBLE = 1e-14;

/** Linearly independent inequalities held at equality, with their normals N factorised as QR. */
export class ActiveSet {
  readonly inequalities: Inequality[];
  private readonly size: number;
  /** Orthonormal. The first span the normals. */
  private readonly axes: Float64Array[];
  /** R by rows. */
  private readonly triangle: Float64Array[];

  /** Starts with every x ≥ 0. */
  constructor(floors: readonly Inequality[]) {
    this.size = floors.length;
    this.inequalities = [...floors];
    const identity = (): Float64Array[] =>
      floors.map((_, k) => new Float64Array(this.size).fill(1, k, k + 1));
    this.axes = identity();
    this.triangle = identity();
  }

  /** An inequality's normal along each axis. */
  coordinatesOf({ members, sign }: Pick<Inequality, 'members' | 'sign'>): Float64Array {
    const coordinates = new Float64Array(this.size);
    for (let k = 0; k < this.size; k++) {
      const axis = this.axes[k];
      let total = 0;
      for (let m = 0; m < members.length; m++) total += axis[members[m]];
      coordinates[k] = sign * total;
    }
    return coordinates;
  }

  /** The squared distance of a normal from the span of the active ones. */
  independenceOf(coordinates: Float64Array): number {
    let total = 0;
    for (let k = this.inequalities.length; k < this.size; k++) total += coordinates[k] ** 2;
    return total;
  }

  /** How much of each active normal makes up the part of a vector that lies in their span. */
  sharesOf(coordinates: Float64Array): Float64Array {
    const count = this.inequalities.length;
    const shares = new Float64Array(count);
    for (let k = count - 1; k >= 0; k--) {
      const row = this.triangle[k];
      let rest = coordinates[k];
      for (let later = k + 1; later < count; later++) rest -= row[later] * shares[later];
      shares[k] = rest / row[k];
    }
    return shares;
  }

  /** The shares of the active normals whose sum raises each active inequality by its `amounts`. */
  sharesToRaise(amounts: Float64Array): Float64Array {
    const count = this.inequalities.length;
    const coordinates = amounts.slice();
    for (let k = 0; k < count; k++) {
      const row = this.triangle[k];
      const coordinate = (coordinates[k] /= row[k]);
      for (let later = k + 1; later < count; later++) coordinates[later] -= row[later] * coordinate;
    }
    return this.sharesOf(coordinates);
  }

  add(inequality: Inequality, coordinates: Float64Array): void {
    const place = this.inequalities.push(inequality) - 1;
    for (let k = place + 1; k < this.size; k++) {
      if (Math.abs(coordinates[k]) > NEGLIGIBLE) this.fold(coordinates, place, k);
    }
    for (let k = 0; k <= place; k++) this.triangle[k][place] = coordinates[k];
  }

  /** Keeps `coordinates` true to the axes, which turn. */
  drop(place: number, coordinates: Float64Array): void {
    const { triangle, axes } = this;
    this.inequalities.splice(place, 1);
    const count = this.inequalities.length;
    for (let k = 0; k <= count; k++)
      triangle[k].copyWithin(Math.max(place, k - 1), Math.max(place, k - 1) + 1, count + 1);
    for (let k = place; k < count; k++) {
      const length = Math.sqrt(triangle[k][k] ** 2 + triangle[k + 1][k] ** 2);
      const [cos, sin] = [triangle[k][k] / length, triangle[k + 1][k] / length];
      rotate(triangle[k], triangle[k + 1], cos, sin, k, count);
      rotate(axes[k], axes[k + 1], cos, sin, 0, this.size);
      rotate(coordinates.subarray(k), coordinates.subarray(k + 1), cos, sin, 0, 1);
    }
  }

  /** Turns two axes until the vector has no part along the second. */
  private fold(coordinates: Float64Array, kept: number, cleared: number): void {
    const length = Math.sqrt(coordinates[kept] ** 2 + coordinates[cleared] ** 2);
    rotate(
      this.axes[kept],
      this.axes[cleared],
      coordinates[kept] / length,
      coordinates[cleared] / length,
      0,
      this.size,
    );
    [coordinates[kept], coordinates[cleared]] = [length, 0];
  }
}
