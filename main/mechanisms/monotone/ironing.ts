import { InputError } from '../../../shared/input/errors.ts';
import type { DecisionChangeSteps } from '../../../shared/outcome/effort.ts';
import { Relaxation } from '../../solver/lp/relaxation.ts';
import { LARGEST_ORDER, relax, TooLarge } from '../../solver/packing/root.ts';
import { valueOf } from '../../solver/packingModel.ts';
import type { Packing } from '../../solver/packingModel.ts';
import type { Deadline } from '../../solver/solver.ts';
import type { Task } from '../mechanism.ts';
import { BruteForceChecker } from './checker.ts';
import type { Checker, Verdict } from './checker.ts';
import { bracketOf } from './inference.ts';
import type { Surveyed } from './inference.ts';
import { valuesOf } from './instance.ts';
import type { Instance } from './instance.ts';
import { FullWalkChecker, OptimizedChecker } from './optimizedChecker.ts';
import { search } from './searchState.ts';
import { Tree } from './tree.ts';

export const CHECKERS = {
  optimized: OptimizedChecker,
  'full-walk': FullWalkChecker,
  'brute-force': BruteForceChecker,
};

/** A winner of the plain search either loses at some higher level, or has a lowest level that wins. */
export interface Ironed {
  readonly losesAt?: number;
  readonly winsFrom?: number;
  readonly lpSolves: number;
  readonly changes?: DecisionChangeSteps;
  /** How long the check at higher levels took. */
  readonly seconds: number;
}

/** A bracket may cost as much as this many plain searches. A closed one saves dozens. */
const SEARCHES_A_BRACKET = 8;

export interface Searched extends Surveyed {
  /** The allocation before ironing. */
  readonly packing: Packing;
  readonly lpSolves: number;
}

export function searchPlainly(
  instance: Instance,
  deadline: Deadline,
  onStep?: Parameters<typeof search>[2],
): Searched {
  const root = Relaxation.of(instance.model, valuesOf(instance));
  let tree: Tree | undefined;
  try {
    relax(root, -Infinity, deadline);
    const [rootBasis, before] = [root.save(), root.work];
    tree = new Tree(instance, deadline, -1, rootBasis);
    const packing = search(tree, 0, onStep).incumbent?.piece.packing ?? [];
    // Brackets tell no more than the root's bound where the tolerance is wider than its gap.
    const worthwhile = valueOf(packing, valuesOf(instance)) < instance.gamma * root.bound;
    const affordable = worthwhile ? SEARCHES_A_BRACKET * (root.work - before) : 0;
    const optimum = bracketOf({ instance, rootBasis, budget: affordable }, packing, undefined, deadline);
    // One that stays open saves nothing, and the winners' are about as hard as this one.
    const budget = optimum.closed ? 2 * affordable : 0;
    return { instance, rootBasis, budget, optimum, packing, lpSolves: tree.lpSolves + optimum.lpSolves };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    throw new InputError(
      `The monotone search holds at most ${LARGEST_ORDER} goods and bidders that bind at once, and this auction has more. Use greedy.`,
    );
  } finally {
    tree?.dispose();
    root.dispose();
  }
}

function firstLoss(verdicts: Iterable<Verdict>): number | undefined {
  for (const { level, wins } of verdicts) if (!wins) return level;
  return undefined;
}

/** Section 5.4.2: each winner is a task of its own. Below `lowest`, its reserve is its price anyway. */
export const ironWinner: Task<
  Searched & { sensitivity: keyof typeof CHECKERS },
  { agent: number; lowest: number },
  Ironed
> = {
  id: 'iron-winner',
  run(searched, { agent, lowest }, deadline) {
    const { levels, top } = searched.instance;
    const walksFully = searched.sensitivity === 'full-walk';
    const started = performance.now();
    const checker: Checker = new CHECKERS[searched.sensitivity](searched, agent, deadline);
    try {
      // The paper's walk counts the changes from the bid itself upward. It finds no payments.
      const losesAt = firstLoss(checker.sweep(levels[agent] + (walksFully ? 0 : 1), top, 1));
      const seconds = (performance.now() - started) / 1000;
      const changes = walksFully ? structuredClone(checker.changes) : checker.changes;
      const fate =
        losesAt === undefined
          ? { winsFrom: (firstLoss(checker.sweep(levels[agent] - 1, lowest, -1)) ?? lowest - 1) + 1 }
          : { losesAt };
      return Promise.resolve({ ...fate, lpSolves: checker.lpSolves, changes, seconds });
    } finally {
      checker.dispose();
    }
  },
};
