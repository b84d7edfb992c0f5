import path from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { Layout, ReadOption, ReadOptions } from '../../shared/importing.ts';
import { checkFileSize } from '../../shared/limits.ts';
import { decode } from './decode.ts';
import type { KnownNames, ReadContext, Reader, Reading } from './format.ts';
import { FileProblems } from './problems.ts';

const ZIP = '504b0304';
const SNIFFED = 2 ** 20;

const OPTION_NAMES: Record<ReadOption, string> = {
  sheet: 'sheet',
  encoding: 'encoding',
  separator: 'separator',
  decimal: 'decimal mark',
  headerRow: 'header row',
  column: "columns' roles",
  goodsSeparator: 'separator of goods',
  supply: 'supplies',
};

/** Loaded on demand, since a reader's libraries can take longer to load than a run takes. */
async function readerOf(text: string, options: ReadOptions): Promise<Reader> {
  const head = text.trimStart().slice(0, SNIFFED);
  const [first = '', second = ''] = head
    .split('\n', 1000)
    .map((line) => line.split('%', 1)[0].trim())
    .filter((line) => line !== '' && !/^(#|\/\/)/.test(line));
  // A table may start with a package, as in "{A, B}" or "[1, 2]", so a bracket alone does not make JSON.
  const isTable = options.separator !== undefined || options.column !== undefined;
  if (!isTable) {
    if (first.startsWith('[') && /"(licen[cs]es|quantities|bidder)"\s*:/.test(head))
      return (await import('./satsReader.ts')).satsReader;
    if (/^(\{|\/\*|\[\s*([[{\]"\d]|$))/.test(first)) return (await import('./jsonReader.ts')).jsonReader;
    const isCatsRow = (line: string): boolean => /^\d+\s[\d\s.,e+-]*#$/i.test(line);
    if (/^(goods|bids|dummy)[\s:=]+-?\d\S*$/i.test(first) || isCatsRow(first) || isCatsRow(second))
      return (await import('./catsReader.ts')).catsReader;
    if (/^\d[\d.,e+-]*\s[\d\s]+$/i.test(first)) return (await import('./plainReader.ts')).plainReader;
  }
  return (await import('./csv/csvReader.ts')).csvReader;
}

async function readWith<Content>(
  reader: Reader<Content>,
  content: Content,
  context: ReadContext,
): Promise<Reading> {
  const { layout, options } = context;
  const takes = typeof content === 'string' ? ['encoding' as const, ...reader.takes] : reader.takes;
  Object.assign(layout, { format: reader.format, takes });
  const { auction, warnings } = await reader.read(content, context);
  const idle = (Object.keys(OPTION_NAMES) as ReadOption[])
    .filter((option) => options[option] !== undefined && !takes.includes(option))
    .map((option) => `The file is ${reader.format}, so the ${OPTION_NAMES[option]} given went unused.`);
  return { auction, warnings: [...warnings, ...idle] };
}

async function readContent(bytes: Buffer, context: ReadContext): Promise<Reading> {
  checkFileSize(bytes.length);
  if (bytes.toString('hex', 0, 4) === ZIP)
    return readWith((await import('./xlsx/xlsxReader.ts')).xlsxReader, bytes, context);
  const { text, encoding, warnings } = decode(bytes, context.options.encoding);
  context.layout.encoding = encoding;
  if (!/\S/.test(text)) throw new InputError('the file is empty');
  // Text copied from a message may come inside its code fence.
  const body = text.startsWith('```') ? text.replace(/^```\w*$/gm, '') : text;
  const reading = await readWith(await readerOf(body, context.options), body, context);
  return { auction: reading.auction, warnings: [...warnings, ...reading.warnings] };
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
    const { problems, asks } = FileProblems.from(error);
    throw new FileProblems(problems, asks, fileName);
  }
}
