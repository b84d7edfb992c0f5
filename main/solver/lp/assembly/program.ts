import { Carver, Floats, Ints, padded } from './vectors';

const carver = new Carver();

/**
 * Maximise values · x subject to Ax + slack = capacities and 0 ≤ x ≤ 1, with its basis.
 *
 * Variables are the columns, then each row's slack. A is not negative, so a slack is bounded too, and any
 * basis becomes dual feasible by putting each variable at the right bound: there is no first phase.
 *
 * Only the basis's kernel is inverted: the rows whose slack is not basic, by the basic columns. A row that
 * does not bind, as most exclusions and cuts do not, costs nothing there.
 */
@unmanaged
export class Program {
  columns: i32;
  rows: i32;
  /** Each column's and row's number in the model, of which this may be a part. */
  columnIds: Ints;
  rowIds: Ints;
  /** The powers of two that bring each row's largest entry between 1 and 2. */
  rowScales: Floats;

  columnStarts: Ints;
  columnRows: Ints;
  columnUnits: Floats;
  rowStarts: Ints;
  rowColumns: Ints;
  rowUnits: Floats;
  capacities: Floats;
  /** The capacities less what the columns fixed at 1 use. Exact. */
  room: Floats;
  values: Floats;
  largestValue: f64;

  /** The ids of the columns fixed at 1, and the value of those that are no longer among `columns`. */
  taken: Ints;
  takenCount: i32;
  offset: f64;

  // By variable.
  lower: Floats;
  upper: Floats;
  levels: Floats;
  reducedCosts: Floats;
  /** 1 at its lower bound, −1 at its upper, 0 if basic or fixed. */
  sides: Floats;
  /** A column's row in the inverse, a slack's column in it, or −1. */
  places: Ints;

  // By place in the kernel.
  order: i32;
  basics: Ints;
  tightRows: Ints;
  /** The squared length of each row of the inverse: its steepest-edge weight. */
  weights: Floats;
  inverse: Floats;
  stride: i32;
  /** Pivots since the inverse was built. */
  age: i32;

  /** The last bound computed from the duals. */
  bound: f64;
  bytes: usize;
  /** The sizes for which its block was laid out. */
  entryRoom: i32;
  takenRoom: i32;

  @inline
  inverseRow(place: i32): Floats {
    return changetype<Floats>(this.inverse.at(place * this.stride));
  }

  @inline
  isFree(column: i32): boolean {
    return this.lower[column] < this.upper[column];
  }

  /** Changes a column's level, and the slacks of its rows with it. */
  @inline
  move(column: i32, change: f64): void {
    const slacks = changetype<Floats>(this.levels.at(this.columns));
    const rows = this.columnRows;
    const units = this.columnUnits;
    this.levels[column] += change;
    for (let k = this.columnStarts[column], end = this.columnStarts[column + 1]; k < end; k++) {
      slacks[rows[k]] -= change * units[k];
    }
  }

  /** Makes room for a kernel of this order. */
  reserve(order: i32): void {
    if (order <= this.stride) return;
    const stride = padded(order + 4 + (order >> 3));
    const inverse = changetype<Floats>(heap.alloc(usize(stride * stride) << 3));
    for (let place = 0; place < this.order; place++) {
      changetype<Floats>(inverse.at(place * stride)).copy(this.inverseRow(place), padded(this.order));
    }
    heap.free(changetype<usize>(this.inverse));
    this.bytes += usize(stride * stride - this.stride * this.stride) << 3;
    this.inverse = inverse;
    this.stride = stride;
  }

  /** Fills in the row-wise matrix from the column-wise one. `rowStarts` holds each row's length. */
  transpose(): void {
    const rowStarts = this.rowStarts;
    const rowColumns = this.rowColumns;
    const rowUnits = this.rowUnits;
    const columnRows = this.columnRows;
    const columnUnits = this.columnUnits;
    let end = 0;
    for (let row = 0; row < this.rows; row++) {
      end += rowStarts[row];
      rowStarts[row] = end;
    }
    rowStarts[this.rows] = end;
    for (let column = this.columns - 1; column >= 0; column--) {
      for (let k = this.columnStarts[column], last = this.columnStarts[column + 1]; k < last; k++) {
        const slot = rowStarts[columnRows[k]] - 1;
        rowStarts[columnRows[k]] = slot;
        rowColumns[slot] = column;
        rowUnits[slot] = columnUnits[k];
      }
    }
  }
}

function carve(program: Program, start: usize, entries: i32, taken: i32): usize {
  const columns = program.columns;
  const rows = program.rows;
  carver.next = start;
  program.columnIds = carver.ints(columns);
  program.rowIds = carver.ints(rows);
  program.rowScales = carver.floats(rows);
  program.columnStarts = carver.ints(columns + 1);
  program.columnRows = carver.ints(entries);
  program.columnUnits = carver.floats(entries);
  program.rowStarts = carver.ints(rows + 1);
  program.rowColumns = carver.ints(entries);
  program.rowUnits = carver.floats(entries);
  program.capacities = carver.floats(rows);
  program.room = carver.floats(rows);
  program.values = carver.floats(columns);
  program.taken = carver.ints(taken + columns);
  program.lower = carver.floats(columns + rows);
  program.upper = carver.floats(columns + rows);
  program.levels = carver.floats(columns + rows);
  program.reducedCosts = carver.floats(columns + rows);
  program.sides = carver.floats(columns + rows);
  program.places = carver.ints(columns + rows);
  program.basics = carver.ints(rows + 1);
  program.tightRows = carver.ints(rows + 1);
  program.weights = carver.floats(rows + 1);
  return carver.next;
}

/** A program with an empty kernel, whose vectors the caller fills. */
export function allocate(columns: i32, rows: i32, entries: i32, taken: i32): Program {
  const program = changetype<Program>(heap.alloc(offsetof<Program>()));
  memory.fill(changetype<usize>(program), 0, offsetof<Program>());
  program.columns = columns;
  program.rows = rows;
  program.entryRoom = entries;
  program.takenRoom = taken;
  program.bytes = carve(program, 0, entries, taken);
  carve(program, heap.alloc(program.bytes), entries, taken);
  return program;
}

export function release(program: Program): void {
  heap.free(changetype<usize>(program.inverse));
  heap.free(changetype<usize>(program.columnIds));
  heap.free(changetype<usize>(program));
}
