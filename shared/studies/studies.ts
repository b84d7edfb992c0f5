// A study answers one question about an auction or about runs. It is a job, and the project keeps its answer.
import type { AuctionKind } from '../auction/auction.ts';
import type { Document } from '../document/document.ts';
import type { RunSettings } from '../project/project.ts';
import type { Field } from './fields.ts';

/** A study's kind, with that study's input. */
export interface Question {
  readonly kind: string;
  readonly [key: string]: unknown;
}

/** The settings of the mechanism that a question asks to have run, if it has any. */
export function settingsIn(question: Question): RunSettings | undefined {
  return question.settings as RunSettings | undefined;
}

export type About = 'auction' | 'run' | 'runs';

/** How the application offers a study: as a tab of Analyse, or as a button beside a run or a comparison. */
export interface StudyForm {
  readonly label: string;
  readonly intro?: string;
  /** The button is disabled for a run that was stopped before it had its prices. */
  readonly needsPrices?: boolean;
}

/** What the page needs to make a study's form. */
export interface StudyDescription extends StudyForm {
  readonly kind: string;
  readonly about: About;
  readonly kinds: readonly AuctionKind[];
  readonly fields: readonly Field[];
}

export interface StudySummary {
  readonly id: number;
  readonly kind: string;
  readonly title: string;
  readonly runIds: readonly number[];
  readonly madeAt: string;
  /** The auction has changed since. */
  readonly stale: boolean;
  /** Another version of the study worked it out, so asking again gives a new answer. */
  readonly outdated?: true;
}

export interface SavedStudy {
  readonly id: number;
  readonly document: Document;
}
