import type { Relaxation } from '../lp/relaxation.ts';

/** What one child of a node fixes. */
export interface Decision {
  readonly take: readonly number[];
  readonly drop: readonly number[];
  /** Hears the child's bound once it is solved, or the cutoff if it fell that far. */
  readonly onBound?: (bound: number) => void;
}

/**
 * Splits a solved node that has a free column. Each of its packings must be in some child, and each child
 * must fix a free column. Where bounds do not decide, the first child is searched first.
 */
export type Branching = (node: Relaxation) => readonly Decision[];

export function takeOrDrop(column: number): Decision[] {
  return [
    { take: [column], drop: [] },
    { take: [], drop: [column] },
  ];
}

/** For a solution that is whole only within the simplex's tolerance, and so may not be feasible or best. */
export function anyFreeColumn(node: Relaxation): number {
  const { ids, amounts } = node.free();
  return node.support().ids.at(0) ?? ids[amounts.indexOf(amounts.reduce((a, b) => Math.max(a, b)))];
}

/** High for a valuable bid that is well used but not whole: taking it and dropping it both cost much. */
export function worthOf(value: number, level: number): number {
  return (level * value) ** 2 * (1 - level);
}

export function onValuableBid(values: Float64Array): Branching {
  return (node) => {
    const { ids, amounts: levels } = node.fractional();
    let [chosen, best] = [-1, -1];
    for (let k = 0; k < ids.length; k++) {
      const score = worthOf(values[ids[k]], levels[k]);
      if (score > best) [chosen, best] = [ids[k], score];
    }
    return takeOrDrop(chosen < 0 ? anyFreeColumn(node) : chosen);
  };
}
