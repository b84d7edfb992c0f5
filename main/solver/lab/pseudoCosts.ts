// Section 2.2.3: guesses at the bounds of a node's children, from what earlier branches of their kind lost.
import type { Branch } from './subproblem.ts';

/** How much of the relaxation's solution a branch undoes, in money. Without a relaxation, all are alike. */
export function distanceOf({ take, drop }: Branch, values: Float64Array, levels?: Float64Array): number {
  if (!levels) return 1;
  const accepted = take === undefined ? 0 : (1 - levels[take]) * values[take];
  return [...drop].reduce((total, column) => total + levels[column] * values[column], accepted);
}

export class PseudoCosts {
  private readonly seen = { accepting: { loss: 0, distance: 0 }, rejecting: { loss: 0, distance: 0 } };

  lossOf(branch: Branch, distance: number): number {
    const seen = this.seenOf(branch);
    return seen.distance > 0 ? (distance * seen.loss) / seen.distance : 0;
  }

  learn(branch: Branch, distance: number, loss: number): void {
    const seen = this.seenOf(branch);
    seen.loss += loss;
    seen.distance += distance;
  }

  private seenOf({ take }: Branch): { loss: number; distance: number } {
    return take === undefined ? this.seen.rejecting : this.seen.accepting;
  }
}
