import binary from './binary.js';

/** The exports of `./assembly/index.ts`, which documents them. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  reset(
    lanes: number,
    goods: number,
    toAllLanes: number,
    bytes: number,
    lists: number,
    entries: number,
  ): number;
  rootRoom(): number;
  rootPrices(): number;
  floors(): number;
  scales(): number;
  addList(first: number, end: number, size: number, nothing: number, footprint: number): void;
  begin(cutoff: number, grain: number, steps: number, share: number): void;
  search(cutoff: number, mostWork: number): number;
  nextTaken(): number;
  openBound(): number;
  split(cutoff: number): number;
  work(): number;
}

/** Node's types leave WebAssembly to the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

/** WebAssembly's memory never shrinks, so an instance that has grown larger is not kept. */
const MOST_IDLE_BYTES = 32 * 2 ** 20;

let compiled: object | undefined;
let idle: Kernel | undefined;

/** An instance holds one search, which may be paused while another solve runs. */
export function borrowKernel(): Kernel {
  compiled ??= new WebAssembly.Module(Buffer.from(binary, 'base64'));
  const kernel = idle ?? new WebAssembly.Instance(compiled).exports;
  idle = undefined;
  return kernel;
}

export function returnKernel(kernel: Kernel): void {
  if (kernel.memory.buffer.byteLength <= MOST_IDLE_BYTES) idle = kernel;
}
