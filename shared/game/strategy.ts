/**
 * A bidder's bids at the nodes of a grid of its values, and linear in between. There is one ascending axis for each
 * of its packages. Nodes are in order, with the last axis running fastest, and each has a bid for every package.
 */
export interface Strategy {
  readonly axes: readonly (readonly number[])[];
  readonly bids: readonly number[];
}

export function evenly(from: number, to: number, cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, node) =>
    node === cells ? to : from + ((to - from) * node) / cells,
  );
}

export function nodesOf(axes: Strategy['axes']): number[][] {
  return axes.reduce<number[][]>(
    (nodes, axis) => nodes.flatMap((node) => axis.map((value) => [...node, value])),
    [[]],
  );
}

export function strategyOn(
  axes: Strategy['axes'],
  bidsFor: (values: number[]) => readonly number[],
): Strategy {
  return { axes, bids: nodesOf(axes).flatMap((values) => bidsFor(values)) };
}

/** The cell of an ascending list that holds a figure. The first and the last cell also take what lies beyond them. */
export function cellOf(axis: ArrayLike<number>, figure: number): number {
  let [low, high] = [0, axis.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= figure) low = middle;
    else high = middle;
  }
  return low;
}

/** It is level beyond the ends of the axis. */
export function interpolate(axis: ArrayLike<number>, heights: ArrayLike<number>, figure: number): number {
  const cell = cellOf(axis, figure);
  if (figure <= axis[0]) return heights[0];
  if (figure >= axis[axis.length - 1]) return heights[axis.length - 1];
  return (
    heights[cell] +
    ((heights[cell + 1] - heights[cell]) * (figure - axis[cell])) / (axis[cell + 1] - axis[cell])
  );
}

export function bidsAt({ axes, bids }: Strategy, values: readonly number[]): number[] {
  const found = axes.map(() => 0);
  const addCorners = (depth: number, node: number, weight: number): void => {
    if (depth === axes.length) {
      for (let own = 0; own < depth; own++) found[own] += weight * bids[node * depth + own];
      return;
    }
    const axis = axes[depth];
    const cell = cellOf(axis, values[depth]);
    const share = (values[depth] - axis[cell]) / (axis[cell + 1] - axis[cell]);
    addCorners(depth + 1, node * axis.length + cell, weight * (1 - share));
    addCorners(depth + 1, node * axis.length + cell + 1, weight * share);
  };
  addCorners(0, 0, 1);
  return found;
}

/** The same strategy for a bidder whose package `k` plays the part of this one's package `parts[k]`. */
export function reordered(strategy: Strategy, parts: readonly number[]): Strategy {
  return strategyOn(
    parts.map((part) => strategy.axes[part]),
    (values) => {
      const bids = bidsAt(
        strategy,
        parts.map((_, part) => values[parts.indexOf(part)]),
      );
      return parts.map((part) => bids[part]);
    },
  );
}
