import type { Basis } from 'highs';
import TinyQueue from 'tinyqueue';
import type { Divisible } from '../sharing/seat.ts';
import type { BestAward } from './bestAward.ts';
import type { Fixings } from './strongForm.ts';

export interface Node {
  readonly fixings: Fixings;
  readonly bound: number;
  readonly basis?: Basis;
}

/** One worker's open nodes of a search by suppliers, best bound first. */
export class OpenNodes implements Divisible<Node> {
  /** The bound of the node that was taken last, until its taker is done with it. */
  inHand = -Infinity;
  private readonly queue = new TinyQueue<Node>([], (a, b) => b.bound - a.bound);
  private readonly best: BestAward;

  constructor(best: BestAward) {
    this.best = best;
  }

  get isEmpty(): boolean {
    return this.queue.length === 0;
  }

  /** Minus infinity if no queued node can reach the best award. */
  get bestQueued(): number {
    const bound = this.queue.peek()?.bound ?? -Infinity;
    return bound >= this.best.cutoff ? bound : -Infinity;
  }

  get openBound(): number {
    return Math.max(this.inHand, this.bestQueued);
  }

  push(node: Node): void {
    this.queue.push(node);
  }

  take(): Node | undefined {
    const node = this.pop();
    this.inHand = node?.bound ?? -Infinity;
    return node;
  }

  give(): Node | undefined {
    const kept = this.inHand === -Infinity ? this.pop() : undefined;
    const given = this.pop();
    if (kept) this.push(kept);
    return given;
  }

  receive(node: Node): void {
    this.push(node);
  }

  private pop(): Node | undefined {
    return this.bestQueued > -Infinity ? this.queue.pop() : undefined;
  }
}
