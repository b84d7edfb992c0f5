import { InputError } from '../../../shared/errors.ts';
import { counted, listed, quote } from '../../../shared/wording.ts';
import { headOf } from '../table/header.ts';
import type { Head } from '../table/header.ts';
import { readTable, TABLE_OPTIONS } from '../table/tableReader.ts';
import type { Reader } from '../format.ts';
import { question } from '../problems.ts';
import { sheetGrid } from './sheetGrid.ts';
import type { SheetGrid } from './sheetGrid.ts';
import { openWorkbook } from './workbook.ts';
import type { Sheet } from './workbook.ts';

const MOST_SEARCHED = 50;

function sheetCalled(sheets: readonly Sheet[], given: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === given.trim().toLowerCase()) ??
    sheets.find((_, index) => String(index + 1) === given);
  if (sheet) return sheet;
  const names = listed(sheets.map(({ name }) => quote(name)));
  throw question(`there is no sheet ${quote(given)}; the workbook has ${names}`, 'sheet');
}

/** Reads the chosen sheet, or the first in sight that has a header of bids. */
export const xlsxReader: Reader<Buffer> = {
  format: 'an Excel workbook',
  takes: ['sheet', ...TABLE_OPTIONS],
  async read(bytes, context) {
    const { options, layout } = context;
    const workbook = await openWorkbook(bytes);
    const { sheets } = workbook;
    layout.sheets = sheets.map(({ name }) => name);
    const candidates =
      options.sheet === undefined
        ? sheets.filter(({ hidden }) => !hidden)
        : [sheetCalled(sheets, options.sheet)];
    const filled: { sheet: Sheet; grid: SheetGrid; head: Head }[] = [];
    for (const sheet of candidates.slice(0, MOST_SEARCHED)) {
      const grid = sheetGrid(workbook, sheet);
      const head = await headOf(grid, options);
      if (head.rows.length > 0) filled.push({ sheet, grid, head });
    }
    const most = Math.max(2, ...filled.map(({ head }) => head.named));
    const chosen = filled.find(({ head }) => head.named === most) ?? filled.at(0);
    if (!chosen)
      throw new InputError(options.sheet === undefined ? 'the workbook is empty' : 'the sheet is empty');
    const { sheet, grid, head } = chosen;
    layout.sheet = sheet.name;

    const { auction, warnings } = await readTable(head, context);
    const others = filled.filter((each) => each !== chosen).map((each) => quote(each.sheet.name));
    const notes = [
      others.length > 0 && `The sheet ${quote(sheet.name)} was read, and not ${listed(others)}.`,
      grid.marks.hiddenLines.size > 0 &&
        `The sheet hides ${counted(grid.marks.hiddenLines.size, 'row')}, which were read like the others.`,
    ].filter((note) => typeof note === 'string');
    return { auction, warnings: [...notes, ...warnings] };
  },
};
