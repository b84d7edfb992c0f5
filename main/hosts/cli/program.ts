import { Argument } from 'commander';
import type { Command } from 'commander';
import { AUCTION_KINDS } from '../../../shared/auction/auction.ts';
import type { AuctionKind } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { BID_COUNT, BIDDER_COUNT, GOOD_COUNT } from '../../../shared/parameters/commonParameters.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import { quote } from '../../../shared/text/wording.ts';
import { GENERATORS } from '../../generators/generators.ts';
import type { Study } from '../../studies/study.ts';
import type { AppOptions } from './app/appCommand.ts';
import { addAwardCommands } from './commands/awardProgram.ts';
import { addCheckCommands } from './commands/checkProgram.ts';
import { addClockCommands } from './commands/clockProgram.ts';
import { addExperimentCommands } from './commands/experimentProgram.ts';
import type * as FileCommands from './commands/fileCommands.ts';
import { addGameCommands } from './commands/gameProgram.ts';
import { descriptionsText, listMechanisms } from './commands/mechanismsCommand.ts';
import { addProjectCommands } from './commands/projectProgram.ts';
import { addReportCommand } from './commands/reportProgram.ts';
import { addRunCommand, emptyProgram } from './commands/runProgram.ts';
import { addSharingCommands } from './commands/sharingProgram.ts';
import { addCompareCommand, addStudyCommands } from './commands/studyProgram.ts';
import { JSON_HELP, numberOption, PORT, ruleFilesOption, seedOption, setOption } from './options.ts';
import { withReading } from './readingOptions.ts';

/** Loaded on demand, so that help and mistakes need not wait for the readers. */
const fileCommands = (): Promise<typeof FileCommands> => import('./commands/fileCommands.ts');

/** Commander cannot make an option mandatory for only some values of an argument. */
function requireSize(command: Command): void {
  const generator = findById(GENERATORS, command.args[0], 'distribution');
  if (generator.hasUsualSize) return;
  // The number of bids may follow from that of the bidders. The generator says so if it does not.
  const mayDeriveBids = generator.completeSize && command.getOptionValue(BIDDER_COUNT.key) !== undefined;
  const needed = mayDeriveBids ? [GOOD_COUNT] : [GOOD_COUNT, BID_COUNT];
  const missing = needed.find(({ key }) => command.getOptionValue(key) === undefined);
  if (missing) throw new InputError(`required option '--${missing.key} <N>' not specified`);
}

/** `root` is the folder that holds `package.json`. */
export function createProgram(root: string, studies: readonly Study[]): Command {
  const program = emptyProgram();

  program
    .command('app', { isDefault: true })
    .description('open the application (the default command)')
    .argument('[PROJECT]', 'a .bidbench file, created if it does not exist')
    .option('--browser', 'serve it to a browser on this computer, and print its address')
    .addOption(numberOption(PORT, "the browser host's port; any free one if left out"))
    .option('--no-open', 'do not open a browser')
    // A mistyped command arrives here with its arguments, as this one is the default.
    .allowExcessArguments()
    .hook('preAction', ({ args }) => {
      if (args.length > 1)
        throw new InputError(
          `${quote(args[0])} is not a command, and app takes one project; see "bidbench --help"`,
        );
    })
    // Loaded on demand, as the other commands need neither SQLite nor a server.
    .action(async (project: string | undefined, options: AppOptions) =>
      (await import('./app/appCommand.ts')).app(root, project, options),
    );

  addRunCommand(program, root);
  addCompareCommand(program, root);
  addStudyCommands(
    program,
    root,
    studies.filter(({ command }) => !command?.brief),
  );
  addCheckCommands(program, root);
  addAwardCommands(program, root);
  addReportCommand(program, root);
  addProjectCommands(program, root);
  addSharingCommands(program, root);
  addGameCommands(program, root);
  addClockCommands(program, root);
  addExperimentCommands(program, root);

  program
    .command('mechanisms')
    .description('list the mechanisms and their parameters')
    .addOption(ruleFilesOption())
    .option('--json', JSON_HELP)
    .action((options: Parameters<typeof listMechanisms>[1]) => listMechanisms(root, options));

  addStudyCommands(
    program,
    root,
    studies.filter(({ command }) => command?.brief),
  );

  withReading(program.command('inspect'))
    .description('count the goods, bidders and bids in a file, and say what was assumed')
    .argument('<FILE>')
    .option('--json', JSON_HELP)
    .action(async (...args: Parameters<typeof FileCommands.inspect>) =>
      (await fileCommands()).inspect(...args),
    );

  withReading(program.command('convert'))
    .description('write an auction as .json, .csv, .xlsx, .cats, .lp or .mps')
    .argument('<IN>')
    .argument('<OUT>')
    .action(async (...args: Parameters<typeof FileCommands.convert>) =>
      (await fileCommands()).convert(...args),
    );

  program
    .command('schema')
    .description("print the JSON Schema of an auction's file")
    .addArgument(new Argument('[KIND]', 'the kind of auction').choices(AUCTION_KINDS).default('sale'))
    .action(async (kind: AuctionKind) => (await fileCommands()).schema(kind));

  program
    .command('generate')
    .description('draw a random auction')
    .argument('<DISTRIBUTION>', GENERATORS.map(({ id }) => id).join(', '))
    .addOption(numberOption(GOOD_COUNT, 'the number of goods; only spectrum can do without'))
    .addOption(
      numberOption(
        BID_COUNT,
        'the number of bids; not needed for spectrum, or with bidders and bundlesPerBidder',
      ),
    )
    .addOption(
      numberOption(
        BIDDER_COUNT,
        'XOR bidders who share the bids; if left out, a bidder per bid, or 10 for spectrum',
      ),
    )
    .addOption(setOption('distribution'))
    .addOption(seedOption())
    .requiredOption('-o, --output <OUT>', 'a .json, .csv, .xlsx, .cats, .lp or .mps file')
    .addHelpText('after', () => `\n${descriptionsText(GENERATORS)}`)
    .hook('preAction', requireSize)
    .action(async (...args: Parameters<typeof FileCommands.generate>) =>
      (await fileCommands()).generate(...args),
    );

  return program;
}
