import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../../shared/input/errors.ts';
import {
  COLUMN_ROLES,
  columnLetter,
  GOODS_SEPARATORS,
  ROW_ROLES,
  SEPARATORS,
  SHORTHANDS,
  WORD_OPTIONS,
} from '../../../shared/input/importing.ts';
import type { Question, ReadOption, ReadOptions, WordOption } from '../../../shared/input/importing.ts';
import { typedUnits } from '../../../shared/numbers/numberText.ts';
import { quote } from '../../../shared/text/wording.ts';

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

type Flag<Key extends ReadOption> = readonly [
  usage: string,
  help: string,
  parse: (text: string, earlier: ReadOptions[Key]) => ReadOptions[Key],
  /** The flag's arguments for a value, where they are not the value itself. */
  write?: (value: NonNullable<ReadOptions[Key]>) => string[],
];

type Flags = { readonly [Key in ReadOption]: Flag<Key> };

function wordFlag<Key extends WordOption>(key: Key, usage: string, help: string): Flag<Key> {
  const words: readonly string[] = WORD_OPTIONS[key];
  return [
    usage,
    `${help}: ${words.join(', ')}`,
    (text) => oneOf(usage.split(' ')[0], words, text) as ReadOptions[Key],
  ];
}

function rowsOf(text: string): NonNullable<ReadOptions['row']> {
  const [list, role] = split(text);
  const ranges = (list ?? '')
    .split(',')
    .map((range) => /^\s*([1-9]\d{0,8})(?:-([1-9]\d{0,8}))?\s*$/.exec(range));
  return ranges.map((range) => {
    if (!range || Number(range[2]) < Number(range[1]))
      throw new InputError(`--row takes LINES=ROLE, such as 2,5-7=ignore, not ${quote(text)}`);
    return [Number(range[1]), Number(range[2] ?? range[1]), oneOf("a row's role", ROW_ROLES, role)];
  });
}

const FLAGS: Flags = {
  format: wordFlag('format', '--format <FORMAT>', "the file's format"),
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
    (mark) => [mark === '.' ? 'point' : 'comma'],
  ],
  headerRow: [
    '--header-row <N>',
    "the header's line, or 0 for none",
    (text) => typedUnits(text, 'header row'),
  ],
  layout: wordFlag('layout', '--layout <LAYOUT>', 'how the bids are laid out'),
  column: [
    '--column <COLUMN=ROLE>',
    `a column's title or letter, and one of ${COLUMN_ROLES.join(', ')}; may be repeated`,
    (text, earlier = []) => {
      const [column, role] = split(text);
      if (!column) throw new InputError(`--column takes COLUMN=ROLE, not ${quote(text)}`);
      return [...earlier, [column, oneOf("a column's role", COLUMN_ROLES, role)]];
    },
    (columns) =>
      columns.map(
        ([column, role]) => `${typeof column === 'number' ? columnLetter(column) : column}=${role}`,
      ),
  ],
  row: [
    '--row <LINES=ROLE>',
    'lines such as 2,5-7, and bid or ignore; may be repeated',
    (text, earlier = []) => [...earlier, ...rowsOf(text)],
    (rows) =>
      Array.from(
        Map.groupBy(rows, ([, , role]) => role),
        ([role, ranges]) =>
          `${ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join()}=${role}`,
      ),
  ],
  goodsSeparator: [
    '--goods-separator <KIND>',
    `within a package: ${GOODS_SEPARATORS.join(', ')}; several as and,slash`,
    (text) => text.split(',').map((kind) => oneOf('--goods-separator', GOODS_SEPARATORS, kind)),
  ],
  shorthand: [
    '--shorthand <KIND>',
    `in packages: ${SHORTHANDS.join(', ')}, or one of them after no-; may be repeated`,
    (text, earlier = []) => [
      ...earlier,
      [oneOf('--shorthand', SHORTHANDS, text.replace(/^no-/i, '')), !/^no-/i.test(text)],
    ],
    (shorthands) => shorthands.map(([shorthand, isUsed]) => (isUsed ? shorthand : `no-${shorthand}`)),
  ],
  language: wordFlag('language', '--language <LANGUAGE>', 'of the bidders that the file gives none'),
  names: wordFlag(
    'names',
    '--names <RULE>',
    'names that differ only in case, spacing, accents or punctuation',
  ),
  fillDown: wordFlag('fillDown', '--fill-down <ANSWER>', 'whether a blank bidder is the one above'),
  emptyBids: wordFlag('emptyBids', '--empty-bids <RULE>', 'rows with a price and no goods'),
  merged: wordFlag('merged', '--merged <RULE>', 'which of its cells a merged count is for'),
  hiddenRows: wordFlag('hiddenRows', '--hidden-rows <RULE>', "a sheet's hidden rows"),
  repeats: wordFlag(
    'repeats',
    '--repeats <RULE>',
    "which of a bidder's bids on one package to keep from a history",
  ),
  kind: wordFlag('kind', '--kind <KIND>', 'of a table, where the highest or the lowest bids win'),
  supply: [
    '--supply <GOOD=N>',
    "a good's supply, or N alone for every good without one; may be repeated",
    (text, earlier = []) => {
      const [good, units] = split(text);
      return [...earlier, [good, typedUnits(units, 'supply')]];
    },
    (supplies) => supplies.map(([good, units]) => (good === null ? String(units) : `${good}=${units}`)),
  ],
};

const OPTIONS = Object.values(FLAGS).map(([usage, help, parse]) =>
  new Option(usage, help)
    .helpGroup('Reading the file, where it is not detected:')
    .argParser(parse as (text: string, earlier: unknown) => unknown),
);

/** The corrections that the import preview offers, for a command that reads an auction. */
export function withReading(command: Command): Command {
  command
    .option(
      '--with <FILE>',
      'further bids, such as a supplementary round; may be repeated',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option('--rules <RULES>', 'a rule set to apply to the bids, by its name or its file');
  for (const option of OPTIONS) command.addOption(option);
  return command;
}

/** In double quotes where they do, since every shell takes those. */
function shellWord(text: string): string {
  if (/^[\w.,=:/+-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

/** An answer as it is typed on the command line. */
export function flagsOf(answer: ReadOptions): string {
  const flags = (Object.keys(answer) as ReadOption[]).flatMap((key) => {
    const [usage, , , write] = FLAGS[key] as readonly [
      string,
      string,
      unknown,
      ((value: unknown) => string[])?,
    ];
    const values = write?.(answer[key]) ?? [String(answer[key])];
    return values.map((value) => `${usage.split(' ')[0]} ${shellWord(value)}`);
  });
  return flags.join(' ');
}

/** A refusal's lines, with the flags that answer each question under it. */
export function refusalLines(
  message: string,
  asks: readonly ReadOption[],
  questions: readonly Question[],
): string[] {
  const answered = new Set(
    questions.flatMap(({ choices }) => choices.flatMap(({ answer }) => Object.keys(answer))),
  );
  const choicesUnder = (line: string): string[] =>
    (questions.find(({ text }) => line.endsWith(text))?.choices ?? []).flatMap(
      ({ label, answer, example }) => [
        `  Use ${flagsOf(answer)}: ${label}`,
        ...(example ? [`      ${example}`] : []),
      ],
    );
  const hints = asks
    .filter((option) => !answered.has(option) || option === 'supply')
    .map((option) => `Use ${FLAGS[option][0].replace(/[<>]/g, '')}: ${FLAGS[option][1]}`);
  return [...message.split('\n').flatMap((line) => [line, ...choicesUnder(line)]), ...hints];
}
