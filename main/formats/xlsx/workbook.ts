import { cleanName } from '../../../shared/auction/validateAuction.ts';
import { LimitError, MOST } from '../../../shared/input/sizeLimits.ts';
import { unguarded } from '../../../shared/text/csvText.ts';
import { openArchive } from './archive.ts';
import type { Archive } from './archive.ts';
import { dateKindOf } from './dates.ts';
import type { DateKind } from './dates.ts';
import { applicationOf, elementsOf, linksOf, mainPartOf, noWorkbook } from './parts.ts';
import type { Link } from './parts.ts';
import { isFalse, isTrue, parse, unescaped } from './xml.ts';
import type { Attributes } from './xml.ts';

/** Each bid may have three texts of its own: a bidder, a package and an id. */
const MOST_TEXTS = 3 * MOST.bids;
/** These libraries sign their files. The others call themselves Microsoft Excel. */
const LIBRARY = /POI|SheetJS|Excelize|openpyxl/i;

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly texts: readonly string[];
  /** By a cell's style, how it shows its number as a date or a time, if it does. */
  readonly dateKinds: readonly (DateKind | undefined)[];
  /** Whether dates count from 1904 and not from 1900. */
  readonly from1904: boolean;
  /** Whether there is a sign that the writer did not calculate the formulas. */
  readonly mayHavePlaceholders: boolean;
  /** Whether Bidbench wrote the workbook, and no spreadsheet has saved it since. */
  readonly isExport: boolean;
}

/** A cell's text as the same cell of a CSV file would be read. A workbook writes a control as _x000D_. */
export function cellText(text: string): string {
  const plain = !text.includes('_')
    ? text
    : text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return unguarded(cleanName(plain));
}

async function textsOf(archive: Archive, part: string): Promise<string[]> {
  const texts: string[] = [];
  let [text, inText, inPhonetics] = ['', false, false];
  await parse(archive.read(part), {
    open(name) {
      inText = name === 't' && !inPhonetics;
      inPhonetics ||= name === 'rPh';
    },
    text: (piece) => {
      if (inText) text += piece;
    },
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

function sheetsOf(elements: readonly Attributes[], links: readonly Link[]): Sheet[] {
  const parts = new Map(links.filter(({ type }) => type === 'worksheet').map(({ id, part }) => [id, part]));
  return elements.flatMap((attributes): Sheet[] => {
    const part = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
    const hidden = /hidden/i.test(attributes.state ?? '');
    return part === undefined ? [] : [{ name: unescaped(attributes.name ?? ''), part, hidden }];
  });
}

function dateKindsOf(
  formats: readonly Attributes[],
  styles: readonly Attributes[],
): (DateKind | undefined)[] {
  const kinds = new Map(
    formats.map(({ numFmtId, formatCode = '' }) => [
      numFmtId,
      dateKindOf(Number(numFmtId), unescaped(formatCode)),
    ]),
  );
  return styles.map(({ numFmtId }) =>
    kinds.has(numFmtId) ? kinds.get(numFmtId) : dateKindOf(Number(numFmtId), undefined),
  );
}

/** A writer that does not calculate leaves the work to the spreadsheet that opens the file. */
const defersCalculation = ({ fullCalcOnLoad, calcOnSave, calcCompleted, calcMode }: Attributes): boolean =>
  isTrue(fullCalcOnLoad) || isFalse(calcCompleted) || (calcMode === 'manual' && isFalse(calcOnSave));

/** Bidbench's export defines the text format under this id. A spreadsheet renumbers it when it saves. */
const isExportsFormat = ({ numFmtId, formatCode }: Attributes): boolean =>
  formatCode === '@' && numFmtId === '100';

export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const archive = await openArchive(bytes);
  const main = await mainPartOf(archive);
  const [roots, sheets, properties, calculation] = await elementsOf(archive, main, [
    '/workbook',
    'sheets/sheet',
    'workbook/workbookPr',
    'workbook/calcPr',
  ]);
  if (roots.length === 0) throw noWorkbook();
  const links = await linksOf(archive, main);
  const partOf = (wanted: string): string | undefined =>
    links.find(({ type, part }) => type === wanted && archive.has(part))?.part;
  const [formats, styles] = await elementsOf(archive, partOf('styles'), ['numFmts/numFmt', 'cellXfs/xf']);
  const texts = partOf('sharedStrings');
  const application = await applicationOf(archive);
  return {
    archive,
    sheets: sheetsOf(sheets, links),
    texts: texts ? await textsOf(archive, texts) : [],
    dateKinds: dateKindsOf(formats, styles),
    from1904: properties.some(({ date1904 }) => isTrue(date1904)),
    mayHavePlaceholders: calculation.some(defersCalculation) || LIBRARY.test(application),
    isExport: application === '' && sheets[0]?.name === 'Bids' && formats.some(isExportsFormat),
  };
}
