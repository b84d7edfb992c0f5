import { Command } from 'commander';
import { VERSION } from '../../../../shared/project/version.ts';
import { printableLines } from '../../../../shared/text/printable.ts';
import { guardFiles } from '../fileGuard.ts';
import { withMechanism, withSolving } from '../options.ts';
import type { SolveOptions } from '../solving.ts';
import { run } from './runCommand.ts';

export function emptyProgram(): Command {
  return new Command('bidbench')
    .description('An offline workbench for combinatorial auctions.')
    .version(VERSION)
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .hook('preAction', guardFiles)
    .exitOverride();
}

export function addRunCommand(program: Command, root: string): void {
  const runCommand = program.command('run').description('determine the winners and their payments');
  withMechanism(withSolving(runCommand, '<FILE...>'))
    .option('--json-lines', 'print one line of JSON for each file, as --json does for several files')
    .action(async (files: string[], { jsonLines, ...options }: SolveOptions & { jsonLines?: true }) => {
      if (files.length === 1 && !jsonLines) return run(root, files[0], options);
      const { runFiles } = await import('./runFiles.ts');
      return runFiles(root, files, { json: jsonLines, ...options });
    });
}
