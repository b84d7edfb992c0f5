import type { Command } from 'commander';
import type { Auction } from '../../../../shared/auction/auction.ts';
import type { RunSettings } from '../../../../shared/project/project.ts';
import { fieldsOf } from '../../../../shared/studies/fields.ts';
import type { Question } from '../../../../shared/studies/studies.ts';
import type { Study, StudyCommand } from '../../../studies/study.ts';
import { collect, JSON_HELP, mechanismOption, seedOption, withMechanism, withSolving } from '../options.ts';
import { withReading } from '../readingOptions.ts';
import type { compare } from './compareCommand.ts';
import { addField } from './fieldArguments.ts';
import type { StudyOptions } from './studyCommands.ts';

function withSeveralMechanisms(command: Command): Command {
  const option = mechanismOption('one to compare, such as vcg or core:distance=l1; repeat it');
  return withMechanism(command, option.argParser(collect).makeOptionMandatory());
}

/** A study of runs makes those runs first, so its command takes their mechanisms. */
function withRunsOf(command: Command, { about }: Study, { mechanism }: StudyCommand): void {
  if (about === 'runs') withSeveralMechanisms(command);
  if (about === 'run')
    withMechanism(command, mechanism && mechanismOption(`${mechanism.help}; ${mechanism.usual} if left out`));
}

function addStudyCommand(program: Command, root: string, study: Study, described: StudyCommand): void {
  const command = program.command(described.name ?? study.kind).description(described.summary);
  if (described.brief) withReading(command).argument('<FILE>');
  else withSolving(command);
  withRunsOf(command, study, described);
  const readers = fieldsOf(study.input).map((field) => ({ key: field.key, read: addField(command, field) }));
  if (described.brief) command.addOption(seedOption()).option('--json', JSON_HELP);
  const questionFor = (auction: Auction, settings: RunSettings): Question => ({
    kind: study.kind,
    ...Object.fromEntries(readers.map(({ key, read }) => [key, read(auction, settings)])),
  });
  command.action(async (file: string) =>
    (await import('./studyCommands.ts')).answer(root, file, command.opts<StudyOptions>(), study, questionFor),
  );
}

export function addStudyCommands(program: Command, root: string, studies: readonly Study[]): void {
  for (const study of studies) if (study.command) addStudyCommand(program, root, study, study.command);
}

/** Unlike a study's command, `compare` takes several scenarios, and goes on when a run fails. */
export function addCompareCommand(program: Command, root: string): void {
  const command = program
    .command('compare')
    .description('run several mechanisms side by side, on the auction and on any scenarios');
  withSeveralMechanisms(withSolving(command)).action(
    async (file: string, options: Parameters<typeof compare>[2]) =>
      (await import('./compareCommand.ts')).compare(root, file, options),
  );
}
