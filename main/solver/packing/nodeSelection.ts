import TinyQueue from 'tinyqueue';

export interface Bounded {
  readonly bound: number;
}

/** The open nodes of a search, and the rule for which is expanded next. */
export interface NodeSelection<Node extends Bounded> {
  /** Takes the children of the last node, in the branching's order. */
  add(children: readonly Node[]): void;
  /** A node is not worth expanding if its bound is at most `cutoff`, but it must still be handed out. */
  next(cutoff: number): Node | undefined;
  /** The highest bound among the open nodes. */
  bound(): number;
  /** Takes out up to `most` nodes that are about as promising as those that stay. */
  spare(most: number): Node[];
}

/** A dive goes on while its node has this share of the best node's lead over the cutoff. */
const DIVE_SHARE = 0.4;

const highest = (nodes: readonly Bounded[]): number =>
  nodes.reduce((most, node) => Math.max(most, node.bound), -Infinity);

/**
 * Goes on with a child while that is nearly as promising as any node, which finds packings and keeps
 * relaxations small. Otherwise it takes the best bound, which wastes no node. Past `mostQueued` nodes it
 * finishes subtrees depth first, so memory stays bounded.
 */
export function bestBoundWithDives<Node extends Bounded>(mostQueued = 20_000): NodeSelection<Node> {
  const queue = new TinyQueue<Node>([], (a, b) => b.bound - a.bound);
  const stack: Node[] = [];
  const bestQueued = (): number => queue.peek()?.bound ?? -Infinity;
  return {
    add: (children) => stack.push(...children.toReversed()),
    next(cutoff) {
      const child = stack.pop();
      if (!child || queue.length >= mostQueued) return child ?? queue.pop();
      for (const sibling of stack.splice(0)) queue.push(sibling);
      if (child.bound - cutoff >= DIVE_SHARE * (bestQueued() - cutoff)) return child;
      queue.push(child);
      return queue.pop();
    },
    bound: () => Math.max(bestQueued(), highest(stack)),
    spare(most) {
      const best = Array.from({ length: Math.min(2 * most, queue.length) }, () => queue.pop() as Node);
      const spared = stack.length > 0 ? 0 : 1;
      best.forEach((node, rank) => rank % 2 !== spared && queue.push(node));
      return best.filter((_, rank) => rank % 2 === spared);
    },
  };
}
