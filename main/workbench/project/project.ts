import { existsSync } from 'node:fs';
import path from 'node:path';
import { isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { problemWarnings } from '../../../shared/auction/scenario.ts';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import type {
  ActiveRun,
  ProjectView,
  RunDetails,
  RunSettings,
  RunSummary,
} from '../../../shared/project/project.ts';
import { VERSION } from '../../../shared/project/version.ts';
import { freeName } from '../../../shared/text/wording.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Run } from '../../engine/run.ts';
import { mechanismFor, partOf } from '../../mechanisms/mechanisms.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import type { Opening } from '../../store/projectFile.ts';
import { ProjectStore } from '../../store/projectStore.ts';
import type { RunRecord } from '../../store/runStore.ts';
import { digestOf } from '../../store/snapshots.ts';
import { ProjectExperiments } from '../experiments/projectExperiments.ts';
import { withFile } from '../files/fileErrors.ts';
import type { Installation } from '../installation.ts';
import { earlierRun } from './earlierRun.ts';
import { ProjectStudies } from './projectStudies.ts';
import { ownerOf, resolve } from './subjects.ts';

export interface StartedRun {
  readonly id: number;
  readonly auctionId: string;
  readonly run: Run;
  /** Settles once the outcome, or the failure, is in the file. */
  readonly saved: Promise<RunResult>;
}

export function projectName(file: string): string {
  return path.parse(file).name;
}

/** An open project: its file, and the runs under way in it. */
export class Project {
  readonly path: string;
  readonly store: ProjectStore;
  readonly studies: ProjectStudies;
  readonly experiments: ProjectExperiments;
  readonly installation: Installation;
  readonly engine: Engine;
  private readonly running = new Map<number, StartedRun>();

  /** Why a run failed, for when the file would not take even that. */
  private readonly failures = new Map<number, string>();

  static create(file: string, installation: Installation): void {
    withFile(file, () => ProjectStore.create(file, installation.migrations));
  }

  /** Another process may be making it at the same moment. */
  static createIfMissing(file: string, installation: Installation): void {
    try {
      if (!existsSync(file)) Project.create(file, installation);
    } catch (error) {
      if (!existsSync(file)) throw error;
    }
  }

  constructor(file: string, installation: Installation, engine: Engine, options: Opening = {}) {
    this.path = path.resolve(file);
    this.store = withFile(file, () => new ProjectStore(this.path, installation.migrations, options));
    this.installation = installation;
    this.engine = engine;
    this.experiments = new ProjectExperiments(this.path, this.store, engine);
    this.studies = new ProjectStudies(this.store, engine);
  }

  view(): ProjectView {
    const auctions = this.store.auctions.list();
    return {
      path: this.path,
      name: projectName(this.path),
      settings: this.store.settings(),
      auctions,
      experiments: this.store.experiments.list(),
      scenarios: auctions.flatMap(({ id }) => this.store.scenarios.list(id)),
    };
  }

  /** Under a name that no other auction has. */
  add(auction: Auction): string {
    return this.store.auctions.add({ ...auction, name: this.freeAuctionName(auction.name) });
  }

  freeAuctionName(wanted: string): string {
    const taken = new Set(this.store.auctions.list().map(({ name }) => name));
    return freeName(wanted, (name) => taken.has(name));
  }

  /** Uses the project's copy of the auction if it has one, under that name or a numbered form of it. */
  adopt(auction: Auction): string {
    const { auctions } = this.store;
    const findSame = (): string | undefined =>
      auctions
        .list()
        .find(
          ({ id, name, bids }) =>
            name.startsWith(auction.name) &&
            bids === auction.bids.length &&
            digestOf(auctions.get(id).auction) === digestOf(auction),
        )?.id;
    return findSame() ?? this.store.together(() => findSame() ?? this.add(auction));
  }

  startRun(auctionId: string, settings: RunSettings): StartedRun {
    return this.startRuns([auctionId], [settings])[0];
  }

  /** Every one of the settings on every auction or scenario, sharing solves where they can. */
  startRuns(auctionIds: readonly string[], given: readonly RunSettings[]): StartedRun[] {
    const resolved = given.map((each) => ({
      ...each,
      parameters: resolveParameters(mechanismFor(each), each.parameters),
    }));
    return auctionIds.flatMap((auctionId) => {
      const subject = resolve(this.store, auctionId);
      const base = this.store.auctions.get(subject.auctionId).auction;
      const all = resolved.map((settings) =>
        subject.scenarioId === null ? settings : forVariation(base, subject.auction, settings),
      );
      const startFrom = isTender(base) ? this.lastAward([auctionId, subject.auctionId]) : undefined;
      const ids = all.map((settings) => this.store.runs.begin(subject, settings, VERSION));
      const warnings = problemWarnings(subject.problems);
      return this.engine
        .submit(
          all.map((settings) => ({
            ...settings,
            auction: subject.auction,
            warnings,
            ...(settings.parameters.ties === 'draw' && { startFrom }),
          })),
        )
        .map((run, index) => {
          const started = { id: ids[index], auctionId, run, saved: this.record(ids[index], run) };
          // A failure is kept with the run, so a caller need not wait for it.
          started.saved.catch(() => {});
          this.running.set(started.id, started);
          return started;
        });
    });
  }

  earlierRun(auctionId: string, settings: RunSettings): ReturnType<typeof earlierRun> {
    return earlierRun(this.store, auctionId, settings);
  }

  ensureFinished(runIds: readonly number[]): void {
    const unfinished = runIds.find((id) => this.running.has(id) || this.store.runs.get(id).underWay);
    if (unfinished !== undefined) throw new InputError(`Run ${unfinished} has not finished.`);
  }

  activeRuns(): ActiveRun[] {
    return [...this.running.values()].map(({ id, auctionId, run }) => ({
      id,
      auctionId,
      progress: run.progress,
      seconds: run.seconds,
      trace: run.effort?.trace,
    }));
  }

  /** Resolves once each of them is saved as cancelled. */
  async cancelRuns(which: (run: StartedRun) => boolean, graceMs?: number): Promise<void> {
    const runs = [...this.running.values()].filter(which);
    for (const { run } of runs) run.stop('cancelled', graceMs);
    await Promise.allSettled(runs.map(({ saved }) => saved));
  }

  runsOf(id: string): RunSummary[] {
    const { auctionId, scenarioId } = ownerOf(this.store, id);
    const revision = scenarioId === null ? this.store.auctions.revisionOf(auctionId) : undefined;
    let digest: string | undefined;
    const currentDigest = (): string => (digest ??= digestOf(resolve(this.store, id).auction));
    return this.store.runs.list(id).map((record) => this.summaryOf(record, revision, currentDigest));
  }

  detailsOf(runId: number): RunDetails {
    const { runs } = this.store;
    const record = runs.get(runId);
    const { auction, revision, scenarioId } = resolve(this.store, record.auctionId);
    const run = this.summaryOf(record, scenarioId === null ? revision : undefined, () => digestOf(auction));
    const { goods, rules } = run.stale ? runs.snapshotOf(runId) : auction;
    const outcome = runs.outcomeOf(runId);
    return { run, outcome, part: outcome ? partOf(outcome) : {}, setting: { goods, rules } };
  }

  async close(): Promise<void> {
    this.studies.withdrawAll();
    await this.experiments.stop();
    await this.cancelRuns(() => true, 0);
    this.store.close();
  }

  /** The winning bids of the latest priced run of the first of these that has one. Under a draw they change only the speed. */
  private lastAward(ids: readonly string[]): string[] | undefined {
    const { runs } = this.store;
    const last = ids
      .flatMap((id) => runs.list(id))
      .find(({ revenue, state }) => revenue !== null && state !== 'infeasible');
    return last && runs.outcomeOf(last.id)?.winners.flatMap(({ bids }) => bids);
  }

  private async record(id: number, run: Run): Promise<RunResult> {
    try {
      const outcome = await run.result;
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

  /** An edit that was undone leaves a run fresh, so where the revisions differ, or a scenario has none, the contents decide. */
  private summaryOf(
    { auctionRevision, snapshot, underWay, ...run }: RunRecord,
    revision: number | undefined,
    currentDigest: () => string,
  ): RunSummary {
    const stale = auctionRevision !== revision && snapshot !== currentDigest();
    if (run.state !== 'running' || this.running.has(run.id)) return { ...run, stale };
    if (underWay) return { ...run, stale, elsewhere: true };
    const error = this.failures.get(run.id) ?? null;
    return { ...run, stale, error, state: error === null ? 'interrupted' : 'failed' };
  }
}
