import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../../shared/errors.ts';
import { COLUMN_ROLES, GOODS_SEPARATORS, SEPARATORS } from '../../../shared/importing.ts';
import type { ReadOption, ReadOptions } from '../../../shared/importing.ts';
import { typedUnits } from '../../../shared/numberText.ts';
import { quote } from '../../../shared/wording.ts';

function oneOf<T extends string>(what: string, choices: readonly T[], text: string): T {
  const choice = choices.find((each) => each === text.trim().toLowerCase());
  if (choice) return choice;
  throw new InputError(`${what} must be one of ${choices.join(', ')}, not ${quote(text)}`);
}

/** At the last sign, as a title or a good may have one of its own. */
function split(text: string): [name: string | null, value: string] {
  const equals = text.lastIndexOf('=');
  return [equals < 0 ? null : text.slice(0, equals), text.slice(equals + 1)];
}

function separatorOf(text: string): string {
  if (text === '\\t') return '\t';
  if (text.length === 1) return text;
  return SEPARATORS[oneOf('--separator', Object.keys(SEPARATORS) as (keyof typeof SEPARATORS)[], text)];
}

type Flags = {
  readonly [Key in ReadOption]: readonly [
    usage: string,
    help: string,
    parse: (text: string, earlier: ReadOptions[Key]) => ReadOptions[Key],
  ];
};

const FLAGS: Flags = {
  sheet: ['--sheet <NAME>', "a workbook's sheet, by name or number", (text) => text],
  encoding: ['--encoding <NAME>', 'such as windows-1250 or shift_jis', (text) => text.toLowerCase()],
  separator: ['--separator <MARK>', 'of cells: comma, semicolon, tab, bar or any character', separatorOf],
  decimal: [
    '--decimal <MARK>',
    'point or comma',
    (text) =>
      text === '.' || text === ','
        ? text
        : oneOf('--decimal', ['point', 'comma'], text) === 'point'
          ? '.'
          : ',',
  ],
  headerRow: [
    '--header-row <N>',
    "the header's line, or 0 for none",
    (text) => typedUnits(text, 'header row'),
  ],
  column: [
    '--column <COLUMN=ROLE>',
    `a column's title or letter, and one of ${COLUMN_ROLES.join(', ')}; may be repeated`,
    (text, earlier = []) => {
      const [column, role] = split(text);
      if (!column) throw new InputError(`--column takes COLUMN=ROLE, not ${quote(text)}`);
      return [...earlier, [column, oneOf("a column's role", COLUMN_ROLES, role)]];
    },
  ],
  goodsSeparator: [
    '--goods-separator <KIND>',
    `within a package: ${GOODS_SEPARATORS.join(', ')}`,
    (text) => oneOf('--goods-separator', GOODS_SEPARATORS, text),
  ],
  supply: [
    '--supply <GOOD=N>',
    "a good's supply, or N alone for every good without one; may be repeated",
    (text, earlier = []) => {
      const [good, units] = split(text);
      return [...earlier, [good, typedUnits(units, 'supply')]];
    },
  ],
};

const OPTIONS = Object.values(FLAGS).map(([usage, help, parse]) =>
  new Option(usage, help)
    .helpGroup('Reading the file, where it is not detected:')
    .argParser(parse as (text: string, earlier: unknown) => unknown),
);

/** The corrections that the import preview offers, for a command that reads an auction. */
export function withReading(command: Command): Command {
  for (const option of OPTIONS) command.addOption(option);
  return command;
}

export function flagHint(option: ReadOption): string {
  const [usage, help] = FLAGS[option];
  return `${usage.replace(/[<>]/g, '')}: ${help}`;
}
