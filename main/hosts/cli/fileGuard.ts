// No command writes over a file that it reads. A command's usage says which is which, by its placeholders.
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../shared/input/errors.ts';
import { isSameFile } from '../../workbench/files/sameFile.ts';

interface FileUse {
  readonly file: string;
  readonly placeholder: string;
}

const OUTPUT = 'OUT';
/** `--project` is made if it does not exist. If it names the input, it is refused for not being a project. */
const NEW_OR_OLD_PROJECT = 'P';

/** What a file is to its command, as a message says it. */
const ROLES: Partial<Record<string, string>> = {
  FILE: 'the input',
  IN: 'the input',
  CHANGES: 'the scenario',
  SPEC: 'the description',
  GAME: 'the game',
  WORLD: 'the input',
  DESIGN: 'the design',
  OUTCOME: 'the outcome',
  RULES: 'the rule set',
  PROJECT: 'a project',
  OTHER: 'a project',
  [NEW_OR_OLD_PROJECT]: 'a project',
  [OUTPUT]: 'another output',
};

function filesOf(command: Command): FileUse[] {
  const given: [placeholder: string, value: unknown][] = [
    ...command.registeredArguments.map((argument, index): [string, unknown] => [
      argument.name(),
      command.processedArgs[index],
    ]),
    ...command.options.map((option): [string, unknown] => [
      /<(\w+)/.exec(option.flags)?.[1] ?? '',
      command.getOptionValue(option.attributeName()),
    ]),
  ];
  return given
    .filter(([placeholder]) => Object.hasOwn(ROLES, placeholder))
    .flatMap(([placeholder, value]) =>
      [value].flat().flatMap((file) => (typeof file === 'string' ? { placeholder, file } : [])),
    );
}

export function ensureSpared(file: string, output: string, role = 'the input'): void {
  if (isSameFile(output, file))
    throw new InputError(
      `${output} would write over ${role}${file === output ? '' : `, ${file}`}; give the output another name`,
    );
}

/** A hook for every command. */
export function guardFiles(_program: Command, command: Command): void {
  // `merge` only adds cells to its output, which may be among its sources, as in `merge all.bidbench *.bidbench`.
  if (command.name() === 'merge') return;
  const atStake = filesOf(command).filter(
    ({ file, placeholder }) => [OUTPUT, NEW_OR_OLD_PROJECT].includes(placeholder) || existsSync(file),
  );
  for (const output of atStake.filter(({ placeholder }) => placeholder === OUTPUT)) {
    for (const other of atStake.filter((each) => each !== output))
      ensureSpared(other.file, output.file, ROLES[other.placeholder]);
  }
}
