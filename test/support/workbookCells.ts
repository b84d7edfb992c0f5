import { sheetGrid } from '../../main/formats/xlsx/sheetGrid.ts';
import { openWorkbook } from '../../main/formats/xlsx/workbook.ts';
import { rawRow, rawWorkbook } from './workbooks.ts';

export async function scanned(bytes) {
  const workbook = await openWorkbook(bytes);
  const grid = sheetGrid(workbook, workbook.sheets[0]);
  const rows = [];
  await grid.scan((row) => rows.push(row) > 0);
  return { grid, rows };
}

/** Each row's cells, with a flawed one written as "flaw: text". */
export const cellsIn = async (bytes) =>
  (await scanned(bytes)).rows.map(({ cells, flaws }) =>
    cells.map((cell, column) => (flaws?.has(column) ? `${flaws.get(column)}: ${cell}` : cell)),
  );
export const cellsOf = (rows, more) => cellsIn(rawWorkbook(rows.map(rawRow).join(''), more));
export const cellOf = async (cell, more) => (await cellsOf([['P', cell]], more))[0][1] ?? '';
