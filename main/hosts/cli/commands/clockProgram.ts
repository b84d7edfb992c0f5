import type { Command } from 'commander';
import { DEFAULT_DESIGN, DESIGNS } from '../../../../shared/clock/designs.ts';
import { HISTORY } from '../../../../shared/clock/history.ts';
import { WORLDS } from '../../../../shared/clock/worlds.ts';
import { TIME_LIMIT } from '../../../../shared/parameters/commonParameters.ts';
import type { NumberParameter } from '../../../../shared/parameters/parameters.ts';
import {
  JSON_HELP,
  mechanismOption,
  numberOption,
  seedOption,
  setOption,
  workersOption,
} from '../options.ts';
import { withReading } from '../readingOptions.ts';
import type * as ClockCommands from './clockCommands.ts';
import { descriptionsText } from './mechanismsCommand.ts';

type Commands = typeof ClockCommands;

const commands = (): Promise<Commands> => import('./clockCommands.ts');

const COUNT: NumberParameter = {
  key: 'count',
  label: '',
  help: '',
  kind: 'integer',
  min: 1,
  max: 1000,
  default: 1,
};

function withWorld(command: Command): Command {
  return withReading(command)
    .argument('<WORLD>', `${Object.keys(WORLDS).join(', ')}, or a file whose bids are the true values`)
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(numberOption(TIME_LIMIT, 'stop then', 'SECONDS'))
    .option('--json', JSON_HELP);
}

export function addClockCommands(program: Command, root: string): void {
  withWorld(
    program.command('clock').description('simulate a clock auction or a simultaneous multiple-round auction'),
  )
    .option('--design <DESIGN>', `${DESIGNS.map(({ id }) => id).join(', ')}, or a JSON file`, DEFAULT_DESIGN)
    .addOption(mechanismOption('the payment rule of the sealed stage; core if left out'))
    .addOption(setOption('design or of the mechanism'))
    .option(
      '--project <P>',
      'keep the auction and its sealed stage in this project, created if it does not exist',
    )
    .option('-o, --output <OUT>', "write the sealed stage's bids to this file")
    .addHelpText('after', () => `\n${descriptionsText(DESIGNS)}`)
    .action(async (world: string, options: Parameters<Commands['clock']>[2]) =>
      (await commands()).clock(root, world, options),
    );

  withWorld(
    program
      .command('values')
      .description("give a world's efficient allocation, and its bidders' values and demands"),
  )
    .option('--goods <PACKAGE>', "ask each bidder's value for this package, such as A:2,B")
    .option('--prices <AMOUNTS>', 'ask what each bidder demands at these prices, such as "A: 10, B: 2.5"')
    .addOption(numberOption(COUNT, 'how many of its most profitable packages'))
    .action(async (world: string, options: Parameters<Commands['values']>[2]) =>
      (await commands()).values(root, world, options),
    );

  withReading(
    program
      .command('activity')
      .description(
        "check a real clock auction's rounds against an activity rule, and give the caps on later bids",
      ),
  )
    .argument('<FILE>', 'a table of bids with a column Round')
    .option('--prices <FILE>', 'a table of the clock prices, with a column Round and one for each good')
    .addOption(setOption('check'))
    .option('--report <OUT>', 'also write a report, as .html, .xlsx or .csv')
    .option('--json', JSON_HELP)
    .addHelpText('after', () => `\n${descriptionsText([HISTORY])}`)
    .action(async (...args: Parameters<Commands['activity']>) => (await commands()).activity(...args));
}
