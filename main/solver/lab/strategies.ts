// Section 2.2. A strategy knows a tree only through `Space`.
import TinyQueue from 'tinyqueue';
import type { Technique } from './technique.ts';

export interface Bounded {
  /** g + h. */
  readonly bound: number;
}

/** A child that has not been evaluated. */
export interface Outline<Node> {
  /** A guess at its bound, which may be too low. */
  readonly estimate: number;
  /** Undefined if its own evaluation closed it. */
  make(): Node | undefined;
}

export interface Space<Node extends Bounded> {
  /** A node matters only if its bound is above this. It rises as allocations are found. */
  cutoff(): number;
  /** Those that their own evaluation did not close, each made when it is asked for. */
  childrenOf(node: Node): Iterator<Node> & Iterable<Node>;
  outlinesOf(node: Node): Outline<Node>[];
  /** Says that the node will wait, and so should take little memory. */
  rest(node: Node): void;
  /** Says that the node is done with. Nothing in its subtree is above the cutoff, or else above `unsearched`. */
  close(node: Node, unsearched?: number, cause?: string): void;
  /** Offers a bound on all that is still open, to be computed if wanted. */
  tell(bound: () => number): void;
  fire(technique: string): void;
  /** How many waiting nodes fit in memory. */
  readonly mostNodes: number;
  /** The share of the gap by which a child may trail the most promising node, and still come next. */
  readonly diveBias: number;
}

export interface Strategy extends Technique {
  /** It finishes each subtree in turn, which caching needs. */
  readonly depthFirst?: true;
  search<Node extends Bounded>(space: Space<Node>, root: Node): void;
}

/** Sandholm's factor: a limit that falls more slowly repeats too much. */
const LIMIT_FALL = 0.95;

/** Leaves out the nodes below `limit`, and gives the highest of their bounds. It does not close `root`. */
function descend<Node extends Bounded>(
  space: Space<Node>,
  root: Node,
  limit = -Infinity,
  elsewhere = (): number => -Infinity,
): number {
  const stack = [{ node: root, children: space.childrenOf(root), unsearched: -Infinity }];
  for (;;) {
    const frame = stack[stack.length - 1];
    space.tell(() => Math.max(elsewhere(), root.bound));
    const next = frame.node.bound > space.cutoff() ? frame.children.next() : undefined;
    if (next && !next.done) {
      if (next.value.bound >= limit)
        stack.push({ node: next.value, children: space.childrenOf(next.value), unsearched: -Infinity });
      else {
        frame.unsearched = Math.max(frame.unsearched, next.value.bound);
        space.close(next.value, next.value.bound, 'f-limit');
      }
      continue;
    }
    stack.pop();
    const parent = stack.at(-1);
    if (!parent) return frame.unsearched;
    space.close(frame.node, frame.unsearched);
    parent.unsearched = Math.max(parent.unsearched, frame.unsearched);
  }
}

function iterativeDeepening<Node extends Bounded>(space: Space<Node>, root: Node): void {
  for (
    let limit = root.bound, open = limit;
    open > space.cutoff();
    limit = Math.min(open, LIMIT_FALL * limit)
  ) {
    space.fire('ida-star');
    open = descend(space, root, limit);
    space.tell(() => open);
  }
}

/** When memory is full, it finishes the best node depth first. */
function aStar<Node extends Bounded>(space: Space<Node>, root: Node): void {
  const queue = new TinyQueue([root], (a, b) => b.bound - a.bound);
  for (let node; (node = queue.pop());) {
    const { bound } = node;
    if (bound <= space.cutoff()) {
      space.close(node, Infinity, 'overtaken');
      continue;
    }
    space.tell(() => bound);
    if (queue.length >= space.mostNodes) {
      space.fire('memory-full');
      descend(space, node);
    } else {
      for (const child of space.childrenOf(node)) {
        space.rest(child);
        queue.push(child);
      }
    }
    space.close(node, Infinity);
  }
}

interface Waiting<Node> extends Outline<Node> {
  /** `left` counts the children that still wait. */
  readonly family: { readonly parent: Node; left: number };
}

/** Section 2.2.3. Estimates only set the order. A child is dropped unseen only on its parent's true bound. */
function bestBound<Node extends Bounded>(space: Space<Node>, root: Node): void {
  const queue = new TinyQueue<Waiting<Node>>([], (a, b) => b.estimate - a.estimate);
  const boundOfQueue = (): number =>
    queue.data.reduce((most, { family }) => Math.max(most, family.parent.bound), -Infinity);
  /** Gives the child to dive into, if any. */
  const expand = (parent: Node): Waiting<Node> | undefined => {
    space.tell(() => Math.max(parent.bound, boundOfQueue()));
    if (queue.length >= space.mostNodes) {
      space.fire('memory-full');
      descend(space, parent, -Infinity, boundOfQueue);
      return void space.close(parent, Infinity);
    }
    const outlines = space.outlinesOf(parent).sort((a, b) => b.estimate - a.estimate);
    const family = { parent, left: outlines.length };
    const [first, ...others] = outlines.map((outline) => ({ ...outline, family }));
    for (const other of others) queue.push(other);
    const best = queue.peek()?.estimate ?? -Infinity;
    const trails = first.estimate < best;
    if (trails && first.estimate < best - space.diveBias * (best - space.cutoff())) {
      space.rest(parent);
      return void queue.push(first);
    }
    if (trails) space.fire('dive');
    return first;
  };
  for (let next = expand(root) ?? queue.pop(); next;) {
    const { family } = next;
    const child = family.parent.bound > space.cutoff() ? next.make() : undefined;
    if (--family.left === 0) space.close(family.parent, Infinity);
    else space.rest(family.parent);
    next = (child && expand(child)) ?? queue.pop();
  }
}

/**
 * Korf's: follows the best child until it falls below the best alternative, and then keeps only its new bound.
 * Every child of the path waits meanwhile, and on items those can fill the memory.
 */
function recursiveBestFirst<Node extends Bounded>(
  space: Space<Node>,
  node: Node,
  backedUp = node.bound,
  limit = -Infinity,
  waiting = 0,
): number {
  if (waiting >= space.mostNodes) {
    space.fire('memory-full');
    descend(space, node, -Infinity, () => limit);
    return -Infinity;
  }
  const children = Array.from(
    space.childrenOf(node),
    (child) => (space.rest(child), { child, bound: Math.min(child.bound, backedUp) }),
  );
  space.rest(node);
  for (;;) {
    const [best, second] = [children.sort((a, b) => b.bound - a.bound).at(0), children.at(1)];
    if (!best || best.bound <= space.cutoff() || best.bound < limit) {
      for (const { child } of children) space.close(child, Infinity);
      if (best && best.bound > space.cutoff()) space.fire('rbfs');
      return best?.bound ?? -Infinity;
    }
    space.tell(() => best.bound);
    best.bound = recursiveBestFirst(
      space,
      best.child,
      best.bound,
      Math.max(limit, second?.bound ?? -Infinity),
      waiting + children.length,
    );
  }
}

interface Remembered<Node> {
  readonly node: Node;
  readonly parent?: Remembered<Node>;
  readonly depth: number;
  bound: number;
  /** Its children in memory. Without any, it is a leaf. */
  children: Remembered<Node>[];
}

/**
 * Russell's SMA*: best first within a fixed memory. When that is full, the least promising family of leaves
 * is forgotten, and its parent becomes a leaf with their best bound.
 */
function memoryBounded<Node extends Bounded>(space: Space<Node>, root: Node): void {
  const top: Remembered<Node> = { node: root, depth: 0, bound: root.bound, children: [] };
  const parents = new Set<Remembered<Node>>();
  let count = 1;
  const forget = (parent: Remembered<Node>): void => {
    for (const child of parent.children) {
      forget(child);
      space.close(child.node, Infinity);
    }
    count -= parent.children.length;
    parent.children = [];
    parents.delete(parent);
  };
  while (top.bound > space.cutoff()) {
    space.tell(() => top.bound);
    let leaf = top;
    while (leaf.children.length > 0) leaf = leaf.children.reduce((a, b) => (b.bound > a.bound ? b : a));
    if (count > space.mostNodes) {
      const families = [...parents].filter(
        (parent) => parent.bound < top.bound && parent.children.every((child) => child.children.length === 0),
      );
      for (const parent of families
        .sort((a, b) => a.bound - b.bound)
        .slice(0, Math.ceil(space.mostNodes / 10)))
        forget(parent);
      space.fire('sma-star');
    }
    const [expanded, inherited] = [leaf, leaf.bound];
    // With nothing worse to forget, only a depth-first search still fits.
    if (count > space.mostNodes) descend(space, leaf.node);
    else
      leaf.children = Array.from(
        space.childrenOf(leaf.node),
        (node) => (
          space.rest(node),
          {
            node,
            parent: expanded,
            depth: expanded.depth + 1,
            bound: Math.min(node.bound, inherited),
            children: [],
          }
        ),
      );
    space.rest(leaf.node);
    count += leaf.children.length;
    parents.add(leaf);
    for (let above: typeof leaf | undefined = leaf; above; above = above.parent) {
      above.bound = above.children.reduce((most, child) => Math.max(most, child.bound), -Infinity);
      if (above.bound <= space.cutoff()) forget(above);
    }
  }
  forget(top);
}

export const STRATEGIES: readonly Strategy[] = [
  {
    id: 'depth-first',
    name: 'Depth first, without bounds',
    depthFirst: true,
    search: (space, root) => void descend(space, root),
  },
  {
    id: 'dfbnb',
    name: 'Depth-first branch-and-bound',
    depthFirst: true,
    search: (space, root) => void descend(space, root),
  },
  { id: 'a-star', name: 'A*', search: aStar },
  { id: 'best-bound', name: 'Best bound, with estimates and diving', search: bestBound },
  { id: 'ida-star', name: 'IDA*', depthFirst: true, search: iterativeDeepening },
  { id: 'sma-star', name: 'SMA*', search: memoryBounded },
  { id: 'rbfs', name: 'Recursive best first', search: (space, root) => void recursiveBestFirst(space, root) },
];
