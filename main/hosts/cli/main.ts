import path from 'node:path';
import { CommanderError } from 'commander';
import type { Command } from 'commander';
import { addRunCommand, emptyProgram } from './commands/runProgram.ts';
import { BAD_INPUT, exitStatusFor, failureLines, tellFailure } from './failures.ts';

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

async function programFor(command: string | undefined): Promise<Command> {
  const root = path.dirname(import.meta.dirname);
  // Scripts start many small runs, and each starts sooner without the other commands.
  if (command === 'run') {
    const program = emptyProgram();
    addRunCommand(program, root);
    return program;
  }
  const { createProgram } = await import('./program.ts');
  return createProgram(root, (await import('../../studies/studies.ts')).STUDIES);
}

programFor(process.argv[2])
  .then((program) => program.parseAsync())
  .catch((error: unknown) => {
    process.exitCode = exitStatusOf(error);
  });
