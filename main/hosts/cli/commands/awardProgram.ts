import { Option } from 'commander';
import type { Command } from 'commander';
import { UNSOLD_PLACES } from '../../../../shared/auction/auction.ts';
import { DEFAULT_MECHANISM } from '../../../mechanisms/mechanisms.ts';
import { collect, JSON_HELP, mechanismOption, withMechanism, withSolving } from '../options.ts';
import { withReading } from '../readingOptions.ts';
import type * as AwardCommands from './awardCommands.ts';

const commands = (): Promise<typeof AwardCommands> => import('./awardCommands.ts');

/** The commands for assignment stages and rule sets. */
export function addAwardCommands(program: Command, root: string): void {
  withMechanism(withSolving(program.command('assign')))
    .description('run a sale, and write the assignment stage of its winners')
    .option(
      '--band <GOOD>',
      'a good whose lots are to be placed; may be repeated; all of several units if left out',
      collect,
    )
    .option('--join <GROUPING>', 'goods that share their group in it make one band; may be repeated', collect)
    .addOption(
      new Option('--unsold <PLACE>', 'where the unsold blocks lie')
        .choices(UNSOLD_PLACES)
        .default('together'),
    )
    .requiredOption('-o, --output <OUT>', 'a .xlsx or .json file')
    .action(async (file: string, options: AwardCommands.AssignOptions) =>
      (await commands()).assign(root, file, options),
    );

  withReading(program.command('options'))
    .description("list each winner's options in an assignment stage")
    .argument('<FILE>')
    .option('--json', JSON_HELP)
    .action(async (...args: Parameters<typeof AwardCommands.listOptions>) =>
      (await commands()).listOptions(...args),
    );

  withMechanism(
    withReading(program.command('save-rules')),
    mechanismOption(`${DEFAULT_MECHANISM} if left out`),
  )
    .description("save an auction's goods, rules and payment settings as a rule set, for --rules")
    .argument('<FILE>')
    .argument('<NAME>')
    .option('-o, --output <OUT>', 'write it to this file, and not among your saved rule sets')
    .option('--replace', 'replace a saved rule set of that name')
    .action(async (...args: Parameters<typeof AwardCommands.saveRules>) =>
      (await commands()).saveRules(...args),
    );

  program
    .command('rule-sets')
    .description('list your saved rule sets')
    .option('--json', JSON_HELP)
    .action(async (...args: Parameters<typeof AwardCommands.listRuleSets>) =>
      (await commands()).listRuleSets(...args),
    );
}
