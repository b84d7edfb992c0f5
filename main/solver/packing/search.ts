import type { Relaxation } from '../lp/relaxation.ts';
import type { Divisible, Parcel } from '../sharing/seat.ts';
import type { Basis } from '../warmStart.ts';
import type { Branching, Decision } from './branching.ts';
import type { Incumbent } from './incumbent.ts';
import type { NodeSelection } from './nodeSelection.ts';

interface Path extends Decision {
  readonly before?: Path;
}

/** A solved node. It holds its relaxation, or, when memory is short, only what rebuilds that from the root. */
export interface OpenNode {
  readonly bound: number;
  readonly path?: Path;
  readonly state: { readonly relaxation: Relaxation; readonly bytes: number } | { readonly basis: Basis };
}

/** Open nodes as another worker can rebuild them from the same root. */
export interface NodeParcel extends Parcel {
  readonly nodes: readonly (OpenNode & { readonly state: { readonly basis: Basis } })[];
}

export interface SearchRules {
  readonly branching: Branching;
  readonly selection: NodeSelection<OpenNode>;
  /** Solves a relaxation as far as `cutoff`, and says whether it stays above. May throw to end the search. */
  readonly relax: (relaxation: Relaxation, cutoff: number) => boolean;
  /** Keeps nodes that can only equal the incumbent, until it is known to be tied. The values must be whole. */
  readonly findTies?: boolean;
  /** Hears of the packing that each node rounds to. */
  readonly onCandidate?: (columns: Int32Array) => void;
  /** For the open nodes' relaxations. */
  readonly mostBytes?: number;
}

const MOST_BYTES = 64 * 2 ** 20;
const NODES_A_PARCEL = 4;

/** The whole path as one decision. */
function flattened(path: Path | undefined): Decision {
  const [take, drop]: number[][] = [[], []];
  for (let step = path; step; step = step.before) {
    take.push(...step.take);
    drop.push(...step.drop);
  }
  return { take, drop };
}

function apply(relaxation: Relaxation, { take, drop }: Decision): boolean {
  return drop.every((column) => relaxation.drop(column)) && take.every((column) => relaxation.take(column));
}

/** Branch-and-bound below a relaxation, one node at a time. It must be disposed of. */
export class Search implements Divisible<NodeParcel> {
  nodes = 0;
  private readonly root: Relaxation;
  private readonly incumbent: Incumbent;
  private readonly rules: SearchRules;
  private readonly alive = new Set<Relaxation>();
  private heldBytes = 0;
  private started: boolean;

  /** A helper's search is `empty` until it receives nodes. */
  constructor(root: Relaxation, incumbent: Incumbent, rules: SearchRules, { empty = false } = {}) {
    this.started = empty;
    this.root = this.own(root.restrict());
    this.incumbent = incumbent;
    this.rules = rules;
  }

  /** No packing is worth more. */
  get bound(): number {
    return Math.max(this.openBound, this.incumbent.value);
  }

  get openBound(): number {
    return this.started ? this.rules.selection.bound() : this.root.bound;
  }

  get cutoff(): number {
    return this.rules.findTies ? this.incumbent.cutoffForTies : this.incumbent.cutoff;
  }

  give(): NodeParcel | undefined {
    const nodes = this.rules.selection.spare(NODES_A_PARCEL).map(({ bound, path, state }) => {
      if ('basis' in state) return { bound, path: flattened(path), state };
      const basis = state.relaxation.save();
      this.heldBytes -= state.bytes;
      this.discard(state.relaxation);
      return { bound, path: flattened(path), state: { basis } };
    });
    return nodes.length > 0 ? { nodes, bound: nodes[0].bound } : undefined;
  }

  receive({ nodes }: NodeParcel): void {
    this.rules.selection.add(nodes);
  }

  /** Expands a node. False once none is left, when the incumbent is optimal. */
  step(): boolean {
    const { selection, branching } = this.rules;
    if (!this.started) {
      selection.add(this.open(this.own(this.root.clone()), undefined));
      this.started = true;
      return true;
    }
    const node = selection.next(this.cutoff);
    if (!node) return false;
    const parent = this.resume(node);
    if (!parent) return true;
    const decisions = branching(parent);
    selection.add(
      decisions.flatMap((decision, index) => {
        const child = index === decisions.length - 1 ? parent : this.own(parent.clone());
        if (!apply(child, decision)) {
          this.discard(child);
          return [];
        }
        // Taking a bid drops many, and then a smaller copy repays its cost within one solve.
        const smaller = decision.take.length > 0 ? this.shrink(child) : child;
        return this.open(
          smaller,
          { take: decision.take, drop: decision.drop, before: node.path },
          decision.onBound,
        );
      }),
    );
    return true;
  }

  dispose(): void {
    for (const relaxation of this.alive) this.discard(relaxation);
  }

  /** Solves, rounds and fixes, and says whether anything is left to search. */
  private settle(relaxation: Relaxation): boolean {
    const { incumbent, rules } = this;
    while (rules.relax(relaxation, this.cutoff)) {
      const rounded = relaxation.round(
        rules.onCandidate ? -Infinity : Math.min(incumbent.value, this.cutoff),
      );
      if (rounded) {
        incumbent.offer(rounded);
        rules.onCandidate?.(rounded);
      }
      const left = relaxation.fixByReducedCost(this.cutoff);
      if (left === 'nothing-free') incumbent.offer(relaxation.taken());
      if (left !== 'unsolved') return left === 'solved';
    }
    return false;
  }

  private open(relaxation: Relaxation, path: Path | undefined, onBound?: Decision['onBound']): OpenNode[] {
    this.nodes++;
    const isOpen = this.settle(relaxation);
    onBound?.(isOpen ? relaxation.bound : this.cutoff);
    if (!isOpen) {
      this.discard(relaxation);
      return [];
    }
    const { bound } = relaxation;
    if (this.heldBytes + relaxation.bytes > (this.rules.mostBytes ?? MOST_BYTES) && this.heldBytes > 0) {
      const basis = relaxation.save();
      this.discard(relaxation);
      return [{ bound, path, state: { basis } }];
    }
    const kept = this.shrink(relaxation);
    this.heldBytes += kept.bytes;
    return [{ bound, path, state: { relaxation: kept, bytes: kept.bytes } }];
  }

  /** The node's relaxation, solved, unless the incumbent has overtaken it. */
  private resume({ bound, path, state }: OpenNode): Relaxation | undefined {
    const promising = bound > this.cutoff;
    if ('relaxation' in state) {
      this.heldBytes -= state.bytes;
      if (promising) return state.relaxation;
      this.discard(state.relaxation);
      return undefined;
    }
    if (!promising) return undefined;
    const relaxation = this.own(this.root.clone());
    for (let step = path; step; step = step.before) apply(relaxation, step);
    relaxation.restore(state.basis);
    if (this.settle(relaxation)) return this.shrink(relaxation);
    this.discard(relaxation);
    return undefined;
  }

  private shrink(relaxation: Relaxation): Relaxation {
    const smaller = this.own(relaxation.restrict());
    this.discard(relaxation);
    return smaller;
  }

  private own(relaxation: Relaxation): Relaxation {
    this.alive.add(relaxation);
    return relaxation;
  }

  private discard(relaxation: Relaxation): void {
    this.alive.delete(relaxation);
    relaxation.dispose();
  }
}
