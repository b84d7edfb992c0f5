// A study answers one question about an auction or about runs. It is a job, and the project keeps its answer.
import type { Package } from '../auction/auction.ts';
import type { Document } from '../document/document.ts';
import type { ParameterValues } from '../outcome/outcome.ts';
import type { NumberParameter } from '../parameters/parameters.ts';
import type { RunSettings } from '../project/project.ts';

export type SweepQuantity = Readonly<
  { kind: 'reserve'; good?: string } | { kind: 'bid'; bid: string } | { kind: 'parameter'; key: string }
>;

export type Question = Readonly<
  // About runs.
  | { kind: 'why'; bidder: string }
  | { kind: 'core-check' }
  | { kind: 'polygon'; bidders: readonly [string, string] }
  | { kind: 'alternatives'; count: number }
  | { kind: 'compare' }
  | { kind: 'verify' }
  // About the auction.
  | { kind: 'quote'; goods: Package }
  | { kind: 'race'; entrants: readonly ParameterValues[]; seconds: number }
  | { kind: 'audit'; settings: RunSettings; bidders: number }
  | {
      kind: 'sweep';
      settings: RunSettings;
      quantity: SweepQuantity;
      from: number;
      to: number;
      points: number;
    }
>;

export type QuestionOf<Kind extends Question['kind']> = Extract<Question, { kind: Kind }>;

export interface StudySummary {
  readonly id: number;
  readonly kind: string;
  readonly title: string;
  readonly runIds: readonly number[];
  readonly madeAt: string;
  /** The auction has changed since. */
  readonly stale: boolean;
}

export interface SavedStudy {
  readonly id: number;
  readonly document: Document;
}

const COUNT = { kind: 'integer', min: 1 } as const;

export const ALTERNATIVES: NumberParameter = {
  ...COUNT,
  key: 'count',
  label: 'Allocations',
  help: 'How many to list.',
  max: 100,
  default: 5,
};

export const AUDITED_BIDDERS: NumberParameter = {
  ...COUNT,
  key: 'bidders',
  label: 'Bidders to search',
  help: 'The winners first, then the highest losers.',
  max: 1_000_000,
  default: 50,
};

export const SWEEP_POINTS: NumberParameter = {
  ...COUNT,
  key: 'points',
  label: 'Points',
  help: 'Evenly spaced, with both ends.',
  min: 2,
  max: 1000,
  default: 11,
};

const END = { kind: 'number', min: 0, max: 1e15, default: 0 } as const;
export const SWEEP_FROM: NumberParameter = { ...END, key: 'from', label: 'From', help: 'The first value.' };
export const SWEEP_TO: NumberParameter = {
  ...END,
  key: 'to',
  label: 'To',
  help: 'The last value.',
  default: 100,
};

export const RACE_SECONDS: NumberParameter = {
  key: 'seconds',
  kind: 'number',
  label: 'Seconds for each',
  help: 'A search is stopped then.',
  min: 0.01,
  max: 86_400,
  default: 10,
};

/** As many as the chart has colours. */
export const MOST_ENTRANTS = 8;
export const USUAL_ENTRANTS: readonly ParameterValues[] = ['cabob', 'branch-on-items', 'multi-unit'].map(
  (solver) => ({ solver }),
);

export function entrantText({ solver, ...choices }: ParameterValues): string {
  const changed = Object.entries(choices).map(([key, value]) => `${key}=${value}`);
  return changed.length > 0 ? `${solver} with ${changed.join(' ')}` : String(solver);
}
