// What a project has to report, before it is laid out as a page, as sections or as tidy tables.
import type { Auction } from '../../../shared/auction/auction.ts';
import type { Document } from '../../../shared/document/document.ts';
import { amountFormat } from '../../../shared/numbers/amounts.ts';
import { caveatsOf } from '../../../shared/outcome/caveats.ts';
import type { RunStanding } from '../../../shared/outcome/caveats.ts';
import type { MechanismPart } from '../../../shared/outcome/layout/mechanismPart.ts';
import { roundingNote } from '../../../shared/outcome/rounding.ts';
import type { RunSummary } from '../../../shared/project/project.ts';
import type { DataTable } from './dataTable.ts';

export interface ReportedRun extends RunStanding {
  readonly id: number;
  /** As it was run. Runs of the same bids share the object. */
  readonly auction: Auction;
  readonly auctionNotes: string;
  readonly record: Pick<RunSummary, 'version' | 'startedAt' | 'timeLimit' | 'label' | 'note'>;
  readonly mechanismName: string;
  readonly part: MechanismPart;
  /** In plain sentences. */
  readonly rule: string;
  /** How many decimals to show its amounts with. */
  readonly decimals: number;
}

/** A saved answer, or the results of an experiment. */
export interface ReportedAnswer {
  readonly document: Document;
  /** The run that it is about, if it is not about a whole auction. */
  readonly runId?: number;
  readonly stale: boolean;
}

export interface ReportedExperiment extends ReportedAnswer {
  /** Its means and its cells, as numbers. */
  tables(): DataTable[];
}

export interface Note {
  /** Such as "the project". */
  readonly on: string;
  readonly text: string;
}

export interface Contents {
  readonly title: string;
  readonly currency: string;
  readonly projectNotes: string;
  /** The project's, the auctions' and the runs'. */
  readonly notes: readonly Note[];
  readonly runs: readonly ReportedRun[];
  /** Why some of the runs that were asked for are left out. */
  readonly missing: readonly string[];
  readonly comparison?: Document;
  readonly answers: readonly ReportedAnswer[];
  readonly experiments: readonly ReportedExperiment[];
}

export const APPROXIMATE = 'The mechanism is approximate, so a better allocation may exist.';

/** A summary is read alone, so it also gives the caveats that a comparison's tables would show. */
export function summaryCaveats(run: ReportedRun): string[] {
  const { outcome, decimals } = run;
  const rounding = roundingNote(outcome, amountFormat(decimals));
  return [
    ...caveatsOf(run),
    ...(outcome.conflict?.length ? [`The rules in conflict are these. ${outcome.conflict.join(' ')}`] : []),
    ...(outcome.status === 'approximate' && outcome.bound !== outcome.objective ? [APPROXIMATE] : []),
    ...(outcome.tied ? ['Another allocation is as good, and the tie rules chose this one.'] : []),
    ...(rounding ? [rounding] : []),
  ];
}

/** The bidders who made a bid and win nothing. Where there is no allocation, nobody has lost. */
export function losersOf({ auction, outcome }: ReportedRun): string[] {
  if (outcome.status === 'infeasible') return [];
  const losers = new Set(auction.bids.map(({ bidder }) => bidder));
  for (const { bidder } of outcome.winners) losers.delete(bidder);
  return [...losers];
}

/** Each version of the bids once, under the title by which the runs refer to it. */
export function inputsOf(runs: readonly ReportedRun[]): Map<Auction, string> {
  const auctions = [...new Set(runs.map(({ auction }) => auction))];
  return new Map(
    auctions.map((auction, index) => [auction, auctions.length > 1 ? `Inputs ${index + 1}` : 'Inputs']),
  );
}

export function dateText(iso: string): string {
  return new Date(iso).toLocaleDateString('en-GB', { dateStyle: 'long' });
}
