// Sections 5.2 to 5.4: searches only where a decision may change, and only from that decision on.
import { byDecisionChange, CHANGE_BIN, CHANGE_BINS } from '../../../shared/outcome/effort.ts';
import type { DecisionChanges } from '../../../shared/outcome/effort.ts';
import { throwIfStopped } from '../../solver/solver.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { Checker, Verdict } from './checker.ts';
import { bracketsOf, NOTHING_KNOWN } from './inference.ts';
import type { Brackets, Surveyed } from './inference.ts';
import { childrenOf, solves } from './node.ts';
import type { Node } from './node.ts';
import { SearchState } from './searchState.ts';
import { reachOf, spanOf } from './sensitivity.ts';
import type { Direction } from './sensitivity.ts';
import { Tree } from './tree.ts';

interface Step {
  readonly node: Node;
  /** Absent where the search ended. */
  readonly column?: number;
  /** The last level through which this decision and all before it hold. */
  readonly through: number;
}

function changeBetween(before: Step, after: Step): keyof DecisionChanges | undefined {
  if ((before.column === undefined) !== (after.column === undefined)) return 'termination';
  if (before.node !== after.node) return before.column === undefined ? 'finalNode' : 'selectNode';
  return before.column === after.column ? undefined : 'branchVariable';
}

export class OptimizedChecker implements Checker {
  readonly changes = byDecisionChange(() => Array<number>(CHANGE_BINS).fill(0));
  private readonly tree: Tree;
  private readonly brackets: Brackets;
  private readonly deadline: Deadline;

  constructor(
    surveyed: Surveyed,
    agent: number,
    deadline: Deadline,
    brackets = bracketsOf(surveyed, agent, deadline),
  ) {
    this.deadline = deadline;
    this.brackets = brackets;
    this.tree = new Tree(surveyed.instance, deadline, agent, surveyed.rootBasis);
  }

  get lpSolves(): number {
    return this.tree.lpSolves + this.brackets.with.lpSolves + this.brackets.without.lpSolves;
  }

  *sweep(from: number, to: number, direction: Direction): Iterable<Verdict> {
    const { gamma } = this.tree.instance;
    const { brackets } = this;
    // The search ends within γ of the optimum, so outside these levels only one kind of allocation will do.
    const highest = Math.floor(brackets.without.bound / gamma - brackets.with.found);
    const lowest = Math.ceil(gamma * brackets.without.found - brackets.with.bound);
    const last = direction > 0 ? Math.min(to, highest) : Math.max(to, lowest);
    const steps: Step[] = [];
    for (let level = from; direction * (to - level) >= 0;) {
      throwIfStopped(this.deadline);
      if (level >= lowest && level <= highest) {
        const { wins, through } = this.restart(steps, level, last, direction);
        yield { level, wins };
        level = through + direction;
      } else {
        yield { level, wins: level > highest };
        if (level > highest === direction > 0) return;
        level = direction > 0 ? lowest : highest;
      }
    }
  }

  dispose(): void {
    this.tree.dispose();
  }

  /** The leaves after these steps. Those that may be integral come first, as they spare the others a solve. */
  private leavesAfter(steps: readonly Step[], level: number): Node[] {
    const leaves = new Set([this.tree.root]);
    for (const { node, column = -1 } of steps) {
      leaves.delete(node);
      for (const child of childrenOf(node, column)) leaves.add(child);
    }
    const urgency = ({ piece }: Node): number => (piece?.packing ? 1 + Number(solves(piece, level)) : 0);
    return [...leaves].sort((a, b) => urgency(b) - urgency(a));
  }

  /** Hot restart (section 5.3.1): keeps the steps that hold at this level, and searches on from there. */
  private restart(
    steps: Step[],
    level: number,
    last: number,
    direction: Direction,
  ): { wins: boolean; through: number } {
    const { tree, brackets } = this;
    const { gamma } = tree.instance;
    const holding = steps.findLastIndex(({ through }) => direction * (through - level) >= 0) + 1;
    const outdated = steps.splice(holding).reverse();
    const least = gamma * Math.max(brackets.without.found, brackets.with.found + level);
    const state = new SearchState(tree, level, this.leavesAfter(steps, level), least);
    let reach = direction * ((steps.at(-1)?.through ?? last) - level);
    const reached = (): number => level + direction * Math.floor(reach);
    for (;;) {
      const { incumbent } = state;
      const wins = incumbent?.piece.slope === 1;
      // Early stopping: the incumbent only improves, and no allocation of the other kind could replace it.
      const lead =
        (incumbent?.value ?? -Infinity) - (wins ? brackets.without.bound : brackets.with.bound + level);
      if (incumbent && lead >= 0) {
        reach = Math.min(
          reach,
          spanOf(incumbent, level, direction),
          wins === direction > 0 ? Infinity : lead,
        );
        return { wins, through: reached() };
      }
      const decision = state.decide();
      const { leaf, column } = decision;
      if (reach >= 1) reach = reachOf(state, decision, gamma, direction, reach);
      const step = { node: leaf.node, column, through: reached() };
      const before = outdated.pop();
      const change = before && changeBetween(before, step);
      if (change) {
        this.changes[change][Math.min(Math.floor(steps.length / CHANGE_BIN), CHANGE_BINS - 1)]++;
        outdated.length = 0;
      }
      steps.push(step);
      if (column === undefined) return { wins, through: step.through };
      state.branch(leaf, column);
    }
  }
}

/** The paper's Figure 3: it follows every change of decision up to the highest level, whatever bounds could tell. */
export class FullWalkChecker extends OptimizedChecker {
  constructor(surveyed: Surveyed, agent: number, deadline: Deadline) {
    super(surveyed, agent, deadline, { with: NOTHING_KNOWN, without: NOTHING_KNOWN });
  }
}
