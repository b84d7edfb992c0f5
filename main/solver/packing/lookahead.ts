import type { Relaxation } from '../lp/relaxation.ts';
import { anyFreeColumn, takeOrDrop, worthOf } from './branching.ts';
import type { Branching } from './branching.ts';

const MOST_TRIALS = 20;
const TRIAL_PIVOTS = 100;

/**
 * Branches on the bid whose two branches lower the bound most. It tries each bid once, and from then on
 * goes by what that showed (pseudo-costs). This finds the few bids that matter among many that do not.
 */
export function byLookahead(values: Float64Array, cutoff: () => number): Branching {
  /** The bound's fall per unit of level, for taking and for dropping. */
  const rates = new Map<number, readonly [number, number]>();
  const fallOf = (node: Relaxation, fix: (trial: Relaxation) => void): number => {
    const trial = node.clone();
    fix(trial);
    trial.solve(cutoff(), TRIAL_PIVOTS);
    const fall = node.bound - Math.max(trial.bound, cutoff());
    trial.dispose();
    return fall;
  };
  return (node) => {
    const { ids, amounts: levels } = node.fractional();
    const ranked = [...ids.keys()].sort(
      (a, b) => worthOf(values[ids[b]], levels[b]) - worthOf(values[ids[a]], levels[a]),
    );
    const least = 1e-6 * (node.bound - cutoff());
    let [chosen, best] = [-1, -1];
    for (const k of ranked.slice(0, MOST_TRIALS)) {
      const [column, level] = [ids[k], levels[k]];
      const rate = rates.get(column) ?? [
        fallOf(node, (trial) => trial.take(column)) / (1 - level),
        fallOf(node, (trial) => trial.drop(column)) / level,
      ];
      rates.set(column, rate);
      const score = Math.max(rate[0] * (1 - level), least) * Math.max(rate[1] * level, least);
      if (score > best) [chosen, best] = [column, score];
    }
    return takeOrDrop(chosen < 0 ? anyFreeColumn(node) : chosen);
  };
}
