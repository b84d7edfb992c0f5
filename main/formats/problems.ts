import { InputError } from '../../shared/input/errors.ts';
import type { Question, ReadOption } from '../../shared/input/importing.ts';
import { LimitError } from '../../shared/input/sizeLimits.ts';
import { wholeNumbers } from '../../shared/text/wording.ts';
import { linesText } from './lineRanges.ts';

/** So many are worded in full. The rest are named by their lines. */
const MOST_WORDED = 20;
const MOST_PROBLEMS = 2000;

/** All that is wrong with a file or left open by it, and the corrections that would settle any of it. */
export class FileProblems extends InputError {
  /** With the text of each question. */
  readonly problems: readonly string[];
  readonly asks: readonly ReadOption[];
  readonly questions: readonly Question[];

  constructor(
    problems: readonly string[],
    asks: readonly ReadOption[] = [],
    questions: readonly Question[] = [],
    file?: string,
  ) {
    const [place, list] = [file === undefined ? '' : `${file}: `, problems.join('\n')];
    super(place + (problems.length > 1 && place ? `there are several errors:\n${list}` : list));
    this.problems = problems;
    this.asks = asks;
    this.questions = questions;
  }

  static from(error: InputError): FileProblems {
    return error instanceof FileProblems ? error : new FileProblems([error.message]);
  }
}

/** What only the user can say, where there is no short list of answers to choose from. */
export function question(cause: string, ...asks: ReadOption[]): FileProblems {
  return new FileProblems([cause], asks);
}

/** A fault in one cell or word. The column is a table's letter, or a count of characters. */
export class ColumnError extends InputError {
  constructor(column: string | number, cause: string) {
    super(`${cause} [column ${column}]`);
  }
}

/** Adds the column to a complaint about a cell. A question or a limit stays as it is. */
export function placedInColumn(column: string | number, error: unknown): unknown {
  return error instanceof InputError && error.constructor === InputError
    ? new ColumnError(column, error.message)
    : error;
}

/** Runs `read`, adding the column to any complaint. */
export function inColumn<T>(column: () => string | number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placedInColumn(column(), error);
  }
}

export interface Problem {
  /** It starts with its place. */
  readonly text: string;
  readonly asks: readonly ReadOption[];
}

const lineOf = ({ text }: Problem): number => Number(/^(?:line|row) (\d+)/.exec(text)?.[1] ?? 0);

/** Lists the problems and the questions in the order of their lines. */
export function fileProblems(found: readonly Problem[], questions: readonly Question[] = []): FileProblems {
  const byLine = (a: Problem, b: Problem): number => (lineOf(a) || Infinity) - (lineOf(b) || Infinity) || 0;
  const placed = found.filter((problem) => lineOf(problem) > 0).sort(byLine);
  const unplaced = found.filter((problem) => lineOf(problem) === 0);
  const asked = questions.map(({ text, choices }) => ({
    text,
    asks: choices.flatMap(({ answer }) => Object.keys(answer) as ReadOption[]),
  }));
  const rest = placed.slice(MOST_WORDED);
  const lines = [...new Set(rest.map(lineOf))];
  const texts = [...asked, ...placed.slice(0, MOST_WORDED)].sort(byLine).map(({ text }) => text);
  if (rest.length > 0)
    texts.push(
      `and ${wholeNumbers(rest.length)} more, on ${linesText(rest[0].text.split(' ', 1)[0], lines)}`,
    );
  if (unplaced.length > MOST_WORDED) unplaced.splice(MOST_WORDED - 1, unplaced.length - MOST_WORDED);
  const asks = new Set([...asked, ...found].flatMap((problem) => problem.asks));
  return new FileProblems([...texts, ...unplaced.map(({ text }) => text)], [...asks], questions);
}

/** Ends a reading whose problems are all recorded. */
export class ReadingStopped extends FileProblems {}

/** Gathers a file's faults, so that they can be mended in one go. */
export class Problems {
  readonly found: Problem[] = [];

  add(place: string, error: unknown): void {
    if (!(error instanceof InputError) || error instanceof ReadingStopped) throw error;
    const { message, asks } = FileProblems.from(error);
    this.found.push({ text: `${place}: ${message}`, asks });
    if (this.found.length === MOST_PROBLEMS)
      this.found.push({ text: `the file has more errors; reading stopped at ${place}`, asks: [] });
    if (this.found.length > MOST_PROBLEMS || error instanceof LimitError) this.check();
  }

  /** Like `at`, but carries on after a fault, giving undefined. */
  readonly at = <T>(place: string | (() => string), read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      return void this.add(typeof place === 'string' ? place : place(), error);
    }
  };

  check(): void {
    if (this.found.length === 0) return;
    const { problems, asks } = fileProblems(this.found);
    throw new ReadingStopped(problems, asks);
  }
}
