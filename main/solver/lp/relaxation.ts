import type { PackingModel } from '../packingModel.ts';
import type { Basis } from '../warmStart.ts';
import { Kernel } from './kernel.ts';
import type { Address } from './kernel.ts';

/** Columns or rows, each with a number. */
export interface Listing {
  readonly ids: Int32Array;
  readonly amounts: Float64Array;
}

/** `unstable` is a solve that rounding kept from ending. The bound holds in every case. */
const ENDINGS = ['optimal', 'cut-off', 'unfinished', 'unstable'] as const;
export type Ending = (typeof ENDINGS)[number];

const AFTER_FIXING = ['solved', 'unsolved', 'cut-off', 'nothing-free'] as const;

/** A level this near to 0 or 1 is whole. */
export const WHOLE = 1e-6;

/**
 * The linear relaxation of a packing problem, solved by a bounded dual simplex that carries on from its
 * last basis after any change. It lives in WebAssembly's memory, so each one must be disposed of.
 */
export class Relaxation {
  private readonly kernel: Kernel;
  private readonly address: Address;

  private constructor(kernel: Kernel, address: Address) {
    this.kernel = kernel;
    this.address = address;
  }

  static of(model: PackingModel, values: Float64Array, basis?: Basis): Relaxation {
    const kernel = Kernel.current;
    const { exports } = kernel;
    const address = exports.create(values.length, model.capacities.length, model.rows.length);
    const { buffer } = exports.memory;
    kernel.renewViews();
    new Int32Array(buffer, exports.address(address, 0)).set(model.starts);
    new Int32Array(buffer, exports.address(address, 1)).set(model.rows);
    new Float64Array(buffer, exports.address(address, 2)).set(model.units);
    new Float64Array(buffer, exports.address(address, 3)).set(model.capacities);
    exports.prepare(address);
    const relaxation = new Relaxation(kernel, address);
    if (basis) relaxation.restore(basis);
    relaxation.setValues(values);
    return relaxation;
  }

  /** No packing with the columns fixed as they are is worth more, whatever the simplex has rounded. */
  get bound(): number {
    return this.kernel.exports.boundOf(this.address);
  }

  get bytes(): number {
    return this.kernel.exports.bytesOf(this.address);
  }

  /** How many columns are basic. The inverse has the square of this in entries. */
  get order(): number {
    return this.kernel.exports.orderOf(this.address);
  }

  /** Arithmetic done so far by every relaxation alive. Its differences are the same on any machine. */
  get work(): number {
    return this.kernel.exports.work.value;
  }

  /** A `BARRED` column is dropped for good. */
  setValues(values: Float64Array): void {
    this.kernel.amounts.set(values);
    this.kernel.exports.setValues(this.address);
  }

  /** Fixes a column at 1, and drops those that no longer fit. False if the column was dropped. */
  take(column: number): boolean {
    return this.kernel.exports.fixColumn(this.address, column, true) !== 0;
  }

  /** Fixes a column at 0. False if it was taken. */
  drop(column: number): boolean {
    return this.kernel.exports.fixColumn(this.address, column, false) !== 0;
  }

  /** Ends early once the bound is at most `cutoff`. */
  solve(cutoff = -Infinity, mostPivots = 2 ** 30): Ending {
    return ENDINGS[this.kernel.exports.solve(this.address, cutoff, mostPivots)];
  }

  /** After a solve: fixes the columns whose other level cannot beat `cutoff`, and says what that left. */
  fixByReducedCost(cutoff: number): (typeof AFTER_FIXING)[number] {
    return AFTER_FIXING[this.kernel.exports.fixByReducedCost(this.address, cutoff)];
  }

  /** A feasible packing near the solution, in no order, if that is worth more than `least`. */
  round(least = -Infinity): Int32Array | undefined {
    const count = this.kernel.exports.round(this.address);
    return this.kernel.exports.roundedValue.value > least ? this.ids(count) : undefined;
  }

  /** The free columns that the solution uses, with their levels. */
  support(above = WHOLE): Listing {
    return this.listing(this.kernel.exports.listLevels(this.address, above, Infinity));
  }

  fractional(): Listing {
    return this.listing(this.kernel.exports.listLevels(this.address, WHOLE, 1 - WHOLE));
  }

  /** Every free column, with its reduced cost. */
  free(): Listing {
    return this.listing(this.kernel.exports.listReducedCosts(this.address));
  }

  taken(): Int32Array {
    return this.ids(this.kernel.exports.listTaken(this.address));
  }

  /** After a solve: how far a free column's value can move with the solution still optimal. */
  rangeOf(column: number): { fall: number; rise: number } | undefined {
    const { exports } = this.kernel;
    if (exports.rangeColumn(this.address, column) === 0) return undefined;
    return { fall: exports.mostFall.value, rise: exports.mostRise.value };
  }

  /** The tight rows, with their duals. */
  duals(): Listing {
    return this.listing(this.kernel.exports.listDuals(this.address));
  }

  save(): Basis {
    const { exports } = this.kernel;
    return {
      basicColumns: this.ids(exports.listBasics(this.address)),
      tightRows: this.ids(exports.listDuals(this.address)),
      columnsAtOne: this.ids(exports.listLevels(this.address, 0.5, Infinity)),
    };
  }

  /** Any part of the basis that does not apply here is left out. */
  restore({ basicColumns, tightRows, columnsAtOne }: Basis): void {
    const { indices, exports } = this.kernel;
    indices.set(basicColumns);
    indices.set(tightRows, basicColumns.length);
    indices.set(columnsAtOne, basicColumns.length + tightRows.length);
    exports.restoreBasis(this.address, basicColumns.length, tightRows.length, columnsAtOne.length);
  }

  clone(): Relaxation {
    return new Relaxation(this.kernel, this.kernel.exports.clone(this.address));
  }

  /** A copy that carries no fixed column and no idle row, and so is faster. Columns keep their numbers. */
  restrict(): Relaxation {
    return new Relaxation(this.kernel, this.kernel.exports.restrict(this.address));
  }

  dispose(): void {
    this.kernel.exports.release(this.address);
  }

  private ids(count: number): Int32Array {
    return this.kernel.indices.slice(0, count);
  }

  private listing(count: number): Listing {
    return { ids: this.ids(count), amounts: this.kernel.amounts.slice(0, count) };
  }
}
