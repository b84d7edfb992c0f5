import type { Packing } from '../../solver/packingModel.ts';

/**
 * A node's relaxation, as a function of one agent's level (section 5.1). Between `from` and `to` it is the
 * line through `value` at `level`. It has a column to branch on, or a packing, or is only an upper bound.
 */
export interface Piece {
  readonly level: number;
  readonly value: number;
  /** The agent's share in the solution. */
  readonly slope: number;
  readonly from: number;
  readonly to: number;
  readonly column?: number;
  readonly packing?: Packing;
}

export interface Node {
  readonly parent?: Node;
  /** What it fixes, beyond its parent. */
  readonly column: number;
  readonly taken: boolean;
  readonly depth: number;
  /** By the column branched on, which may differ from level to level. */
  children?: Map<number, readonly Node[]>;
  /** The last solution: the LP cache of section 5.4.1. */
  piece?: Piece;
}

export function childrenOf(parent: Node, column: number): readonly Node[] {
  parent.children ??= new Map();
  const children =
    parent.children.get(column) ??
    [true, false].map((taken) => ({ parent, column, taken, depth: parent.depth + 1 }));
  parent.children.set(column, children);
  return children;
}

export function isSolution(piece: Piece): boolean {
  return piece.column !== undefined || piece.packing !== undefined;
}

export function solves(piece: Piece, level: number): boolean {
  return isSolution(piece) && piece.from <= level && level <= piece.to;
}

/** The value within the piece. Outside it a bound, as the slope is always between 0 and 1. */
export function ceilingAt(piece: Piece, level: number): number {
  const within = Math.min(Math.max(level, piece.from), piece.to);
  return piece.value + piece.slope * (within - piece.level) + Math.max(level - within, 0);
}

/** The fixed rule for nodes of equal value: where their paths part, the one that takes the bid is first. */
export function comparePaths(a: Node, b: Node): number {
  while (a.parent && b.parent && a.parent !== b.parent) {
    if (a.depth >= b.depth) a = a.parent;
    else b = b.parent;
  }
  return Number(b.taken) - Number(a.taken);
}
