import type { Auction } from '../auction/auction.ts';
import type { Scenario } from '../auction/scenario.ts';
import type { Effort } from '../outcome/effort.ts';
import type { MechanismPart } from '../outcome/layout/mechanismPart.ts';
import type { RunResult, ParameterValues, Progress, Status } from '../outcome/outcome.ts';
import type { UserRule } from '../parameters/userRule.ts';
import type { ExperimentSummary } from '../studies/experiment.ts';
import { conjoined, counted } from '../text/wording.ts';

export const PROJECT_EXTENSION = 'bidbench';

export function isProjectFile(name: string): boolean {
  return name.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`);
}

export function withProjectExtension(name: string): string {
  return isProjectFile(name) ? name : `${name}.${PROJECT_EXTENSION}`;
}

export interface ProjectSettings {
  readonly currency: string;
  /** Null for as many as the bids have. */
  readonly decimals: number | null;
  readonly notes: string;
}

export interface AuctionSummary {
  readonly id: string;
  readonly name: string;
  readonly bids: number;
}

export interface StoredScenario extends Scenario {
  readonly id: string;
  readonly auctionId: string;
}

export interface Trashed {
  readonly id: number;
  readonly title: string;
  readonly deletedAt: string;
}

export const REPORT_FORMATS = ['html', 'xlsx', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface ProjectView {
  readonly path: string;
  readonly name: string;
  readonly settings: ProjectSettings;
  readonly auctions: readonly AuctionSummary[];
  readonly scenarios: readonly StoredScenario[];
  readonly experiments: readonly ExperimentSummary[];
}

export interface StoredAuction {
  readonly auction: Auction;
  /** Counts the saved edits, so that an edit made on an outdated copy is refused. */
  readonly revision: number;
}

export interface RunSettings {
  readonly mechanism: string;
  /** Present where `mechanism` is the id of a user's rule. It can be run only if `loadRule` gave it. */
  readonly rule?: UserRule;
  readonly parameters: ParameterValues;
  readonly seed: number;
  /** In seconds. */
  readonly timeLimit?: number;
}

/** `interrupted` is a run that the file records as started, and that no process on this computer is running. */
export type RunState = Status | 'running' | 'failed' | 'interrupted';

export interface RunSummary extends RunSettings {
  readonly id: number;
  /** The auction or the scenario that was run. */
  readonly auctionId: string;
  readonly state: RunState;
  /** It is `running` in another process, which alone can show its progress or cancel it. */
  readonly elsewhere?: boolean;
  readonly startedAt: string;
  readonly version: string;
  readonly label: string;
  readonly note: string;
  readonly error: string | null;
  readonly welfare: number | null;
  readonly revenue: number | null;
  readonly seconds: number | null;
  /** The auction has changed since. */
  readonly stale: boolean;
}

export interface RunDetails {
  readonly run: RunSummary;
  readonly outcome: RunResult | null;
  readonly part: MechanismPart;
  /** The auction as it was, without its rows of bidders and bids. */
  readonly setting: Pick<Auction, 'goods' | 'rules'>;
}

export interface ActiveRun {
  readonly id: number;
  readonly auctionId: string;
  readonly progress: Progress;
  readonly seconds: number;
  readonly trace?: Effort['trace'];
}

const LONGEST_FILE_NAME = 60;

/** A name that every system takes for a file. */
export function safeFileName(name: string): string {
  const safe = name
    .replace(/[<>:"/\\|?*\p{Cc}\s]+/gu, ' ')
    .slice(0, LONGEST_FILE_NAME)
    .toWellFormed()
    .replace(/^[. ]+|[. ]+$/g, '');
  return /^(|con|prn|aux|nul|com\d|lpt\d)$/i.test(safe) ? `Auction ${safe}`.trim() : safe;
}

export interface UnderWay {
  readonly runs: number;
  readonly experiments: number;
  /** The titles of the jobs. */
  readonly jobs?: readonly string[];
}

/** What closing a project would do to its work under way, as sentences. */
export function interruptions({ runs, experiments, jobs = [] }: UnderWay): string[] {
  return [
    runs > 0 && `${counted(runs, 'run')} under way will be cancelled, keeping what was found so far.`,
    experiments > 0 && `${counted(experiments, 'experiment')} will be paused, and can be resumed.`,
    jobs.length > 0 && `${conjoined(jobs.map((title) => `“${title}”`))} will be cancelled.`,
  ].filter((sentence) => sentence !== false);
}
