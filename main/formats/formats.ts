import path from 'node:path';
import { InputError } from '../../shared/input/errors.ts';
import type { Format, Layout, ReadOption, ReadOptions } from '../../shared/input/importing.ts';
import { checkFileSize } from '../../shared/input/sizeLimits.ts';
import { decode } from './decode.ts';
import { noteTaken } from './format.ts';
import type { FileContext, KnownNames, Reader, Reading } from './format.ts';
import { FileProblems, question } from './problems.ts';
import { likelyFormat } from './sniff.ts';
import { weigh } from './weigh.ts';

export const ZIP = '504b0304';

const OPTION_NAMES: Record<Exclude<ReadOption, 'format'>, string> = {
  sheet: 'sheet',
  encoding: 'encoding',
  separator: 'separator',
  decimal: 'decimal mark',
  headerRow: 'header row',
  layout: 'layout',
  column: "columns' roles",
  row: "rows' roles",
  goodsSeparator: 'separator of goods',
  shorthand: 'shorthand',
  language: 'language',
  names: 'rule for like names',
  fillDown: 'rule for blank bidders',
  emptyBids: 'rule for rows without goods',
  merged: 'rule for merged cells',
  hiddenRows: 'rule for hidden rows',
  repeats: 'rule for repeated bids',
  kind: 'kind of auction',
  supply: 'supplies',
};

/** Readers are loaded on demand, since their libraries can take longer to load than a run takes. */
const TEXT_READERS: Record<Exclude<Format, 'xlsx'>, () => Promise<Reader>> = {
  csv: async () => (await import('./csv/csvReader.ts')).csvReader,
  json: async () => (await import('./jsonReader.ts')).jsonReader,
  cats: async () => (await import('./catsReader.ts')).catsReader,
  sats: async () => (await import('./satsReader.ts')).satsReader,
  plain: async () => (await import('./plain/plainReader.ts')).plainReader,
};

async function readWith<Content>(
  format: Format,
  reader: Reader<Content>,
  content: Content,
  context: FileContext,
): Promise<Reading> {
  const { layout, options } = context;
  const takes: ReadOption[] = [
    'format',
    ...(format === 'xlsx' ? [] : ['encoding' as const]),
    ...reader.takes,
  ];
  Object.assign(layout, { format: reader.format, takes });
  noteTaken(context, { format });
  const reading = weigh(await reader.open(content, context), context);
  const idle = (Object.keys(OPTION_NAMES) as (keyof typeof OPTION_NAMES)[])
    .filter((option) => options[option] !== undefined && !takes.includes(option))
    .map((option) => `The file is ${reader.format}, so the ${OPTION_NAMES[option]} given went unused.`);
  return { ...reading, warnings: [...reading.warnings, ...idle] };
}

/** A table's title can look like another format, so a text that fails as that is tried as a table. */
async function readText(text: string, context: FileContext): Promise<Reading> {
  const { options, layout } = context;
  if (options.format === 'xlsx') throw question('this is text, and no xlsx workbook', 'format');
  const isTable = options.separator !== undefined || options.column !== undefined;
  const format = options.format ?? (isTable ? 'csv' : likelyFormat(text));
  const { encoding } = layout;
  try {
    return await readWith(format, await TEXT_READERS[format](), text, context);
  } catch (error) {
    if (!(error instanceof InputError) || options.format || format === 'csv') throw error;
    const { csvReader, showsHeader } = await import('./csv/csvReader.ts');
    if (!(await showsHeader(text, options))) throw error;
    for (const key of Object.keys(layout)) delete layout[key as keyof Layout];
    layout.encoding = encoding;
    return readWith('csv', csvReader, text, context);
  }
}

async function readContent(bytes: Buffer, context: FileContext): Promise<Reading> {
  checkFileSize(bytes.length);
  if (bytes.toString('hex', 0, 4) === ZIP) {
    if ((context.options.format ?? 'xlsx') !== 'xlsx')
      throw question('this is a workbook or another archive, and no text', 'format');
    return readWith('xlsx', (await import('./xlsx/xlsxReader.ts')).xlsxReader, bytes, context);
  }
  const { text, encoding, warnings } = decode(bytes, context.options.encoding);
  context.layout.encoding = encoding;
  if (!/\S/.test(text)) throw new InputError('the file is empty');
  // Text copied from a message may come inside its code fence.
  const reading = await readText(text.startsWith('```') ? text.replace(/^```\w*$/gm, '') : text, context);
  return { ...reading, warnings: [...warnings, ...reading.warnings] };
}

/** Reads an auction in whichever format its content is in, noting in `layout` how it took the file. */
export async function readAuction(
  bytes: Buffer,
  fileName: string,
  options: ReadOptions = {},
  layout: Layout = {},
  known?: KnownNames,
): Promise<Reading> {
  const name = path.parse(fileName).name.trim() || 'Auction';
  try {
    return await readContent(bytes, { name, options, layout, known });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { problems, asks, questions } = FileProblems.from(error);
    throw new FileProblems(problems, asks, questions, fileName);
  }
}
