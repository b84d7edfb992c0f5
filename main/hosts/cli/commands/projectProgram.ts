import type { Command } from 'commander';
import { idOption, JSON_HELP, onProject, ruleFilesOption } from '../options.ts';
import type * as ProjectCommands from './projectCommands.ts';

type Commands = typeof ProjectCommands;
const commands = (): Promise<Commands> => import('./projectCommands.ts');

export function addProjectCommands(program: Command, root: string): void {
  onProject(program, 'verify', 'recompute stored runs, and say whether they match')
    .addOption(idOption('run', 'a run to verify; may be repeated; every finished one if left out'))
    .addOption(ruleFilesOption())
    .option('--json', JSON_HELP)
    .action(async (file: string, options: Parameters<Commands['verify']>[2]) =>
      (await commands()).verify(root, file, options),
    );
}
