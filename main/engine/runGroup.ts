import { isStopped } from '../../shared/outcome/outcome.ts';
import type { Progress, StopReason } from '../../shared/outcome/outcome.ts';
import { headStart, suitsHeadStart } from './headStart.ts';
import { failureToError, raiseStop } from './protocol.ts';
import type { FromWorker } from './protocol.ts';
import { codeOf } from './rules/chosenRules.ts';
import { GRACE_MS } from './run.ts';
import type { Run, RunWork } from './run.ts';
import { Team } from './team.ts';
import type { WorkerPool } from './workerPool.ts';

type Message<Kind> = Extract<FromWorker, { kind: Kind }>;

export interface GroupEvents {
  /** These followers will get no outcome here, and must be run on their own. */
  onLeft(runs: readonly Run[]): void;
  onEnd(): void;
}

/**
 * Runs that share their solves. The main run's mechanism is the one at work, and the followers get their
 * outcomes from it on the way. The work goes on while any of the runs needs it.
 */
export class RunGroup implements RunWork {
  progress: Progress = { phase: 'Preparing' };
  private readonly team: Team;
  private readonly main: Run;
  private readonly events: GroupEvents;
  /** The runs that still wait for their outcome. */
  private readonly runs: Set<Run>;
  /** These followers get checkpoints of their own, because the main run's have prices that are not theirs. */
  private readonly priced = new Set<Run>();
  /** The runs that were asked to stop. */
  private readonly leaving = new Map<Run, StopReason>();
  private readonly timers: NodeJS.Timeout[] = [];
  private readonly startedAt = performance.now();

  constructor(pool: WorkerPool, [main, ...followers]: readonly Run[], events: GroupEvents) {
    this.team = new Team(pool, main.request.timeLimit, (message) => this.hear(message));
    this.main = main;
    this.events = events;
    this.runs = new Set([main, ...followers]);
    for (const run of this.runs) run.work = this;
  }

  get seconds(): number {
    return Math.round(performance.now() - this.startedAt) / 1000;
  }

  start(mayBlock: boolean): void {
    const request = { ...this.main.request, followers: this.followers().map((run) => run.request.mechanism) };
    if (request.timeLimit !== undefined)
      this.timers.push(setTimeout(() => this.stop('time-limit'), request.timeLimit * 1000));
    const startWorker = (): void => {
      if (this.runs.size > 0 && !this.team.started)
        this.team.start({ kind: 'run', request }, codeOf(request.rule));
    };
    if (mayBlock && suitsHeadStart(request))
      void headStart(request, this.team.signal, (message) => this.hear(message), startWorker);
    else startWorker();
  }

  stopFor(run: Run, reason: StopReason, graceMs: number): void {
    if (graceMs === 0) return this.stopAtCheckpoint([run], reason);
    this.leaving.set(run, reason);
    // Runs that are stopped together, as by Ctrl+C, all wait for the worker's last checkpoint.
    queueMicrotask(() => {
      if ([...this.runs].every((each) => this.leaving.has(each))) this.stop(reason, graceMs);
      else this.stopAtCheckpoint([run], reason);
    });
  }

  /** Asks the workers to stop, and ends them if they do not answer within the grace. */
  private stop(reason: StopReason, graceMs = GRACE_MS): void {
    if (this.runs.size === 0) return;
    raiseStop(this.team.signal, reason);
    const giveUp = (): void => this.stopAtCheckpoint([...this.runs], reason);
    if (this.team.started) this.timers.push(setTimeout(giveUp, graceMs));
    else giveUp();
  }

  private followers(): Run[] {
    return [...this.runs].filter((run) => run !== this.main);
  }

  private hear(message: FromWorker): void {
    if (message.kind === 'shared') return this.hearShared(message);
    for (const run of this.runs) {
      if (this.priced.has(run)) continue;
      if ('effort' in message) run.effort = message.effort;
      if (message.kind === 'checkpoint') run.checkpoint = message.outcome;
    }
    if (message.kind === 'progress') {
      this.progress = message.progress;
      const [first] = this.runs;
      if (this.runs.size > 0) first.onProgress?.(message.progress);
    } else if (message.kind === 'finished') {
      const { status, outcome } = message;
      if (isStopped(status)) this.stopAtCheckpoint(this.followers(), status);
      else this.sendAway(this.followers());
      this.settle([this.main], (run) => run.finish(status, outcome));
    } else if (message.kind === 'failed') {
      this.sendAway(this.followers());
      this.settle([this.main], (run) => run.fail(failureToError(message)));
    }
  }

  private hearShared({ mechanism, outcome, effort }: Message<'shared'>): void {
    const followers = this.followers().filter(({ request }) => request.mechanism === mechanism);
    if (!outcome) return this.sendAway(followers);
    for (const run of followers) {
      this.priced.add(run);
      run.checkpoint = outcome;
      run.effort = effort;
    }
    if (outcome.revenue !== null) this.settle(followers, (run) => run.finishAtCheckpoint('optimal'));
  }

  private stopAtCheckpoint(runs: readonly Run[], reason: StopReason): void {
    this.settle(runs, (run) => run.finishAtCheckpoint(reason));
  }

  private sendAway(followers: readonly Run[]): void {
    const left: Run[] = [];
    this.settle(followers, (run) => {
      const reason = this.leaving.get(run);
      if (reason) return run.finishAtCheckpoint(reason);
      run.reset();
      left.push(run);
    });
    if (left.length > 0) this.events.onLeft(left);
  }

  /** Concludes each of the runs that is still in the group, and ends the work once none is left. */
  private settle(runs: readonly Run[], conclude: (run: Run) => void): void {
    const present = runs.filter((run) => this.runs.delete(run));
    present.forEach(conclude);
    if (present.length === 0 || this.runs.size > 0) return;
    this.timers.forEach(clearTimeout);
    this.team.disband();
    this.events.onEnd();
  }
}
