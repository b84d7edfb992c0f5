import type { Command } from 'commander';
import { EPSILON } from '../../../../shared/game/gameExperiments.ts';
import { SPREAD } from '../../../../shared/game/gameFromAuction.ts';
import { READY_GAMES } from '../../../../shared/game/readyGames.ts';
import { TIME_LIMIT } from '../../../../shared/parameters/commonParameters.ts';
import { collect, JSON_HELP, numberOption, seedOption, setOption, workersOption } from '../options.ts';
import { shardOption, withResults } from './experimentProgram.ts';
import type * as GameCommands from './gameCommands.ts';
import { descriptionsText } from './mechanismsCommand.ts';

type Commands = typeof GameCommands;

const commands = (): Promise<Commands> => import('./gameCommands.ts');

function withGame(command: Command, whose: string): Command {
  return command
    .argument('<GAME>', `${READY_GAMES.map(({ id }) => id).join(', ')}, or a JSON file`)
    .addOption(setOption(whose))
    .addOption(
      numberOption(
        SPREAD,
        'read GAME as an auction, with values this share of each bid either side of it',
        'SHARE',
      ),
    )
    .addOption(numberOption(EPSILON, 'the gain from another bid that is small enough', 'AMOUNT'))
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(numberOption(TIME_LIMIT, 'stop each search then, with the best that it has found', 'SECONDS'))
    .option('--project <P>', 'keep the results in this project, created if it does not exist')
    .addHelpText('after', () => `\n${descriptionsText(READY_GAMES)}`);
}

export function addGameCommands(program: Command, root: string): void {
  withGame(
    program.command('equilibrium').description('find how bidders would bid under a payment rule'),
    'mechanism or of a ready-made game',
  )
    .option(
      '-m, --mechanism <MECHANISM>',
      'core if left out; vcg, pay-as-bid or the file of your own rule; repeat it to compare',
      collect,
    )
    .option('--json', JSON_HELP)
    .action(async (game: string, options: Parameters<Commands['equilibrium']>[2]) =>
      (await commands()).equilibrium(root, game, options),
    );

  withResults(
    withGame(
      program.command('rank-rules').description('rank the core rules by their equilibria on a game'),
      'ready-made game',
    ),
  )
    .addOption(shardOption())
    .action(async (game: string, options: Parameters<Commands['rankRules']>[2]) =>
      (await commands()).rankRules(root, game, options),
    );
}
