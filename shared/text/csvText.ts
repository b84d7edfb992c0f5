import Papa from 'papaparse';

export type Cell = string | number | null;

/** Text that a spreadsheet would run as a formula, with any apostrophes already in front of it. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** The cell as a spreadsheet must get it to show it as it is. */
export function guarded(cell: Cell): Cell {
  return typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell;
}

/** CSV for spreadsheets: a byte-order mark so that Excel reads UTF-8, and no text that runs as a formula. */
export function csvText(rows: readonly (readonly Cell[])[]): string {
  return `\uFEFF${Papa.unparse(rows.map((row) => row.map(guarded)))}\r\n`;
}

/** Takes off the apostrophe that `guarded` adds. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
