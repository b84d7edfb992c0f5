import path from 'node:path';
import { CommanderError } from 'commander';
import { messageOf } from '../../../shared/input/errors.ts';
import { printable } from '../../../shared/text/printable.ts';
import { FileProblems } from '../../formats/problems.ts';
import { BAD_INPUT, exitStatusFor } from './exitStatus.ts';
import { createProgram } from './program.ts';
import { refusalLines } from './readingOptions.ts';

function exitStatusOf(error: unknown): number {
  // Commander has printed its own message, help or version.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const lines =
    error instanceof FileProblems
      ? refusalLines(error.message, error.asks, error.questions)
      : [messageOf(error)];
  process.stderr.write(`error: ${lines.map(printable).join('\n  ')}\n`);
  return exitStatusFor(error);
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : exitStatusOf(error)),
);

createProgram(path.dirname(import.meta.dirname))
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitStatusOf(error)));
