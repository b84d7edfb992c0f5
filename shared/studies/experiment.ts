// An experiment runs every mechanism on every auction, for every seed. One such run is a cell.
import type { Document } from '../document/document.ts';
import type { Equilibrium } from '../game/equilibrium.ts';
import type { Game } from '../game/game.ts';
import { InputError } from '../input/errors.ts';
import { typedNumber } from '../numbers/numberText.ts';
import type { UserRule } from '../parameters/userRule.ts';

export type Value = string | number;
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly points: number;
}
/** Several values multiply the cells. */
export type Values = Value | readonly Value[] | Range;
export type Factors = Readonly<Record<string, Values>>;

export interface DistributionEntry {
  readonly distribution: string;
  readonly goods: Values;
  readonly bids: Values;
  readonly bidders?: Values;
  readonly parameters?: Factors;
  readonly timeLimit?: number;
}

/** One of the project's, by name. The command line also takes a file's path. */
export interface StoredEntry {
  readonly auction: string;
  readonly timeLimit?: number;
}

/** A game in full, or the id of a ready-made one. Its cells are equilibria. */
export interface GameEntry {
  readonly game: Game | string;
  /** The parameters of a ready-made game. */
  readonly parameters?: Factors;
  readonly timeLimit?: number;
}

/** A value model, which each seed draws afresh. Its cells are auctions in rounds. */
export interface WorldEntry {
  readonly world: string;
  readonly timeLimit?: number;
}

export interface MechanismEntry {
  readonly mechanism: string;
  /** Bidbench adds this where `mechanism` is the id of a user's rule, so that the results open without its file. */
  readonly rule?: UserRule;
  readonly parameters?: Factors;
}

export interface Experiment {
  readonly name: string;
  readonly auctions: readonly (DistributionEntry | StoredEntry | GameEntry | WorldEntry)[];
  readonly mechanisms: readonly MechanismEntry[];
  /** A count stands for the seeds from 1 up. */
  readonly seeds: number | readonly number[];
  /** For each cell, in seconds. */
  readonly timeLimit: number;
  /** Anytime searches go on until the time limit, instead of for their usual steps. */
  readonly untilLimit?: boolean;
  /** The ε that the equilibria of its games aim at, if not each game's usual one. */
  readonly epsilon?: number;
  readonly measures: readonly string[];
  /** What the charts have on their horizontal axis. */
  readonly along?: string;
  /** The id of a ready-made experiment, whose paper's figures are shown beside the results. */
  readonly published?: string;
}

export const USUAL_MEASURES = ['efficiency', 'revenue', 'revenueToVcg', 'inCore', 'seconds'];
export const USUAL_SEEDS = 10;
export const USUAL_TIME_LIMIT = 60;
export const GAME_TIME_LIMIT = 600;
export const MEASURES_OF_GAMES = ['efficiency', 'revenue', 'shading', 'epsilon', 'seconds'];
export const MOST_CELLS = 200_000;
/** Of one factor. */
export const MOST_VALUES = 1000;

export const EXPERIMENT_SIZES = ['quick', 'paper'] as const;
export type ExperimentSize = (typeof EXPERIMENT_SIZES)[number];

export interface ReadyMade extends Readonly<Record<ExperimentSize, Experiment>> {
  readonly id: string;
}

/** An `unfinished` cell is the search for an equilibrium as far as it came. Resuming runs it again. */
export const CELL_STATES = ['done', 'time-limit', 'failed', 'unfinished'] as const;

export interface CellResult {
  readonly state: (typeof CELL_STATES)[number];
  readonly error?: string;
  /** Only the figures that the run established are present. */
  readonly figures: Readonly<Partial<Record<string, number>>>;
  /** Figures at fixed times or steps. */
  readonly curves?: Readonly<Partial<Record<string, readonly number[]>>>;
  readonly equilibrium?: Equilibrium;
}

export interface ExperimentSummary {
  readonly id: string;
  readonly name: string;
  readonly cells: number;
  readonly finished: number;
}

export interface ExperimentStanding extends ExperimentSummary {
  readonly running: boolean;
  /** It is running in another process, which alone can pause it. */
  readonly elsewhere?: boolean;
}

export interface ExperimentReport extends ExperimentStanding {
  readonly experiment: Experiment;
  /** The first of its games, if its cells are equilibria. */
  readonly game?: Game;
  /** If its cells are auctions in rounds: the names of its worlds and designs, and its seeds, which number the cells. */
  readonly clocks?: {
    readonly worlds: readonly string[];
    readonly designs: readonly string[];
    readonly seeds: readonly number[];
  };
  readonly secondsLeft: number | null;
  /** Why it stopped by itself before its end. */
  readonly error: string | null;
  /** One of its auctions has changed since it began. The document's caveats say which. */
  readonly stale: boolean;
  readonly document: Document;
}

export interface CellRow {
  /** From 1. */
  readonly cell: number;
  readonly auction: string;
  readonly seed: number;
  readonly mechanism: string;
  readonly state: CellResult['state'];
  readonly error: string | null;
  readonly objective: number | null;
  readonly revenue: number | null;
  readonly seconds: number | null;
}

const STATE_LABELS = { done: 'Done', 'time-limit': 'Timed out', failed: 'Failed', unfinished: 'Unfinished' };

/** What the table of cells shows after a cell's number, and so what its filter looks at. */
export function cellTexts(row: CellRow, amount: (value: number | null) => string): string[] {
  const { auction, seed, mechanism, state, error, objective, revenue, seconds } = row;
  const status = STATE_LABELS[state] + (error === null ? '' : `: ${error}`);
  return [
    auction,
    String(seed),
    mechanism,
    status,
    amount(objective),
    amount(revenue),
    seconds?.toFixed(3) ?? '–',
  ];
}

export function listOf(values: Values): readonly Value[] {
  if (typeof values !== 'object') return [values];
  if (!('points' in values)) return values;
  const { from, to, points } = values;
  return Array.from({ length: points }, (_, k) =>
    Number((from + ((to - from) * k) / (points - 1)).toPrecision(12)),
  );
}

export function valuesText(values: Values): string {
  if (typeof values === 'object' && 'points' in values)
    return `${values.from} to ${values.to} in ${values.points}`;
  return listOf(values)
    .map((value) => String(value).replaceAll(',', '+'))
    .join(', ');
}

/** Reads "a, b, c" or "0 to 1 in 5". */
export function valuesFrom(text: string): Values {
  if (/\d,\d/.test(text) && !text.includes('.'))
    throw new InputError('put a space after each comma of a list, and write numbers as 1000 or 0.5');
  const range = /^(.+) to (.+) in (.+)$/.exec(text.trim());
  if (range) {
    const [from, to, points] = range.slice(1).map((part) => typedNumber(part, 'range'));
    return { from, to, points };
  }
  const listed = text
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean);
  if (listed.length === 0) throw new InputError('it needs a value');
  return listed.length === 1 ? listed[0] : listed;
}

export function durationText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
