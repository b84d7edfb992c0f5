import { InputError } from '../../shared/errors.ts';
import type { Question, ReadOption } from '../../shared/importing.ts';
import { LimitError } from '../../shared/limits.ts';

const MOST_PROBLEMS = 20;

/** All that is wrong with a file, and the corrections that would settle any of it. */
export class FileProblems extends InputError {
  readonly problems: readonly string[];
  readonly asks: readonly ReadOption[];
  readonly questions: readonly Question[] = [];

  constructor(problems: readonly string[], asks: readonly ReadOption[] = [], file?: string) {
    const [place, list] = [file === undefined ? '' : `${file}: `, problems.join('\n')];
    super(place + (problems.length > 1 && place ? `there are several errors:\n${list}` : list));
    this.problems = problems;
    this.asks = asks;
  }

  static from(error: InputError): FileProblems {
    return error instanceof FileProblems ? error : new FileProblems([error.message]);
  }
}

/** What the file leaves open, and only the user can say. */
export function question(cause: string, ...asks: ReadOption[]): FileProblems {
  return new FileProblems([cause], asks);
}

/** A fault in one cell or word. The column is a table's letter, or a count of characters. */
export class ColumnError extends InputError {
  constructor(column: string | number, cause: string) {
    super(`${cause} [column ${column}]`);
  }
}

/** Runs `read`, adding the column to any complaint. */
export function inColumn<T>(column: () => string | number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && error.constructor === InputError
      ? new ColumnError(column(), error.message)
      : error;
  }
}

const lineOf = (problem: string): number => Number(/^(?:line|row) (\d+)/.exec(problem)?.[1] ?? 0);

/** Gathers a file's faults, so that they can be mended in one go. */
export class Problems {
  private readonly found: string[] = [];
  private readonly asks = new Set<ReadOption>();

  add(place: string, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    if (this.found.length === MOST_PROBLEMS) this.fail(`and more; reading stopped at ${place}`);
    const { message, asks } = FileProblems.from(error);
    this.found.push(`${place}: ${message}`);
    for (const option of asks) this.asks.add(option);
    if (error instanceof LimitError) this.fail();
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
    if (this.found.length > 0) this.fail();
  }

  private fail(...last: string[]): never {
    const sorted = this.found.toSorted((a, b) => lineOf(a) - lineOf(b));
    throw new FileProblems([...sorted, ...last], [...this.asks]);
  }
}
