import type { Command } from 'commander';
import { collect, idOption, JSON_HELP } from './options.ts';
import type * as ProjectCommands from './projectCommands.ts';

type Commands = typeof ProjectCommands;
const commands = (): Promise<Commands> => import('./projectCommands.ts');

export function addProjectCommands(program: Command, root: string): void {
  const onProject = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<PROJECT>');

  onProject('report', "write a project's runs as one file to hand over")
    .addOption(idOption('run', 'a run to include; may be repeated; every finished one if left out'))
    .requiredOption('-o, --output <OUT>', 'a .html, .xlsx or .csv file')
    .action(async (file: string, options: Parameters<Commands['report']>[2]) =>
      (await commands()).report(root, file, options),
    );

  onProject('verify', 'recompute stored runs, and say whether they match')
    .addOption(idOption('run', 'a run to verify; may be repeated; every finished one if left out'))
    .option('--json', JSON_HELP)
    .action(async (file: string, options: Parameters<Commands['verify']>[2]) =>
      (await commands()).verify(root, file, options),
    );

  onProject('copy', 'save a copy of a project, to share')
    .argument('<OUT>')
    .option('--without-runs', 'leave out the runs, analyses and experiments')
    .option('--anonymous', "replace the bidders' names, and leave out whatever else could name them")
    .option('--replace', 'overwrite OUT')
    .action(async (file: string, target: string, options: Parameters<Commands['copy']>[3]) =>
      (await commands()).copy(root, file, target, options),
    );

  onProject('bring', "add another project's auctions, with their scenarios and runs")
    .argument('<OTHER>')
    .option('--auction <NAME>', 'one to bring; may be repeated; all if left out', collect)
    .option('--without-runs', 'leave out the runs')
    .action(async (file: string, other: string, options: Parameters<Commands['bring']>[3]) =>
      (await commands()).bring(root, file, other, options),
    );

  onProject('trash', 'list what was deleted from a project')
    .addOption(idOption('restore', 'put this item back; may be repeated'))
    .option('--empty', 'delete the rest for good')
    .action(async (file: string, options: Parameters<Commands['trash']>[2]) =>
      (await commands()).trash(root, file, options),
    );
}
