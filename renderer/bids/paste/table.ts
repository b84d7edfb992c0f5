// Parts pasted text into cells, and finds the column of each.
import Papa from 'papaparse';
import { writtenNumber } from '../../../shared/numbers/numberText.ts';
import { unguarded } from '../../../shared/text/csvText.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { Entry, SheetColumn } from '../sheet.ts';
import { inRow, PasteError } from './paste.ts';
import type { Paste, Table } from './paste.ts';

/** The comma is last, because a cell of the others' tables may hold one. */
const OTHER_SEPARATORS = [';', '|', ','];
const SAMPLED_ROWS = 200;

export const IMPORT_INSTEAD = 'To import a table of another shape, paste it outside the grids.';

export const isBlank = (cell: string): boolean => cell.trim() === '';

export function isNumber(cell: string): boolean {
  return (writtenNumber(cell.trim(), '.') ?? writtenNumber(cell.trim(), ',')) !== undefined;
}

export function split(text: string, separator: string): string[][] {
  const config = { delimiter: separator, newline: '\n' } as const;
  const { data, errors } = Papa.parse<string[]>(text, config);
  // Spreadsheets do not escape the quotes in a cell such as "A + B" + C.
  return errors.length === 0 ? data : Papa.parse<string[]>(text, { ...config, fastMode: true }).data;
}

/** Text without tabs is one column, unless another separator makes rows of it. */
export function tableOf(pasted: string, isRow: (cells: string[], line: string) => boolean): Table {
  // Spreadsheets end even a single cell with a line break.
  const text = pasted.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const sample = text.split('\n', SAMPLED_ROWS).join('\n');
  const makesRows = (separator: string): boolean =>
    split(sample, separator).some((cells) => cells.length > 1 && isRow(cells, cells.join(separator)));
  const separator = (text.includes('\t') ? undefined : OTHER_SEPARATORS.find(makesRows)) ?? '\t';
  const isLone = separator === '\t' && !/[\t\n]/.test(text);
  return { separator, rows: isLone ? [[text.trim()]] : split(text, separator) };
}

export function isLoneCell({ rows }: Table): boolean {
  return rows.length === 1 && rows[0].length === 1;
}

/** A unit in brackets, as in "Price (€)", is no part of a title. */
export function columnTitled<Row>(
  cell: string,
  columns: readonly SheetColumn<Row>[],
): SheetColumn<Row> | undefined {
  const title = cell
    .trim()
    .replace(/\s*\(\D*\)$/, '')
    .toLowerCase();
  return columns.find((column) => column.title.toLowerCase() === title || column.aliases?.includes(title));
}

/** The first row, if it names a column and holds no number. */
export function headerOf<Row>(
  { rows }: Table,
  columns: readonly SheetColumn<Row>[],
): readonly string[] | undefined {
  const [first] = rows;
  const isHeader =
    rows.length > 1 && first.some((cell) => columnTitled(cell, columns)) && !first.some(isNumber);
  return isHeader ? first : undefined;
}

function columnsUnder<Row>(header: readonly string[], { columns, place }: Paste<Row>): SheetColumn<Row>[] {
  const titles = header.slice(0, header.findLastIndex((cell) => !isBlank(cell)) + 1);
  const titled = titles.map((title) => columnTitled(title, columns));
  // People have many words for the first column, which holds names.
  if (place === 0 && !titled.includes(columns[0])) titled[0] ??= columns[0];
  return titled.map((column, index) => {
    if (column && titled.indexOf(column) === index) return column;
    const known = columns.map(({ title }) => title).join(', ');
    throw new PasteError([`the copied column ${quote(titles[index])} has no place among ${known}`]);
  });
}

/**
 * Spreads the cells down over the targets and then into new rows. They go under the titles of their header,
 * or else rightward from where the paste starts. Blank cells keep their places.
 */
export function entriesOf<Row>(table: Table, paste: Paste<Row>): Entry[] {
  const header = headerOf(table, paste.columns);
  const columns = header ? columnsUnder(header, paste) : paste.columns.slice(paste.place);
  if (columns.every((column) => column.readOnly))
    throw new PasteError([`the column ${columns[0].title} cannot be changed`]);
  const skipped = header ? 1 : 0;
  return table.rows.slice(skipped).flatMap((cells, offset) => {
    const row = isLoneCell(table) ? undefined : skipped + offset + 1;
    if (!cells.slice(columns.length).every(isBlank)) {
      const titles = columns.map(({ title }) => title).join(', ');
      throw new PasteError([inRow(row, `there are more cells than the columns ${titles}`)], IMPORT_INSTEAD);
    }
    const index = paste.targets.at(offset);
    if (index === undefined && cells.every(isBlank)) return [];
    const typed = columns
      .slice(0, cells.length)
      .flatMap((column, place) => (column.readOnly ? [] : [[column.key, unguarded(cells[place])] as const]));
    return [{ index, row, cells: Object.fromEntries(typed) }];
  });
}
