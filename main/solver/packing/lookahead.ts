import type { Relaxation } from '../lp/relaxation.ts';
import { anyFreeColumn, takeOrDrop, worthOf } from './branching.ts';
import type { Branching } from './branching.ts';

const MOST_TRIALS = 8;
const TRIAL_PIVOTS = 50;

/**
 * For each column and each of its two branches: the sum of the bound's falls per unit of level, and their count.
 * All workers on a search write here without a lock, as a lost update only makes a branching a little worse.
 */
export function newPseudoCosts(columns: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(4 * 8 * columns));
}

/** What was learnt at other values counts as no more than this many branchings. */
const MOST_CARRIED = 2;

export function fadedCopy(costs: Float64Array): Float64Array {
  const copy = newPseudoCosts(costs.length / 4);
  for (let slot = 0; slot < costs.length; slot += 2) {
    copy[slot + 1] = Math.min(costs[slot + 1], MOST_CARRIED);
    if (copy[slot + 1] > 0) copy[slot] = (costs[slot] * copy[slot + 1]) / costs[slot + 1];
  }
  return copy;
}

/**
 * Branches on a valuable bid whose two branches lower the bound much. It tries each bid once, and from then on
 * goes by what its branches have shown (pseudo-costs). This finds the few bids that matter among many that do not.
 */
export function byLookahead(values: Float64Array, costs: Float64Array, cutoff: () => number): Branching {
  const trialOf = (node: Relaxation, column: number, takes: boolean): number => {
    const trial = node.clone();
    if (takes) trial.take(column);
    else trial.drop(column);
    trial.solve(cutoff(), TRIAL_PIVOTS);
    const { bound } = trial;
    trial.dispose();
    return Math.max(bound, cutoff());
  };
  return (node) => {
    const { bound } = node;
    const { ids, amounts: levels } = node.fractional();
    const worths = levels.map((level, k) => worthOf(values[ids[k]], level));
    const slotOf = (k: number, takes: boolean): number => 4 * ids[k] + (takes ? 0 : 2);
    const moveOf = (k: number, takes: boolean): number => (takes ? 1 - levels[k] : levels[k]);
    const learn = (k: number, takes: boolean, reached: number): void => {
      costs[slotOf(k, takes)] += Math.max(bound - reached, 0) / moveOf(k, takes);
      costs[slotOf(k, takes) + 1]++;
    };
    const fallOf = (k: number, takes: boolean): number => {
      const slot = slotOf(k, takes);
      if (costs[slot + 1] === 0) learn(k, takes, trialOf(node, ids[k], takes));
      return Math.max((costs[slot] / costs[slot + 1]) * moveOf(k, takes), 1e-6 * (bound - cutoff()));
    };
    let [chosen, best] = [-1, -1];
    for (const k of [...ids.keys()].sort((a, b) => worths[b] - worths[a]).slice(0, MOST_TRIALS)) {
      const score = fallOf(k, true) * fallOf(k, false) * worths[k];
      if (score > best) [chosen, best] = [k, score];
    }
    if (chosen < 0) return takeOrDrop(anyFreeColumn(node));
    return takeOrDrop(ids[chosen]).map((decision) => ({
      ...decision,
      onBound: (reached) => learn(chosen, decision.take.length > 0, reached),
    }));
  };
}
