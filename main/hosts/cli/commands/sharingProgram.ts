import type { Command } from 'commander';
import { collect, idOption, onProject } from '../options.ts';
import type * as SharingCommands from './sharingCommands.ts';

type Commands = typeof SharingCommands;
const commands = (): Promise<Commands> => import('./sharingCommands.ts');

export function addSharingCommands(program: Command, root: string): void {
  onProject(program, 'copy', 'save a copy of a project, to share')
    .argument('<OUT>')
    .option('--without-runs', 'leave out the runs, analyses and experiments')
    .option('--anonymous', "replace the bidders' names, and leave out whatever else could name them")
    .option(
      '--new-draws',
      "with --anonymous: keep nothing of the bids' ids, though ties may then fall otherwise",
    )
    .option('--dry-run', 'list what would be changed and left out, and write nothing')
    .option('--replace', 'overwrite OUT')
    .action(async (file: string, target: string, options: Parameters<Commands['copy']>[3]) =>
      (await commands()).copy(root, file, target, options),
    );

  onProject(
    program,
    'bring',
    "add another project's auctions, with their scenarios, runs, analyses and experiments",
  )
    .argument('<OTHER>')
    .option('--auction <NAME>', 'one to bring; may be repeated; all if left out', collect)
    .option('--without-runs', 'leave out the runs, analyses and experiments')
    .option('--dry-run', 'list what would be changed and left out, and write nothing')
    .action(async (file: string, other: string, options: Parameters<Commands['bring']>[3]) =>
      (await commands()).bring(root, file, other, options),
    );

  onProject(program, 'trash', 'list what was deleted from a project')
    .addOption(idOption('restore', 'put this item back; may be repeated'))
    .option('--empty', 'delete the rest for good')
    .action(async (file: string, options: Parameters<Commands['trash']>[2]) =>
      (await commands()).trash(root, file, options),
    );
}
