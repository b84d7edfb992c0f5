import { InputError } from '../../../shared/input/errors.ts';
import type { Question, ReadOption } from '../../../shared/input/importing.ts';
import type { FileProblems } from '../../formats/problems.ts';

/** An auction could not be read, or could be read in more than one way. */
export class ReadError extends InputError {
  override readonly name = 'ReadError';
  /** It is absent for an auction that did not come from a file. */
  readonly file?: string;
  /** Every fault and question. Each starts with its place, such as its line. */
  readonly problems: readonly string[];
  /** What only the caller can settle. Each choice's `answer` is the options to read the file again with. */
  readonly questions: readonly Question[];

  constructor(message: string, details: Pick<ReadError, 'file' | 'problems' | 'questions'>) {
    super(message);
    this.file = details.file;
    this.problems = details.problems;
    this.questions = details.questions;
  }
}

function hintsFor(asks: readonly ReadOption[], questions: readonly Question[]): string[] {
  const choices = questions.flatMap((question) => question.choices);
  const answered = new Set(choices.flatMap(({ answer }) => Object.keys(answer)));
  return [
    ...choices.map(({ label, answer }) => `Use the options ${JSON.stringify(answer)}: ${label}`),
    ...asks
      .filter((option) => !answered.has(option))
      .map((option) => `The option "${option}" may settle this.`),
  ];
}

/** Words a reader's refusal for a programmer, who answers with options rather than with flags or buttons. */
export function readErrorOf({ problems, asks, questions }: FileProblems, file?: string): ReadError {
  const place = file === undefined ? '' : `${file}: `;
  const lines = [...problems, ...hintsFor(asks, questions)];
  return new ReadError(place + lines.join('\n'), { file, problems, questions });
}
