/** Starts a piece of work, which calls `done` once when it is over. */
export type Start = (done: () => void) => void;

/** Starts pieces of work in order, a limited number at once. */
export class Queue {
  private readonly waiting: Start[] = [];
  private free: number;

  constructor(places: number) {
    this.free = places;
  }

  add(start: Start): void {
    this.waiting.push(start);
    this.advance();
  }

  addFirst(start: Start): void {
    this.waiting.unshift(start);
    this.advanceSoon();
  }

  /** Whoever ends one piece may be about to cancel those that wait, so the next starts a moment later. */
  private advanceSoon(): void {
    queueMicrotask(() => this.advance());
  }

  private advance(): void {
    while (this.free > 0) {
      const start = this.waiting.shift();
      if (!start) return;
      this.free--;
      start(() => {
        this.free++;
        this.advanceSoon();
      });
    }
  }
}
