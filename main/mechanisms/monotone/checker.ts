import type { DecisionChangeSteps } from '../../../shared/outcome/effort.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { Surveyed } from './inference.ts';
import { search } from './searchState.ts';
import type { Direction } from './sensitivity.ts';
import { Tree } from './tree.ts';

/** It holds from `level` until the next verdict. */
export interface Verdict {
  readonly level: number;
  readonly wins: boolean;
}

/** Says what the plain search would do with one agent at other levels. It must be disposed of. */
export interface Checker {
  readonly lpSolves: number;
  readonly changes?: DecisionChangeSteps;
  /** Both ends are included. */
  sweep(from: number, to: number, direction: Direction): Iterable<Verdict>;
  dispose(): void;
}

/** Section 3: a whole search at every level. */
export class BruteForceChecker implements Checker {
  lpSolves = 0;
  private readonly surveyed: Surveyed;
  private readonly agent: number;
  private readonly deadline: Deadline;

  constructor(surveyed: Surveyed, agent: number, deadline: Deadline) {
    this.surveyed = surveyed;
    this.agent = agent;
    this.deadline = deadline;
  }

  *sweep(from: number, to: number, direction: Direction): Iterable<Verdict> {
    const { instance, rootBasis } = this.surveyed;
    for (let level = from; direction * (to - level) >= 0; level += direction) {
      const levels = instance.levels.with(this.agent, level);
      const tree = new Tree({ ...instance, levels }, this.deadline, -1, rootBasis);
      let packing: Packing;
      try {
        packing = search(tree, 0).incumbent?.piece.packing ?? [];
      } finally {
        this.lpSolves += tree.lpSolves;
        tree.dispose();
      }
      yield { level, wins: packing.includes(this.agent) };
    }
  }

  dispose(): void {}
}
