import { SEARCHES } from '../../shared/outcome/effort.ts';
import type { Effort, SearchId, Stage } from '../../shared/outcome/effort.ts';

/** Records where a run's time goes, and what it counts on the way. */
export class EffortMeter {
  readonly counts: { -readonly [Key in Exclude<keyof Effort, 'seconds'>]?: Effort[Key] } = {};
  private readonly milliseconds = new Map<string, number>();
  private stage?: string;
  private since = 0;

  /** Time counts toward this stage until the next is entered. */
  enter(stage: Stage): void {
    this.enterOwn(stage);
  }

  /** For a stage that only one mechanism has. That mechanism's report gives the stage its name. */
  enterOwn(stage: string): void {
    this.settle();
    this.stage = stage;
  }

  noteSearch(search: SearchId): void {
    const { searches = [] } = this.counts;
    if (searches.includes(search)) return;
    this.counts.searches = Object.keys(SEARCHES).filter((id) => id === search || searches.includes(id));
  }

  get effort(): Effort {
    this.settle();
    const seconds = [...this.milliseconds].map(([stage, spent]) => [stage, Math.round(spent * 10) / 10_000]);
    return { ...this.counts, seconds: Object.fromEntries(seconds) as Effort['seconds'] };
  }

  private settle(): void {
    const now = performance.now();
    if (this.stage)
      this.milliseconds.set(this.stage, (this.milliseconds.get(this.stage) ?? 0) + now - this.since);
    this.since = now;
  }
}
