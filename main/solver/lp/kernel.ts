import binary from './binary.js';

/** A program's address in the kernel's memory. */
export type Address = number;

/** The exports of `./assembly/index.ts`, which documents them. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly work: { readonly value: number };
  readonly pivots: { readonly value: number };
  readonly roundedValue: { readonly value: number };
  readonly mostFall: { readonly value: number };
  readonly mostRise: { readonly value: number };
  indices(): number;
  amounts(): number;
  create(columns: number, rows: number, entries: number): Address;
  address(program: Address, part: number): number;
  prepare(program: Address): void;
  clone(program: Address): Address;
  restrict(program: Address): Address;
  release(program: Address): void;
  setValues(program: Address): void;
  fixColumn(program: Address, id: number, taken: boolean): number;
  fixByReducedCost(program: Address, cutoff: number): number;
  solve(program: Address, cutoff: number, mostPivots: number): number;
  round(program: Address): number;
  rangeColumn(program: Address, id: number): number;
  listLevels(program: Address, above: number, below: number): number;
  listReducedCosts(program: Address): number;
  listTaken(program: Address): number;
  listBasics(program: Address): number;
  listDuals(program: Address): number;
  restoreBasis(program: Address, basics: number, tightRows: number, raised: number): void;
  boundOf(program: Address): number;
  bytesOf(program: Address): number;
  orderOf(program: Address): number;
}

/** Node's types leave WebAssembly to the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const MOST_IDLE_BYTES = 64 * 2 ** 20;

let compiled: object | undefined;
let current: Kernel | undefined;

/** An instance of the compiled simplex, with views of the lists that pass in and out of it. */
export class Kernel {
  readonly exports: Exports;
  private indexView = new Int32Array(0);
  private amountView = new Float64Array(0);

  private constructor() {
    compiled ??= new WebAssembly.Module(Buffer.from(binary, 'base64'));
    this.exports = new WebAssembly.Instance(compiled).exports;
  }

  static get current(): Kernel {
    return (current ??= new Kernel());
  }

  /** Growing the memory empties every view of it. */
  get indices(): Int32Array {
    if (this.indexView.length === 0) this.renewViews();
    return this.indexView;
  }

  get amounts(): Float64Array {
    if (this.amountView.length === 0) this.renewViews();
    return this.amountView;
  }

  renewViews(): void {
    this.indexView = new Int32Array(this.exports.memory.buffer, this.exports.indices());
    this.amountView = new Float64Array(this.exports.memory.buffer, this.exports.amounts());
  }
}

/** WebAssembly's memory never shrinks, so after a run an instance that has grown large is let go. */
export function freeLpMemory(): void {
  if (current && current.exports.memory.buffer.byteLength > MOST_IDLE_BYTES) current = undefined;
}
