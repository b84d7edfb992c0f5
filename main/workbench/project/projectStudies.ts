import type { Auction } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import type { Document } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { stoppedEarly } from '../../../shared/outcome/outcome.ts';
import type { Progress } from '../../../shared/outcome/outcome.ts';
import { VERSION } from '../../../shared/project/version.ts';
import type { Question, SavedStudy, StudySummary } from '../../../shared/studies/studies.ts';
import type { Control, Engine } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/errors.ts';
import { runStudy } from '../../engine/runStudy.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import type { RunRecord } from '../../store/runStore.ts';
import { digestOf } from '../../store/snapshots.ts';
import type { StudyKey } from '../../store/studyStore.ts';
import { presentComparison } from '../../studies/compare/presentComparison.ts';
import type { Studied } from '../../studies/studies.ts';
import type { StudiedRun } from '../../studies/study.ts';
import { runTitle, standingsOf } from './runStandings.ts';
import { ownerOf, resolve } from './subjects.ts';

export interface StudyRequest {
  readonly auctionId: string;
  readonly runIds: readonly number[];
  readonly question: Question;
}

export interface LoadedRun extends StudiedRun {
  readonly record: RunRecord;
}

function whyNoResult({ state, underWay }: RunRecord): string {
  if (state === 'cancelled' || state === 'time-limit') return `it ${stoppedEarly(state)}.`;
  return underWay ? 'it is still running.' : 'it was interrupted.';
}

/** Their stored answers count only once this process has worked them out. */
const JUDGING_THE_CORE: readonly Question['kind'][] = ['core-check', 'compare'];

/** A project's questions under way, each by its asker's ticket, and the answers that it keeps. */
export class ProjectStudies {
  private readonly store: ProjectStore;
  private readonly engine: Engine;
  private readonly underWay = new Map<string, { controller: AbortController; progress: Progress }>();
  /** The ids of the answers that were worked out since the project was opened. */
  private readonly checked = new Set<number>();

  constructor(store: ProjectStore, engine: Engine) {
    this.store = store;
    this.engine = engine;
  }

  track<Output>(ticket: string, work: (control: Control) => Promise<Output>): Promise<Output> {
    const state = { controller: new AbortController(), progress: { phase: 'Solving' } };
    const onProgress = (progress: Progress): void => {
      state.progress = progress;
    };
    this.underWay.set(ticket, state);
    return work({ signal: state.controller.signal, onProgress }).finally(() => this.underWay.delete(ticket));
  }

  progressOf(ticket: string): Progress | null {
    return this.underWay.get(ticket)?.progress ?? null;
  }

  withdraw(ticket: string): void {
    this.underWay.get(ticket)?.controller.abort(new Cancelled());
  }

  withdrawAll(): void {
    for (const ticket of this.underWay.keys()) this.withdraw(ticket);
  }

  /** A question that was answered before on the same bids or runs is answered from the file, unless it asks for a verdict. */
  async ask(ticket: string, given: StudyRequest): Promise<SavedStudy> {
    // A verdict that came with the file would prove nothing.
    if (given.question.kind === 'verify')
      return { id: 0, document: (await this.work(ticket, given)).document };
    const request = { ...given, question: this.fitted(given) };
    const key = this.keyOf(request);
    const known = this.store.studies.find(key);
    if (known !== undefined && (this.checked.has(known) || !JUDGING_THE_CORE.includes(request.question.kind)))
      return { id: known, document: this.presented(this.store.studies.documentOf(known), request) };
    const { document } = await this.work(ticket, request);
    return { id: this.save(key, document), document: this.presented(document, request) };
  }

  /** Works an answer out afresh, and does not keep it. */
  async work(ticket: string, request: StudyRequest): Promise<Studied> {
    const { runs, missing } = this.load(request.runIds);
    if (runs.length === 0 && missing.length > 0) throw new InputError(missing[0]);
    const auction = runs.at(0)?.auction ?? resolve(this.store, request.auctionId).auction;
    const subject = {
      auction,
      runs: runs.map(({ title, auction, outcome, record }) => ({ title, auction, outcome, listed: record })),
    };
    const { document, data } = await this.track(ticket, (control) =>
      runStudy(this.engine, subject, request.question, control),
    );
    return {
      data,
      document: { ...document, blocks: [...missing.map((reason) => say`${reason}`), ...document.blocks] },
    };
  }

  keyOf({ auctionId, runIds, question }: StudyRequest): StudyKey {
    const owner = ownerOf(
      this.store,
      runIds.length > 0 ? this.store.runs.get(runIds[0]).auctionId : auctionId,
    );
    const digest = runIds.length > 0 ? '' : digestOf(resolve(this.store, auctionId).auction);
    // A comparison belongs to the auction, whichever of its scenarios comes first.
    return { ...owner, ...(question.kind === 'compare' && { scenarioId: null }), digest, runIds, question };
  }

  save(key: StudyKey, document: Document): number {
    try {
      const { studies } = this.store;
      const known = studies.find(key);
      if (known !== undefined) studies.revise(known, document, VERSION);
      const id = known ?? studies.add(key, document, VERSION);
      this.checked.add(id);
      return id;
    } catch (error) {
      const code = String((error as { code?: unknown }).code);
      // A project that was mailed is often read-only, and its answers are still worth showing.
      if (code.startsWith('SQLITE_READONLY')) return 0;
      throw code.startsWith('SQLITE_CONSTRAINT') ? new Cancelled() : error;
    }
  }

  list(id: string): StudySummary[] {
    let digest: string | undefined;
    const current = (): string => (digest ??= digestOf(resolve(this.store, id).auction));
    return this.store.studies
      .list(ownerOf(this.store, id))
      .map(({ digest: studied, ...study }) => ({ ...study, stale: studied !== '' && studied !== current() }));
  }

  /** The runs that have an outcome, and why the others have none. */
  load(runIds: readonly number[]): { runs: LoadedRun[]; missing: string[] } {
    const { runs } = this.store;
    const auctions = new Map<string, Auction>();
    const missing: string[] = [];
    const loaded = runIds.flatMap((id) => {
      const [record, outcome] = [runs.get(id), runs.outcomeOf(id)];
      if (!outcome)
        return (missing.push(`Run ${id} has no result: ${record.error ?? whyNoResult(record)}`), []);
      const auction = auctions.get(record.snapshot) ?? runs.snapshotOf(id);
      auctions.set(record.snapshot, auction);
      return { title: runTitle(this.store, record), auction, outcome, record };
    });
    return { runs: loaded, missing };
  }

  /** A comparison's runs may have been labelled since it was stored, or have gone stale. */
  presented(document: Document, { runIds, question }: StudyRequest): Document {
    return question.kind === 'compare'
      ? presentComparison(document, standingsOf(this.store, runIds))
      : document;
  }

  /** A study of a scenario takes the settings that a run of it would. */
  private fitted({ auctionId, question }: StudyRequest): Question {
    if (!('settings' in question)) return question;
    const subject = resolve(this.store, auctionId);
    if (subject.scenarioId === null) return question;
    const base = this.store.auctions.get(subject.auctionId).auction;
    return { ...question, settings: forVariation(base, subject.auction, question.settings) };
  }
}
