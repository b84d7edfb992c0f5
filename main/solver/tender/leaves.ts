import type { WarmStart } from '../warmStart.ts';
import type { Fixings } from './strongForm.ts';

/** A node whose suppliers are settled, with its columns and the most that an award with each of them can be worth. */
export interface Leaf {
  readonly fixings: Fixings;
  readonly open: readonly { readonly column: number; readonly bound: number }[];
  bound: number;
}

/** The leaves that hold every optimum of a solve, by its warm start. A solve among its ties needs no others. */
export const leavesOfOptima = new WeakMap<WarmStart, readonly Leaf[]>();

/** What is left of a leaf that may still reach the cutoff. */
export function stillOpen(leaf: Leaf, cutoff: number): Leaf | undefined {
  if (leaf.bound < cutoff) return undefined;
  return { ...leaf, open: leaf.open.filter(({ bound }) => bound >= cutoff) };
}
