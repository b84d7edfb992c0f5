import path from 'node:path';
import { CommanderError } from 'commander';
import { BAD_INPUT, exitStatusFor, failureLines, tellFailure } from './failures.ts';
import { createProgram } from './program.ts';

function exitStatusOf(error: unknown): number {
  // Commander has printed its own message, help or version.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  tellFailure(failureLines(error));
  return exitStatusFor(error);
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : exitStatusOf(error)),
);

async function main(): Promise<void> {
  // A run needs no study, and starts sooner without loading them.
  const studies = process.argv[2] === 'run' ? [] : (await import('../../studies/studies.ts')).STUDIES;
  await createProgram(path.dirname(import.meta.dirname), studies).parseAsync();
}

main().catch((error: unknown) => {
  process.exitCode = exitStatusOf(error);
});
