// Reads the small sheets beside a workbook's bids, row by row and by the titles of their columns.
import { parseTags } from '../../../shared/auction/packageText.ts';
import { at, InputError } from '../../../shared/input/errors.ts';
import { tidy } from '../../../shared/numbers/amounts.ts';
import { typedNumber } from '../../../shared/numbers/numberText.ts';
import { quote } from '../../../shared/text/wording.ts';
import { evidentCount } from '../table/counts.ts';
import { textOf } from '../table/grid.ts';
import type { Row } from '../table/grid.ts';
import { checkCell } from '../table/sheetMarks.ts';
import { rowsOf } from '../table/table.ts';
import { sameTitle } from '../table/titles.ts';
import { sheetGrid } from './sheetGrid.ts';
import { SHEETS } from './sheetTitles.ts';
import type { SheetName } from './sheetTitles.ts';
import type { Sheet, Workbook } from './workbook.ts';

/** One row of such a sheet. A blank cell gives undefined. */
class SheetRecord<Title extends string> {
  readonly place: string;
  private readonly row: Row;
  private readonly columns: ReadonlyMap<string, number>;

  constructor(sheet: string, row: Row, columns: ReadonlyMap<string, number>) {
    this.place = `the sheet ${quote(sheet)}, row ${row.line}`;
    this.row = row;
    this.columns = columns;
  }

  text(title: Title): string | undefined {
    const column = this.columns.get(title);
    if (column !== undefined) checkCell(this.row, column);
    return textOf(this.row, column) || undefined;
  }

  needed(title: Title): string {
    const text = this.text(title);
    if (text === undefined) throw new InputError(`the cell under ${quote(title)} is empty`);
    return text;
  }

  /** A percentage that was typed as text is read as a share. */
  number(title: Title): number | undefined {
    const [text, cell] = [this.text(title), this.row.cells[this.columns.get(title) ?? -1]];
    if (text === undefined || typeof cell === 'number') return text === undefined ? text : (cell as number);
    const figure = typedNumber(text.replace(/\s*%$/, ''), `figure under ${quote(title)}`);
    return text.endsWith('%') ? tidy(figure / 100) : figure;
  }

  neededNumber(title: Title): number {
    this.needed(title);
    return this.number(title) ?? 0;
  }

  names(title: Title): string[] | undefined {
    const text = this.text(title);
    return text === undefined ? text : parseTags(text);
  }

  flag(title: Title): boolean | undefined {
    const text = this.text(title);
    const count = text === undefined ? text : evidentCount(text);
    if (text !== undefined && count !== 0 && count !== 1)
      throw new InputError(`${quote(title)} must be Yes or No, not ${quote(text)}`);
    return text === undefined ? text : count === 1;
  }

  choice<Choice extends string>(title: Title, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(title);
    const choice = choices.find((each) => each.toLowerCase() === text?.toLowerCase());
    if (text === undefined || choice) return choice;
    throw new InputError(`${quote(title)} must be ${choices.map(quote).join(' or ')}, not ${quote(text)}`);
  }
}

export type RecordOf<Name extends SheetName> = SheetRecord<(typeof SHEETS)[Name][number]>;
export type FurtherSheets = { readonly [Name in SheetName]?: readonly RecordOf<Name>[] };

/** A column of this title is for people to read. */
const REMARK = /^(notes?|comments?|remarks?)$/i;

/** A sheet is taken for one of ours by its name, and by a header of which at least two titles and most are ours. */
async function recordsOf(
  workbook: Workbook,
  sheet: Sheet,
  name: SheetName,
): Promise<SheetRecord<string>[] | undefined> {
  const [header, ...rows] = await rowsOf(sheetGrid(workbook, sheet));
  const titles = (header as Row | undefined)?.cells.map(String) ?? [];
  const own = titles.map((title) => SHEETS[name].find((each) => sameTitle(each, title)));
  const strange = titles.filter((title, column) => title !== '' && !own[column] && !REMARK.test(title));
  const known = own.filter(Boolean).length;
  const isComplete =
    name === 'Limits' ||
    name === 'Holdings' ||
    known >= Math.min(SHEETS[name].length, name === 'Bands' ? 2 : 3);
  if (known < 2 || strange.length >= known || !isComplete) return undefined;
  if (strange.length > 0)
    throw new InputError(
      `the sheet ${quote(sheet.name)} has the unknown column ${quote(strange[0])}; its columns are ${SHEETS[name].join(', ')}`,
    );
  const columns = new Map(own.flatMap((title, column) => (title ? [[title, column] as const] : [])));
  return rows.map((row) => new SheetRecord(sheet.name, row, columns));
}

/** The further sheets that a workbook has, and which of its sheets they are. */
export async function furtherSheetsOf(
  workbook: Workbook,
): Promise<{ further: FurtherSheets; taken: Set<Sheet> }> {
  const [further, taken]: [Record<string, SheetRecord<string>[]>, Set<Sheet>] = [{}, new Set()];
  for (const name of Object.keys(SHEETS) as SheetName[]) {
    const sheet = workbook.sheets.find((each) => sameTitle(name, each.name.trim()));
    const records = sheet && (await recordsOf(workbook, sheet, name));
    if (!records) continue;
    further[name] = records;
    taken.add(sheet);
  }
  return { further, taken };
}

/** Reads each record, and places its fault in its row. */
export function mapRecords<Title extends string, Read>(
  records: readonly SheetRecord<Title>[] = [],
  read: (record: SheetRecord<Title>) => Read,
): Read[] {
  return records.map((record) => at(record.place, () => read(record)));
}
