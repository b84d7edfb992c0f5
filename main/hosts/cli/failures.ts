import { InputError, messageOf } from '../../../shared/input/errors.ts';
import { FileProblems } from '../../formats/problems.ts';
import { refusalLines } from './readingOptions.ts';
import { tell } from './terminal.ts';

export const BAD_INPUT = 2;

export function exitStatusFor(error: unknown): number {
  return error instanceof InputError ? BAD_INPUT : 1;
}

/** For a command that goes on after a failure. Any other failure outranks bad input. */
export function noteFailure(error: unknown): void {
  if (process.exitCode !== 1) process.exitCode = exitStatusFor(error);
}

/** The error's message, with the flags that would settle a doubt about a file. */
export function failureLines(error: unknown): string[] {
  return error instanceof FileProblems
    ? refusalLines(error.message, error.asks, error.questions)
    : [messageOf(error)];
}

export function tellFailure([first, ...others]: readonly string[]): void {
  tell(`error: ${first}`);
  for (const line of others) tell(`  ${line}`);
}
