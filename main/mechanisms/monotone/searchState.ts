import TinyQueue from 'tinyqueue';
import { ceilingAt, childrenOf, comparePaths, solves } from './node.ts';
import type { Node, Piece } from './node.ts';
import type { Tree } from './tree.ts';

export interface Leaf {
  readonly node: Node;
  readonly piece: Piece;
  /** At the state's level. Only a bound where the piece does not solve that level. */
  readonly value: number;
}

/** Section 4: the node to branch on, or the integral node with which the search ends. */
export interface Decision {
  readonly leaf: Leaf;
  /** Absent where the search ends. */
  readonly column?: number;
}

const byValue = (a: Leaf, b: Leaf): number => b.value - a.value || comparePaths(a.node, b.node);

/** The leaves of a search tree, with the agent at one level. */
export class SearchState {
  readonly level: number;
  readonly leaves = new Set<Leaf>();
  /** The best integral leaf. */
  incumbent?: Leaf;
  private readonly tree: Tree;
  private readonly least: number;
  private readonly fractional = new TinyQueue<Leaf>([], byValue);

  /** The search is known to end above `least`, so that lower nodes need no solution. */
  constructor(tree: Tree, level: number, nodes: readonly Node[] = [tree.root], least = -Infinity) {
    this.tree = tree;
    this.level = level;
    this.least = least;
    for (const node of nodes) this.add(node);
  }

  /** Depth first until a node is integral, and then the highest value first. */
  decide(): Decision {
    const { incumbent } = this;
    if (!incumbent) {
      const leaf = [...this.leaves].reduce((a, b) =>
        (b.node.depth - a.node.depth || byValue(a, b)) > 0 ? b : a,
      );
      return { leaf, column: leaf.piece.column };
    }
    let leaf = this.fractional.peek();
    for (; leaf && !this.leaves.has(leaf); leaf = this.fractional.peek()) this.fractional.pop();
    if (!leaf || this.tree.instance.gamma * leaf.value <= incumbent.value) return { leaf: incumbent };
    return { leaf, column: leaf.piece.column };
  }

  branch(leaf: Leaf, column: number): void {
    this.leaves.delete(leaf);
    for (const child of childrenOf(leaf.node, column)) this.add(child);
  }

  private add(node: Node): void {
    const { level, incumbent } = this;
    const piece = this.tree.pieceOf(
      node,
      level,
      incumbent ? Math.max(incumbent.value, this.least) : -Infinity,
    );
    const leaf = { node, piece, value: ceilingAt(piece, level) };
    this.leaves.add(leaf);
    if (!solves(piece, level)) return;
    if (!piece.packing) this.fractional.push(leaf);
    else if (!incumbent || byValue(leaf, incumbent) < 0) this.incumbent = leaf;
  }
}

/** The plain search, to tolerance γ. Gives its last state, whose incumbent is the allocation. */
export function search(
  tree: Tree,
  level: number,
  onStep?: (state: SearchState, next: Decision) => void,
): SearchState {
  const state = new SearchState(tree, level);
  for (let next = state.decide(); next.column !== undefined; next = state.decide()) {
    onStep?.(state, next);
    state.branch(next.leaf, next.column);
  }
  return state;
}
