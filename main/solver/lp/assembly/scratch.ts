import { Carver, Floats, Ints } from './vectors';

/** Work space that all programs share. Nothing in it outlasts a call, but for what the caller reads at once. */
@unmanaged
class Scratch {
  size: i32;
  /** The leaving variable's row of the inverse, and of the tableau. */
  rho: Floats;
  pivotRow: Floats;
  /** The entering variable's column of the tableau, over the kernel. */
  pivotColumn: Floats;
  /** How numbers pass to and from the caller. Inside a call they serve as any other list. */
  indices: Ints;
  amounts: Floats;
  moreIndices: Ints;
  moreAmounts: Floats;
  marks: Ints;
}

const carver = new Carver();
export const scratch = changetype<Scratch>(memory.data(offsetof<Scratch>()));

function carve(start: usize): usize {
  carver.next = start;
  scratch.rho = carver.floats(scratch.size);
  scratch.pivotRow = carver.floats(scratch.size);
  scratch.pivotColumn = carver.floats(scratch.size);
  scratch.indices = carver.ints(scratch.size);
  scratch.amounts = carver.floats(scratch.size);
  scratch.moreIndices = carver.ints(scratch.size);
  scratch.moreAmounts = carver.floats(scratch.size);
  scratch.marks = carver.ints(scratch.size);
  return carver.next;
}

export function reserveScratch(variables: i32): void {
  if (variables + 4 <= scratch.size) return;
  heap.free(changetype<usize>(scratch.rho));
  scratch.size = 2 * variables + 4;
  carve(heap.alloc(carve(0)));
}
