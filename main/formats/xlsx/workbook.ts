import path from 'node:path';
import { decode } from 'saxen';
import { unguarded } from '../../../shared/csvText.ts';
import { InputError } from '../../../shared/errors.ts';
import { LimitError, MOST } from '../../../shared/limits.ts';
import { cleanName } from '../../../shared/validateAuction.ts';
import { openArchive } from './archive.ts';
import type { Archive } from './archive.ts';

/** A bid has up to a bidder, a package and an id of its own. */
const MOST_TEXTS = 3 * MOST.bids;
const MOST_LISTED = 100_000;

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly texts: readonly string[];
  /** By a cell's style: whether it shows its number as a date or a time. */
  readonly isDate: readonly boolean[];
}

type Attributes = Partial<Record<string, string>>;

/** A cell's text as the same cell of a CSV file would be read. A workbook writes a control as _x000D_. */
export function cellText(text: string): string {
  const unescaped = text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  return unguarded(cleanName(unescaped));
}

/** The attributes of each element that is called `name` and lies in one called `parent`. */
async function elementsOf(
  archive: Archive,
  part: string,
  parent: string,
  name: string,
): Promise<Attributes[]> {
  const found: Attributes[] = [];
  const open: string[] = [];
  await archive.visit(part, {
    open(element, attributes) {
      if (element === name && open.at(-1) === parent && found.push(attributes()) > MOST_LISTED)
        throw new LimitError('the workbook has too many sheets or styles');
      open.push(element);
    },
    close: () => void open.pop(),
  });
  return found;
}

async function linksOf(
  archive: Archive,
  part: string,
): Promise<{ id?: string; type: string; part: string }[]> {
  const { dir, base } = path.posix.parse(part);
  const list = path.posix.join(dir, '_rels', `${base}.rels`);
  const links = archive.has(list) ? await elementsOf(archive, list, 'Relationships', 'Relationship') : [];
  return links.map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: path.posix.basename(Type),
    part: path.posix.resolve('/', dir, decode(Target)).slice(1),
  }));
}

async function textsOf(archive: Archive, part: string): Promise<string[]> {
  const texts: string[] = [];
  let [text, inText, inPhonetics] = ['', false, false];
  await archive.visit(part, {
    open(name) {
      inText = name === 't' && !inPhonetics;
      inPhonetics ||= name === 'rPh';
    },
    text: (piece) => void (inText && (text += piece)),
    close(name) {
      inText = false;
      inPhonetics &&= name !== 'rPh';
      if (text.length > MOST['characters in a row']) throw new LimitError('the workbook has too long a text');
      if (name !== 'si') return;
      if (texts.push(cellText(text)) > MOST_TEXTS) throw new LimitError('the workbook has too many texts');
      text = '';
    },
  });
  return texts;
}

async function dateStylesOf(archive: Archive, part: string): Promise<boolean[]> {
  const formats = await elementsOf(archive, part, 'numFmts', 'numFmt');
  const codes = new Map(
    formats.map(({ numFmtId, formatCode = '' }) => [numFmtId, decode(formatCode).slice(0, 255)]),
  );
  return (await elementsOf(archive, part, 'cellXfs', 'xf')).map(({ numFmtId = '' }) => {
    const code = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
    // The formats that are built in are known by their numbers alone.
    return code === undefined
      ? /^(1[4-9]|2[0-2]|4[5-7])$/.test(numFmtId)
      : /[dmyh]/i.test(code) && !/[#0]/.test(code);
  });
}

export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const archive = await openArchive(bytes);
  const main =
    (await linksOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (!main.endsWith('workbook.xml') || !archive.has(main))
    throw new InputError(
      'this is an archive or a document, and no xlsx workbook; save the sheet as xlsx or CSV',
    );
  const links = await linksOf(archive, main);
  const partOf = (wanted: string): string | undefined =>
    links.find(({ type, part }) => type === wanted && archive.has(part))?.part;
  const parts = new Map(links.filter(({ type }) => type === 'worksheet').map(({ id, part }) => [id, part]));
  const sheets = (await elementsOf(archive, main, 'sheets', 'sheet')).flatMap((attributes): Sheet[] => {
    const part = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
    const hidden = /hidden/i.test(attributes.state ?? '');
    return part === undefined ? [] : [{ name: decode(attributes.name ?? ''), part, hidden }];
  });
  const [texts, styles] = [partOf('sharedStrings'), partOf('styles')];
  return {
    archive,
    sheets,
    texts: texts ? await textsOf(archive, texts) : [],
    isDate: styles ? await dateStylesOf(archive, styles) : [],
  };
}
