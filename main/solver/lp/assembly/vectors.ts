/** An array in linear memory, without a length or bounds checks. */
@unmanaged
export class Vector<T> {
  [key: number]: T;

  @inline
  at(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(this.at(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(this.at(index), value);
  }

  @inline
  clear(length: i32): void {
    memory.fill(this.at(0), 0, usize(length) << alignof<T>());
  }

  @inline
  copy(source: Vector<T>, length: i32): void {
    memory.copy(this.at(0), source.at(0), usize(length) << alignof<T>());
  }
}

export type Floats = Vector<f64>;
export type Ints = Vector<i32>;

/** Hands out consecutive vectors of one block. Started at zero, it measures the block. */
@unmanaged
export class Carver {
  next: usize = 0;

  /** Leaves room for the kernels to run past the end. */
  floats(length: i32): Floats {
    const start = this.next;
    this.next += usize(padded(length + 1)) << 3;
    return changetype<Floats>(start);
  }

  ints(length: i32): Ints {
    return changetype<Ints>(this.floats((length + 1) >> 1));
  }
}

/** The kernels work four entries at a time, so their operands are zero from the length up to this. */
export function padded(length: i32): i32 {
  return (length + 3) & ~3;
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function dot(a: Floats, b: Floats, length: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (let p = a.at(0), q = b.at(0), end = a.at(length); p < end; p += 32, q += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(p), v128.load(q)));
    high = f64x2.add(high, f64x2.mul(v128.load(p, 16), v128.load(q, 16)));
  }
  return total(f64x2.add(low, high));
}

/** Adds `factor` times `source` to `target`, and gives the result's squared length. */
export function addMultiple(target: Floats, factor: f64, source: Floats, length: i32): f64 {
  const factors = f64x2.splat(factor);
  let low = f64x2.splat(0);
  let high = low;
  for (let p = target.at(0), q = source.at(0), end = target.at(length); p < end; p += 32, q += 32) {
    const first = f64x2.add(v128.load(p), f64x2.mul(factors, v128.load(q)));
    const second = f64x2.add(v128.load(p, 16), f64x2.mul(factors, v128.load(q, 16)));
    v128.store(p, first);
    v128.store(p, second, 16);
    low = f64x2.add(low, f64x2.mul(first, first));
    high = f64x2.add(high, f64x2.mul(second, second));
  }
  return total(f64x2.add(low, high));
}

/** The same at the first `count` of `positions` only. Gives the change in the squared length. */
export function addSparse(target: Floats, factor: f64, source: Floats, positions: Ints, count: i32): f64 {
  let change: f64 = 0;
  for (let k = 0; k < count; k++) {
    const position = positions[k];
    const before = target[position];
    const after = before + factor * source[position];
    target[position] = after;
    change += after * after - before * before;
  }
  return change;
}
