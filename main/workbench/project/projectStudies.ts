import { randomUUID } from 'node:crypto';
import type { Auction } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import type { Document } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { stoppedEarly } from '../../../shared/outcome/outcome.ts';
import type { Progress } from '../../../shared/outcome/outcome.ts';
import type { UserRule } from '../../../shared/parameters/userRule.ts';
import { VERSION } from '../../../shared/project/version.ts';
import { settingsIn } from '../../../shared/studies/studies.ts';
import type { Question, SavedStudy, StudySummary } from '../../../shared/studies/studies.ts';
import type { Engine } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/errors.ts';
import { runStudy } from '../../engine/runStudy.ts';
import { forVariation } from '../../mechanisms/variation.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import type { RunRecord } from '../../store/runStore.ts';
import { digestOf } from '../../store/snapshots.ts';
import type { StudyKey } from '../../store/studyStore.ts';
import { checkQuestion } from '../../studies/checkQuestion.ts';
import { settingsAsGiven, withSettingsLine } from '../../studies/settingsLine.ts';
import { findStudy, studyOf } from '../../studies/studies.ts';
import type { Studied, StudiedRun, Subject } from '../../studies/study.ts';
import { runTitle, standingsOf } from './runStandings.ts';
import { ownerOf, resolve } from './subjects.ts';

export interface StudyRequest {
  readonly auctionId: string;
  readonly runIds: readonly number[];
  readonly question: Question;
  /** The rules that the user has chosen, for a study that replays a run. */
  readonly rules?: readonly UserRule[];
}

export interface LoadedRun extends StudiedRun {
  readonly record: RunRecord;
}

function whyNoResult({ state, underWay }: RunRecord): string {
  if (state === 'cancelled' || state === 'time-limit') return `it ${stoppedEarly(state)}.`;
  return underWay ? 'it is still running.' : 'it was interrupted.';
}

const OUTDATED_ANSWER = 'Another version of Bidbench worked this out, and this one may answer differently.';

/** An answer of a kind that this version does not know is not outdated, as it cannot be asked again. */
function isOutdated(kind: string, studyVersion: number): boolean {
  const study = findStudy(kind);
  return study !== undefined && study.version !== studyVersion;
}

/** Gives the stored question with its defaults, or undefined if this version could not ask it. */
function askable(question: Question): Question | undefined {
  try {
    return checkQuestion(question);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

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

  /** Runs a study under the asker's ticket, by which it can follow or withdraw it. */
  track(ticket: string, subject: Subject, question: Question): Promise<Studied> {
    const state = { controller: new AbortController(), progress: { phase: 'Solving' } };
    const onProgress = (progress: Progress): void => {
      state.progress = progress;
    };
    this.underWay.set(ticket, state);
    const control = { signal: state.controller.signal, onProgress };
    return runStudy(this.engine, subject, question, control).finally(() => this.underWay.delete(ticket));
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

  /** A question that was answered before on the same bids or runs is answered from the file, if its study allows. */
  async ask(ticket: string, given: StudyRequest): Promise<SavedStudy> {
    const { keeping } = studyOf(given.question.kind);
    const request = { ...given, question: this.fitted(given) };
    if (keeping === 'never') return { id: 0, document: (await this.work(ticket, request)).document };
    const key = this.keyOf(request);
    const id = this.store.studies.find(key);
    if (id !== undefined && (keeping !== 'rechecked' || this.checked.has(id))) {
      const stored = this.store.studies.get(id);
      if (!isOutdated(stored.question.kind, stored.studyVersion))
        return { id, document: this.presented(this.documentOf(id, stored), request) };
    }
    const { document } = await this.work(ticket, request);
    return { id: this.save(key, document), document: this.presented(document, request) };
  }

  /** A stored answer of any kind and version, as it was worked out. */
  documentOf(id: number, { question, studyVersion, document } = this.store.studies.get(id)): Document {
    if (isOutdated(question.kind, studyVersion)) return { ...document, caveats: [OUTDATED_ANSWER] };
    const input = askable(question);
    return input ? withSettingsLine(document, studyOf(input.kind), input, settingsAsGiven) : document;
  }

  /** A stored answer about runs, for a report. One that must be rechecked is asked again. */
  async confirmedDocumentOf(id: number, runIds: readonly number[]): Promise<Document> {
    const stored = this.store.studies.get(id);
    const question = askable(stored.question);
    const request = { auctionId: '', runIds, question: question ?? stored.question };
    if (question && studyOf(question.kind).keeping === 'rechecked')
      return (await this.ask(randomUUID(), request)).document;
    return this.presented(this.documentOf(id, stored), request);
  }

  /** Works an answer out afresh, and does not keep it. */
  async work(ticket: string, request: StudyRequest): Promise<Studied> {
    const { runs, missing } = this.load(request.runIds);
    if (runs.length === 0 && missing.length > 0) throw new InputError(missing[0]);
    const auction = runs.at(0)?.auction ?? resolve(this.store, request.auctionId).auction;
    const subject = {
      auction,
      runs: runs.map(({ title, auction, outcome, record }) => ({
        title,
        auction,
        outcome,
        listed: record,
        chosenRule: request.rules?.find(({ id }) => id === outcome.rule?.id),
      })),
    };
    const { document, data } = await this.track(ticket, subject, request.question);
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
    // A study of several runs belongs to the auction, whichever of its scenarios comes first.
    const scenarioId = studyOf(question.kind).about === 'runs' ? null : owner.scenarioId;
    return { ...owner, scenarioId, digest, runIds, question };
  }

  save(key: StudyKey, document: Document): number {
    try {
      const { studies } = this.store;
      const maker = { release: VERSION, studyVersion: studyOf(key.question.kind).version };
      const known = studies.find(key);
      if (known !== undefined) studies.revise(known, document, maker);
      const id = known ?? studies.add(key, document, maker);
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
      .map(({ digest: studied, studyVersion, ...study }) => ({
        ...study,
        stale: studied !== '' && studied !== current(),
        ...(isOutdated(study.kind, studyVersion) && { outdated: true }),
      }));
  }

  /** The runs that have an outcome, and why the others have none. */
  load(runIds: readonly number[]): { runs: LoadedRun[]; missing: string[] } {
    const { runs } = this.store;
    const auctions = new Map<string, Auction>();
    const missing: string[] = [];
    const loaded = runIds.flatMap((id) => {
      const record = runs.get(id);
      const outcome = runs.outcomeOf(id);
      if (!outcome) {
        missing.push(`Run ${id} has no result: ${record.error ?? whyNoResult(record)}`);
        return [];
      }
      const auction = auctions.get(record.snapshot) ?? runs.snapshotOf(id);
      auctions.set(record.snapshot, auction);
      return { title: runTitle(this.store, record), auction, outcome, record };
    });
    return { runs: loaded, missing };
  }

  /** An answer's runs may have been labelled since it was stored, or have gone stale. */
  private presented(document: Document, { runIds, question }: StudyRequest): Document {
    return findStudy(question.kind)?.present?.(document, standingsOf(this.store, runIds)) ?? document;
  }

  /** A study of a scenario takes the settings that a run of it would. */
  private fitted({ auctionId, question }: StudyRequest): Question {
    const settings = settingsIn(question);
    if (!settings) return question;
    const subject = resolve(this.store, auctionId);
    if (subject.scenarioId === null) return question;
    const base = this.store.auctions.get(subject.auctionId).auction;
    return { ...question, settings: forVariation(base, subject.auction, settings) };
  }
}
