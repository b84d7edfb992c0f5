import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../../../shared/input/errors.ts';
import { EXPERIMENT_SIZES, MOST_CELLS } from '../../../../shared/studies/experiment.ts';
import { quote } from '../../../../shared/text/wording.ts';
import type { Shard } from '../../../studies/experiments/plan.ts';
import { idOption, JSON_HELP, ruleFilesOption, workersOption } from '../options.ts';
import type * as ExperimentCommands from './experimentCommands.ts';

type Commands = typeof ExperimentCommands;
const commands = (): Promise<Commands> => import('./experimentCommands.ts');

function shardOf(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_CELLS) return { index, count };
  throw new InputError(`--shard takes I/N, with I from 1 to N, not ${quote(text)}`);
}

const sizeOption = (): Option =>
  new Option('--size <SIZE>', 'of a ready-made experiment').choices(EXPERIMENT_SIZES).default('quick');
export const shardOption = (): Option =>
  new Option('--shard <I/N>', 'run only this share of the cells').argParser(shardOf);

export const withResults = (command: Command): Command =>
  command
    .option('--csv <OUT>', 'also write a row for each cell, as CSV unless OUT ends in .xlsx or .json')
    .option('--json', JSON_HELP);

export function addExperimentCommands(program: Command, root: string): void {
  withResults(program.command('experiment').description('run or resume an experiment, and print its results'))
    .argument('<SPEC>', 'a JSON description, or the id of a ready-made one; see "bidbench experiments"')
    .requiredOption('--project <P>', 'keep its cells in this project, created if it does not exist')
    .addOption(shardOption())
    .addOption(ruleFilesOption())
    .addOption(sizeOption())
    .addOption(workersOption())
    .action(async (spec: string, options: Parameters<Commands['experiment']>[2]) =>
      (await commands()).experiment(root, spec, options),
    );

  program
    .command('experiments')
    .description("list the papers' experiments, or print the description of one")
    .argument('[ID]')
    .addOption(sizeOption())
    .action(async (...args: Parameters<Commands['listReadyMade']>) =>
      (await commands()).listReadyMade(...args),
    );

  program
    .command('merge')
    .description("gather projects' experiments and cells in one, and say which shards are missing")
    .argument('<OUT>', 'a project, created if it does not exist')
    .argument('<PROJECT...>')
    .action(async (target: string, sources: string[]) => (await commands()).merge(root, target, sources));

  withResults(program.command('results').description("print the results of a project's experiment"))
    .argument('<PROJECT>')
    .option('--experiment <NAME>', 'the latest if left out')
    .addOption(idOption('open', 'instead, repeat this cell as an ordinary run; may be repeated'))
    .addOption(ruleFilesOption())
    .action(async (file: string, options: Parameters<Commands['results']>[2]) =>
      (await commands()).results(root, file, options),
    );
}
