import type { Auction, AuctionKind } from '../../shared/auction/auction.ts';
import type { Block, Document } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { RunStanding } from '../../shared/outcome/caveats.ts';
import type { Effort } from '../../shared/outcome/effort.ts';
import type { Outcome, Progress, RunResult, Status } from '../../shared/outcome/outcome.ts';
import type { UserRule } from '../../shared/parameters/userRule.ts';
import type { RunSettings, RunSummary } from '../../shared/project/project.ts';
import type { Fields } from '../../shared/studies/fields.ts';
import type { About, StudyForm } from '../../shared/studies/studies.ts';
import type { PastRun } from '../mechanisms/explaining/pastRun.ts';
import type { Mechanism, RunContext, Spread, Task } from '../mechanisms/mechanism.ts';
import type { Deadline } from '../solver/solver.ts';

export interface StudiedRun extends PastRun {
  readonly title: string;
  /** What a project's history shows of it, which is stored apart from the outcome. */
  readonly listed?: Pick<RunSummary, 'mechanism' | 'seed' | 'state' | 'welfare' | 'revenue'>;
  /** For a study that `replays`: the user's own rule with the id of this run's, if the user has chosen its file. */
  readonly chosenRule?: UserRule;
}

export interface Subject {
  readonly auction: Auction;
  readonly runs: readonly StudiedRun[];
}

/** A run whose outcome has passed the check. */
export interface CheckedRun {
  readonly status: Status;
  readonly outcome: Outcome;
  readonly effort: Effort;
  readonly seconds: number;
}

/** What the engine gives a study to work with. */
export interface Tools {
  readonly deadline: Deadline;
  progress(progress: Progress): void;
  /** The task must be among the study's `tasks`. It gets tools of its own, whose progress goes unheard. */
  readonly spread: Spread<Tools>;
  /** With its code, even if it is a user's rule. */
  mechanismOf(named: Pick<RunSettings, 'mechanism' | 'rule'>): Promise<Mechanism>;
  /**
   * Runs a mechanism on this thread. It throws `Stopped` at the study's deadline. A run that is given a deadline
   * of its own ends there with its last checkpoint.
   */
  run(
    auction: Auction,
    settings: RunSettings,
    options?: Partial<Pick<RunContext, 'deadline' | 'proposed' | 'startFrom' | 'spread'>>,
  ): Promise<CheckedRun>;
}

export type StudyTask<Common, Input, Output> = Task<Common, Input, Output, Tools>;

export interface Answer<Data extends object = object> {
  readonly title: string;
  readonly blocks: readonly Block[];
  /** For the command line's JSON. */
  readonly data: Data;
  /** The time limit left it incomplete. */
  readonly timedOut?: boolean;
}

export function ensurePriced({ outcome }: StudiedRun): void {
  if (outcome.revenue === null)
    throw new InputError('This run was stopped before it had its prices. Run it again to the end.');
}

/** An answer as the hosts get it. */
export interface Studied<Data extends object = object> {
  readonly document: Document;
  readonly data: Data;
  readonly timedOut?: boolean;
}

export interface StudyCommand {
  /** The study's kind, if left out. */
  readonly name?: string;
  readonly summary: string;
  /** For a study of a run: the mechanism that `-m` defaults to, and what the help says of that option. */
  readonly mechanism?: { readonly usual: string; readonly help: string };
  /** The command takes no scenario, project or time limit, and prints neither a title nor an explanation. */
  readonly brief?: boolean;
}

/** Puts a mechanism's settings into words, without the parameter `omitted`. */
export type DescribeSettings = (settings: RunSettings, omitted?: string) => string;

/**
 * One question that users can ask. Listing it in `STUDIES` gives it its command, its route, its form, its call
 * in the library, and its place in projects and reports. A key of `Input` is optional if its field has a default.
 */
export interface Study<
  Kind extends string = string,
  Input extends object = object,
  Data extends object = object,
> {
  /** Names the study in questions, and is the type of its stored answers. */
  readonly kind: Kind;
  /** Raise it when the same question would get another document, so that stored answers are worked out again. */
  readonly version: number;
  /** Names its job while it is under way. */
  readonly title: string;
  readonly about: About;
  /** The kinds of auction that it applies to, if not to sales alone. */
  readonly kinds?: readonly AuctionKind[];
  readonly input: Fields<Input>;
  readonly command?: StudyCommand;
  readonly form?: StudyForm;
  /**
   * A project keeps every answer and serves it again, unless this says otherwise. A verdict that came with a
   * file proves nothing, so a `rechecked` answer is worked out once more each time that the project is opened.
   */
  readonly keeping?: 'rechecked' | 'never';
  /** It runs its run's mechanism again, so it needs the file of a user's rule. */
  readonly replays?: boolean;
  /** The tasks that `answer` spreads, so that other workers can find them by id. */
  readonly tasks?: readonly StudyTask<never, never, unknown>[];
  answer(subject: Subject, input: Required<Input>, tools: Tools): Promise<Answer<Data>>;
  /** The input in words, to open the answer with. Not needed where the answer's title says it all. */
  inputText?(input: Required<Input>, describe: DescribeSettings): string;
  /** Whether it would take less time than starting a worker does. */
  isQuick?(subject: Subject): boolean;
  /** Whether a time limit stopped this run before it had what the study needs. */
  isTooEarly?(result: RunResult): boolean;
  /** The data for when the time limit ends before there is any answer. */
  emptyData?(auction: Auction): Data;
  /** Adds what can change after the answer is stored, such as its runs' labels. */
  present?(document: Document, runs: readonly RunStanding[]): Document;
}

/** Lets a mechanism's tasks share a study's workers. */
export function spreadOf({ spread }: Tools): Spread {
  return (task, ...batch) =>
    spread(
      { id: task.id, run: (common, input, { deadline }) => task.run(common, input, deadline) },
      ...batch,
    );
}
