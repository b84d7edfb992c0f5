import path from 'node:path';
import type { Auction } from '../../shared/auction.ts';
import { messageOf } from '../../shared/errors.ts';
import { resolveParameters } from '../../shared/parameters.ts';
import type { ActiveRun, ProjectView, RunDetails, RunSettings, RunSummary } from '../../shared/project.ts';
import { freeName } from '../../shared/wording.ts';
import type { Outcome } from '../../shared/outcome.ts';
import type { Asked } from '../jobs/inquiry.ts';
import type { Job } from '../jobs/job.ts';
import type { JobQueue } from '../jobs/jobQueue.ts';
import type { RunRequest } from '../jobs/protocol.ts';
import type { Inquiry } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import { ProjectStore } from '../store/projectStore.ts';
import type { RunRecord } from '../store/runStore.ts';
import { digestOf } from '../store/snapshots.ts';
import { withFile } from './fileErrors.ts';
import { VERSION } from './installation.ts';
import type { Installation } from './installation.ts';

export interface StartedRun {
  readonly id: number;
  readonly auctionId: string;
  readonly job: Job;
  /** Settles once the outcome, or the failure, is in the file. */
  readonly saved: Promise<Outcome>;
}

export function projectName(file: string): string {
  return path.parse(file).name;
}

/** An open project: its file, and the runs under way in it. */
export class Project {
  readonly path: string;
  readonly store: ProjectStore;
  private readonly jobs: JobQueue;
  private readonly running = new Map<number, StartedRun>();
  private readonly asked = new Map<string, Asked<unknown>>();
  /** Why a run failed, for when the file would not take even that. */
  private readonly failures = new Map<number, string>();

  static create(file: string, installation: Installation): void {
    withFile(file, () => ProjectStore.create(file, installation.migrations));
  }

  constructor(file: string, installation: Installation, jobs: JobQueue) {
    this.path = path.resolve(file);
    this.store = withFile(file, () => new ProjectStore(this.path, installation.migrations));
    this.jobs = jobs;
  }

  view(): ProjectView {
    return {
      path: this.path,
      name: projectName(this.path),
      settings: this.store.settings(),
      auctions: this.store.auctions.list(),
    };
  }

  /** Under a name that no other auction has. */
  add(auction: Auction): string {
    const names = new Set(this.store.auctions.list().map(({ name }) => name));
    return this.store.auctions.add({ ...auction, name: freeName(auction.name, (name) => names.has(name)) });
  }

  /** Uses the project's copy of the auction if it has one, under that name or a numbered form of it. */
  adopt(auction: Auction): string {
    const { auctions } = this.store;
    const same = auctions
      .list()
      .find(
        ({ id, name, bids }) =>
          name.startsWith(auction.name) &&
          bids === auction.bids.length &&
          digestOf(auctions.get(id).auction) === digestOf(auction),
      );
    return same?.id ?? this.add(auction);
  }

  startRun(auctionId: string, given: RunSettings): StartedRun {
    const settings = {
      ...given,
      parameters: resolveParameters(mechanismById(given.mechanism), given.parameters),
    };
    const stored = this.store.auctions.get(auctionId);
    const id = this.store.runs.begin(auctionId, stored, settings, VERSION);
    const job = this.jobs.submit({ ...settings, auction: stored.auction });
    const run = { id, auctionId, job, saved: this.record(id, job) };
    // A failure is kept with the run, so a caller need not wait for it.
    run.saved.catch(() => {});
    this.running.set(id, run);
    return run;
  }

  /** The asker chooses `ticket`, to withdraw the question by. */
  ask<Input, Output>(
    ticket: string,
    inquiry: Inquiry<Input, Output>,
    request: RunRequest,
    input: Input,
  ): Promise<Output> {
    const asked = this.jobs.ask(inquiry, request, input);
    this.asked.set(ticket, asked);
    return asked.answer.finally(() => this.asked.delete(ticket));
  }

  withdraw(ticket: string): void {
    this.asked.get(ticket)?.cancel();
  }

  activeRuns(): ActiveRun[] {
    return [...this.running.values()].map(({ id, auctionId, job }) => ({
      id,
      auctionId,
      progress: job.progress,
      seconds: job.seconds,
      trace: job.effort?.trace,
    }));
  }

  /** Resolves once each of them is saved as cancelled. */
  async cancelRuns(which: (run: StartedRun) => boolean, graceMs?: number): Promise<void> {
    const runs = [...this.running.values()].filter(which);
    for (const run of runs) run.job.stop('cancelled', graceMs);
    await Promise.allSettled(runs.map((run) => run.saved));
  }

  runsOf(auctionId: string): RunSummary[] {
    const revision = this.store.auctions.revisionOf(auctionId);
    let digest: string | undefined;
    const currentDigest = (): string => (digest ??= digestOf(this.store.auctions.get(auctionId).auction));
    return this.store.runs.list(auctionId).map((record) => this.summaryOf(record, revision, currentDigest));
  }

  detailsOf(runId: number): RunDetails {
    const { auctions, runs } = this.store;
    const record = runs.get(runId);
    const current = auctions.get(record.auctionId);
    const run = this.summaryOf(record, current.revision, () => digestOf(current.auction));
    const { goods, rules } = run.stale ? runs.snapshotOf(runId) : current.auction;
    return { run, outcome: runs.outcomeOf(runId), setting: { goods, rules } };
  }

  async close(): Promise<void> {
    for (const asked of this.asked.values()) asked.cancel();
    await this.cancelRuns(() => true, 0);
    this.store.close();
  }

  private async record(id: number, job: Job): Promise<Outcome> {
    try {
      const outcome = await job.outcome;
      withFile(this.path, () => this.store.runs.finish(id, outcome));
      return outcome;
    } catch (error) {
      this.failures.set(id, messageOf(error));
      withFile(this.path, () => this.store.runs.fail(id, messageOf(error)));
      throw error;
    } finally {
      this.running.delete(id);
    }
  }

  /** An edit that was undone leaves a run fresh, so where the revisions differ, the contents decide. */
  private summaryOf(
    { auctionRevision, snapshot, ...run }: RunRecord,
    revision: number,
    currentDigest: () => string,
  ): RunSummary {
    const stale = auctionRevision !== revision && snapshot !== currentDigest();
    if (run.state !== 'running' || this.running.has(run.id)) return { ...run, stale };
    const error = this.failures.get(run.id) ?? null;
    return { ...run, stale, error, state: error === null ? 'interrupted' : 'failed' };
  }
}
