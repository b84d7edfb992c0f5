import type { Relaxation } from '../lp/relaxation.ts';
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

export interface SearchRules {
  readonly branching: Branching;
  readonly selection: NodeSelection<OpenNode>;
  /** Solves a relaxation as far as `cutoff`, and says whether it stays above. May throw to end the search. */
  readonly relax: (relaxation: Relaxation, cutoff: number) => boolean;
  /** Hears of the packing that each node rounds to. */
  readonly onCandidate?: (columns: Int32Array) => void;
  /** For the open nodes' relaxations. */
  readonly mostBytes?: number;
}

const MOST_BYTES = 64 * 2 ** 20;

function apply(relaxation: Relaxation, { take, drop }: Decision): boolean {
  return drop.every((column) => relaxation.drop(column)) && take.every((column) => relaxation.take(column));
}

/** Branch-and-bound below a relaxation, one node at a time. It must be disposed of. */
export class Search {
  nodes = 0;
  private readonly root: Relaxation;
  private readonly incumbent: Incumbent;
  private readonly rules: SearchRules;
  private readonly alive = new Set<Relaxation>();
  private heldBytes = 0;
  private started = false;

  constructor(root: Relaxation, incumbent: Incumbent, rules: SearchRules) {
    this.root = this.own(root.restrict());
    this.incumbent = incumbent;
    this.rules = rules;
  }

  /** No packing is worth more. */
  get bound(): number {
    return Math.max(this.started ? this.rules.selection.bound() : this.root.bound, this.incumbent.value);
  }

  /** Expands a node. False once none is left, when the incumbent is optimal. */
  step(): boolean {
    const { selection, branching } = this.rules;
    if (!this.started) {
      selection.add(this.open(this.own(this.root.clone()), undefined));
      this.started = true;
      return true;
    }
    const node = selection.next(this.incumbent.cutoff);
    if (!node) return false;
    const parent = this.resume(node);
    if (!parent) return true;
    const decisions = branching(parent);
    selection.add(
      decisions.flatMap((decision, index) => {
        const child = index === decisions.length - 1 ? parent : this.own(parent.clone());
        if (!apply(child, decision)) return (this.discard(child), []);
        // Taking a bid drops many, and then a smaller copy repays its cost within one solve.
        const smaller = decision.take.length > 0 ? this.shrink(child) : child;
        return this.open(smaller, { ...decision, before: node.path });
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
    while (rules.relax(relaxation, incumbent.cutoff)) {
      const rounded = relaxation.round(rules.onCandidate ? -Infinity : incumbent.value);
      if (rounded) {
        incumbent.offer(rounded);
        rules.onCandidate?.(rounded);
      }
      const left = relaxation.fixByReducedCost(incumbent.cutoff);
      if (left === 'nothing-free') incumbent.offer(relaxation.taken());
      if (left !== 'unsolved') return left === 'solved';
    }
    return false;
  }

  private open(relaxation: Relaxation, path: Path | undefined): OpenNode[] {
    this.nodes++;
    if (!this.settle(relaxation)) return (this.discard(relaxation), []);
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
    const promising = bound > this.incumbent.cutoff;
    if ('relaxation' in state) {
      this.heldBytes -= state.bytes;
      return promising ? state.relaxation : void this.discard(state.relaxation);
    }
    if (!promising) return undefined;
    const relaxation = this.own(this.root.clone());
    for (let step = path; step; step = step.before) apply(relaxation, step);
    relaxation.restore(state.basis);
    return this.settle(relaxation) ? this.shrink(relaxation) : void this.discard(relaxation);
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
