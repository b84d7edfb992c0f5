import type { Command } from 'commander';
import { idOption, onProject } from './options.ts';
import type * as ReportCommand from './reportCommand.ts';

type Commands = typeof ReportCommand;
const commands = (): Promise<Commands> => import('./reportCommand.ts');

export function addReportCommand(program: Command, root: string): void {
  onProject(program, 'report', "write a project's runs as one file to hand over")
    .addOption(idOption('run', 'a run to include; may be repeated; every finished one if left out'))
    .requiredOption('-o, --output <OUT>', 'a .html, .xlsx or .csv file')
    .action(async (file: string, options: Parameters<Commands['report']>[2]) =>
      (await commands()).report(root, file, options),
    );
}
