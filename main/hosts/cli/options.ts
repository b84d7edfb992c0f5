import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../../shared/input/errors.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { DEFAULT_SEED, SEED, TIME_LIMIT, WORKERS } from '../../../shared/parameters/commonParameters.ts';
import { parseParameter } from '../../../shared/parameters/parameters.ts';
import type { NumberParameter } from '../../../shared/parameters/parameters.ts';
import { parseAssignment } from '../../engine/settings.ts';
import { DEFAULT_MECHANISM } from '../../mechanisms/mechanisms.ts';
import { withReading } from './readingOptions.ts';

const WHOLE = { kind: 'integer', label: '', help: '', default: null } as const;
export const PORT: NumberParameter = { ...WHOLE, key: 'port', min: 0, max: 65535 };
export const JSON_HELP = 'print JSON';

/** `--KEY N`, checked against the parameter's range. */
export function numberOption(parameter: NumberParameter, help: string, placeholder = 'N'): Option {
  const key = `--${parameter.key}`;
  return new Option(`${key} <${placeholder}>`, help).argParser((text) =>
    parseParameter({ ...parameter, key }, text),
  );
}

export function setOption(whose: string): Option {
  return new Option('--set <KEY=VALUE>', `set a parameter of the ${whose}; may be repeated`).argParser(
    (text, earlier?: ParameterValues): ParameterValues => ({
      ...earlier,
      ...Object.fromEntries([parseAssignment(text)]),
    }),
  );
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** `--KEY ID`, which may be repeated. */
export function idOption(key: string, help: string): Option {
  const parameter = { ...WHOLE, key: `--${key}`, min: 1, max: 1e15 };
  return new Option(`--${key} <ID>`, help).argParser((text, earlier: number[] = []) => [
    ...earlier,
    Number(parseParameter(parameter, text)),
  ]);
}

export function workersOption(): Option {
  return numberOption(WORKERS, 'threads to solve on; one a core, up to 8, if left out');
}

export function seedOption(): Option {
  return numberOption(SEED, 'the seed of every random draw').default(DEFAULT_SEED);
}

export function mechanismOption(help: string): Option {
  return new Option('-m, --mechanism <MECHANISM>', help).argParser((id, earlier?: string) => {
    if (earlier !== undefined) throw new InputError('only compare takes more than one mechanism');
    return id;
  });
}

/** For a command whose rules are named by id in a project or a description, which cannot choose their files. */
export function ruleFilesOption(): Option {
  return new Option('-m, --mechanism <FILE>', 'the file of your own payment rule; may be repeated').argParser(
    collect,
  );
}

export function withMechanism(
  command: Command,
  option = mechanismOption(
    `${DEFAULT_MECHANISM} if left out, or pay-as-bid for a tender; see "bidbench mechanisms"; or the file of your own payment rule`,
  ),
): Command {
  return command.addOption(option).addOption(setOption('mechanism'));
}

/** The file and the options of every command that solves. */
export function withSolving(command: Command, files = '<FILE>'): Command {
  return withReading(command)
    .argument(files, 'an auction in CSV, xlsx, JSON or CATS, or - for standard input')
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(numberOption(TIME_LIMIT, 'stop then, with what was found', 'SECONDS'))
    .option('--scenario <CHANGES>', 'a JSON file of changes to the auction', collect)
    .option('--without <BIDDER>', 'the scenario in which this bidder stays away', collect)
    .option('--project <P>', 'save the auction and the result in this project, created if it does not exist')
    .option('--json', JSON_HELP);
}

/** Adds a command whose first argument is a project. */
export function onProject(program: Command, name: string, description: string): Command {
  return program.command(name).description(description).argument('<PROJECT>');
}
