// What a reader must know before relying on a run, worded once for comparisons and reports.
import { withoutDerivedIds } from '../auction/bidIds.ts';
import { conjoined } from '../text/wording.ts';
import type { Outcome, RunResult, Status } from './outcome.ts';

/** A run with its circumstances today, which are never stored with an answer because they change. */
export interface RunStanding {
  /** Left out where no project keeps the run. */
  readonly id?: number;
  readonly title: string;
  readonly outcome: RunResult;
  /** Left out where no project keeps the run. */
  readonly auctionId?: string;
  readonly auctionName: string;
  /** The auction or the scenario has changed since. */
  readonly stale: boolean;
  readonly scenario?: {
    readonly name: string;
    /** In words, as they are today. */
    readonly changes: readonly string[];
    /** Some of its changes cannot be made. */
    readonly broken: boolean;
  };
}

export const STALE_RUN =
  'Stale, because the auction has changed since. The figures are for the bids as they were.';
export const STALE_ANSWER = 'Stale, because the auction has changed since this was worked out.';

export const INFEASIBLE = 'No allocation obeys the rules, so there are no winners and no payments.';

export function infeasibleText({ conflict = [] }: Outcome): string {
  return ['No allocation obeys the rules.', ...conflict].join(' ');
}

const STOPS: Partial<Record<Status, { mark: string; cause: string }>> = {
  cancelled: { mark: 'cancelled', cause: 'Cancelled before its end' },
  'time-limit': { mark: 'time limit', cause: 'Stopped at its time limit' },
};

export function statusCaveats({ status, revenue, bound, objective }: RunResult): string[] {
  if (status === 'infeasible') return [INFEASIBLE];
  const stop = STOPS[status];
  if (!stop) return [];
  if (bound === null && revenue === null) return [`${stop.cause}, with no allocation found.`];
  const doubts = [
    ...(bound === objective ? [] : ['a better allocation may exist']),
    ...(revenue === null ? ['the payments are not established'] : []),
  ];
  return [doubts.length > 0 ? `${stop.cause}, so ${conjoined(doubts)}.` : `${stop.cause}.`];
}

/** The warnings include the changes of a scenario that were not made when it ran. */
export function caveatsOf({ stale, outcome }: Pick<RunStanding, 'stale' | 'outcome'>): string[] {
  return [
    ...(stale ? [STALE_RUN] : []),
    ...statusCaveats(outcome),
    ...outcome.warnings.map(withoutDerivedIds),
  ];
}

export function scenarioSentences({ scenario, stale }: RunStanding): string[] {
  if (!scenario) return [];
  const changes = scenario.changes.join('; ') || 'no change';
  return [`The scenario is “${scenario.name}” (${stale ? 'today, ' : ''}${changes}).`];
}

/** For a column's heading, so that a table that is read or exported alone still warns. */
export function markedTitle({ title, stale, outcome, scenario }: Omit<RunStanding, 'auctionName'>): string {
  const ending = outcome.status === 'infeasible' ? outcome.status : STOPS[outcome.status]?.mark;
  const marks = [stale && 'stale', ending, scenario?.broken && 'broken scenario'];
  return marks.some(Boolean) ? `${title} (${marks.filter(Boolean).join(', ')})` : title;
}

function runsText(runs: readonly RunStanding[]): string {
  const ids = runs.flatMap(({ id }) => (id === undefined ? [] : String(id)));
  if (ids.length < runs.length) return runs.map(({ title }) => title).join('; ');
  return `Run${runs.length > 1 ? 's' : ''} ${conjoined(ids, Infinity)}`;
}

/** Gives each sentence once, after the runs of which it holds. A single run goes unnamed. */
export function byRuns<Run extends RunStanding>(
  runs: readonly Run[],
  sentencesOf: (run: Run) => readonly string[],
): string[] {
  if (runs.length === 1) return [...sentencesOf(runs[0])];
  const said = runs.flatMap((run) => [...new Set(sentencesOf(run))].map((sentence) => ({ run, sentence })));
  return Array.from(
    Map.groupBy(said, ({ sentence }) => sentence),
    ([sentence, alike]) =>
      `${alike.length === runs.length ? 'Every run' : runsText(alike.map(({ run }) => run))}: ${sentence}`,
  );
}

/** The runs of each auction and its scenarios. A difference between two auctions' figures would mean nothing. */
export function byAuction<Run extends RunStanding>(runs: readonly Run[]): Run[][] {
  return [...Map.groupBy(runs, ({ auctionId }) => auctionId).values()];
}

/** Says what the runs are of, where that is not simply one auction. */
export function subjectsOf(runs: readonly RunStanding[]): string[] {
  const several = byAuction(runs).length > 1;
  return byRuns(runs, (run) => [
    ...(several ? [`The auction is “${run.auctionName}”.`] : []),
    ...scenarioSentences(run),
  ]);
}
