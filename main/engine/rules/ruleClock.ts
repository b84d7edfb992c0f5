/** Where there is no time limit, a rule that takes longer than this for itself is taken to hang. */
export const PATIENCE_SECONDS = 10;

/** A rule is not blamed for less time than this, however short the time limit. */
const LEAST_BLAMED_MS = 200;

// The places in a clock's memory. Moments and lengths of time are in milliseconds.
const COUNTED = 0;
const COUNTING_SINCE = 1;
const LIMIT_ENDS_AT = 2;
const LIMIT = 3;
const IMPORTING = 4;
const PLACES = 5;

/**
 * Counts the time that a rule takes for itself, apart from the market's solves. It is in shared memory, so that
 * the engine can read it while the rule's worker is caught in a loop.
 */
export class RuleClock {
  readonly memory: Float64Array;

  constructor(memory?: Float64Array) {
    this.memory = memory ?? new Float64Array(new SharedArrayBuffer(PLACES * Float64Array.BYTES_PER_ELEMENT));
  }

  /** Forgets the time limit too, for a new piece of work. */
  clear(): void {
    this.memory.fill(0);
  }

  /** A study runs a rule many times under one time limit, whose whole length is that which the first run sees. */
  limitTo(secondsLeft: number): void {
    if (secondsLeft === Infinity) return;
    this.memory[LIMIT_ENDS_AT] = Date.now() + 1000 * secondsLeft;
    this.memory[LIMIT] = Math.max(this.memory[LIMIT], 1000 * secondsLeft);
  }

  start(task: 'import' | 'pay'): void {
    this.stop();
    this.memory[IMPORTING] = Number(task === 'import');
    this.resume();
  }

  stop(): void {
    this.memory[COUNTING_SINCE] = 0;
    this.memory[COUNTED] = 0;
  }

  resume(): void {
    this.memory[COUNTING_SINCE] ||= Date.now();
  }

  pause(): void {
    const counted = this.counted();
    this.memory[COUNTING_SINCE] = 0;
    this.memory[COUNTED] = counted;
  }

  add(milliseconds: number): void {
    this.memory[COUNTED] += milliseconds;
  }

  /**
   * Says how the rule hangs, if it does. Under a time limit it may work until that ends. It is then to blame if it
   * took half of the time itself, and otherwise the run has simply reached its limit.
   */
  hang(): string | undefined {
    const { memory } = this;
    const isLimited = memory[LIMIT_ENDS_AT] > 0;
    const hangs = isLimited
      ? Date.now() >= memory[LIMIT_ENDS_AT] && this.counted() >= Math.max(memory[LIMIT] / 2, LEAST_BLAMED_MS)
      : this.counted() > 1000 * PATIENCE_SECONDS;
    if (!hangs) return undefined;
    if (memory[IMPORTING]) return 'the file seems to hang: it did not finish loading in time';
    const advice = 'Look for an endless loop or a promise that never settles.';
    return isLimited
      ? `the rule seems to hang: it had not given its payments when the time limit ended. ${advice} If it is only slow, raise the time limit.`
      : `the rule seems to hang: it had not given its payments after ${PATIENCE_SECONDS} s of its own time. ${advice} If it is only slow, set a longer time limit.`;
  }

  private counted(): number {
    const since = this.memory[COUNTING_SINCE];
    return this.memory[COUNTED] + (since === 0 ? 0 : Date.now() - since);
  }
}
