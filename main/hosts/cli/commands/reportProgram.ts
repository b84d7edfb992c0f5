import { Option } from 'commander';
import type { Command } from 'commander';
import { idOption, onProject } from '../options.ts';
import type * as ReportCommand from './reportCommand.ts';

type Commands = typeof ReportCommand;
const commands = (): Promise<Commands> => import('./reportCommand.ts');

export function addReportCommand(program: Command, root: string): void {
  onProject(program, 'report', "write a project's runs, analyses and experiments as one file to hand over")
    .addOption(idOption('run', 'a run to include; may be repeated; every finished one if left out'))
    .requiredOption('-o, --output <OUT>', 'a .html, .xlsx or .csv file')
    .option('--tidy', 'in xlsx, one table a sheet; in CSV, one table with a row for each run and winner')
    .addOption(
      new Option('--public', 'only who wins and pays what in one run, with no bid and no loser').conflicts([
        'notice',
        'notices',
      ]),
    )
    .addOption(
      new Option('--notice <WINNER>', "only this winner's own figures in one run").conflicts('notices'),
    )
    .option('--notices', 'a web page for each winner of one run, in a .zip file')
    .action(async (file: string, options: Parameters<Commands['report']>[2]) =>
      (await commands()).report(root, file, options),
    );
}
