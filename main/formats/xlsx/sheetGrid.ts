import { checkCount } from '../../../shared/input/sizeLimits.ts';
import { plainNumber } from '../../../shared/numbers/numberText.ts';
import type { Cell, Flaw, Grid, Row, SheetMarks } from '../table/grid.ts';
import { dateText, isoDateText } from './dates.ts';
import { calculatedColumns, formulaText, isInDoubt, isUncalculated } from './formulas.ts';
import { MarkCollector } from './marks.ts';
import type { StoredCell } from './storedCell.ts';
import { storedRows } from './storedRows.ts';
import type { StoredRow } from './storedRows.ts';
import { cellText } from './workbook.ts';
import type { Sheet, Workbook } from './workbook.ts';
import { damaged, isTrue } from './xml.ts';

const SHOWN_DIGITS = 15;
/** So many rows with so many blank cells each are a reason to measure the whole sheet. */
const [MANY_GAPS, LONG_GAP] = [500, 2000];
/** Some programs save a formula's error as a text result. */
const ERROR = /^#(N\/A|NAME\?|(NULL|DIV\/0|VALUE|REF|NUM|SPILL|CALC|ERROR)!)$/;

export interface SheetGrid extends Grid {
  /** Merges are cut to the filled part of the sheet, and hidden rows that are empty are left out. */
  readonly marks: SheetMarks;
}

interface Flawed {
  readonly flaw: Flaw;
  readonly text: string;
}

/**
 * A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3 to its user. A whole number stays as it is, since it may
 * be a long id, and so does every number that Bidbench exported.
 */
function asShown(number: number, stored: string, { isExport }: Workbook): number {
  if (stored.length <= SHOWN_DIGITS || isExport || Number.isInteger(number)) return number;
  return Number(number.toPrecision(SHOWN_DIGITS));
}

function valueOf({ type, style, value = '', formula }: StoredCell, workbook: Workbook): Cell | Flawed {
  if (value === '') return '';
  if (type === 's') {
    const text = workbook.texts[Number(value)] as string | undefined;
    if (text === undefined) throw damaged('a text is missing');
    return text;
  }
  const number = type === 'n' ? plainNumber(value.trim()) : undefined;
  if (number !== undefined) {
    const kind = workbook.dateKinds[style];
    if (kind) return { flaw: 'date', text: dateText(number, kind, workbook.from1904) };
    return asShown(number, value, workbook);
  }
  if (type === 'b') return isTrue(value.trim()) ? 'TRUE' : 'FALSE';
  const text = cellText(value);
  if (type === 'd') return { flaw: 'date', text: isoDateText(text) };
  return type === 'e' || (formula && ERROR.test(text)) ? { flaw: 'error', text } : text;
}

const widthOf = ({ cells }: StoredRow): number =>
  cells.reduce((width, { column }) => Math.max(width, column + 1), 0);

/** A cell far to the right pads its row with blanks, so a sheet with many is measured first. */
async function checkCells(batches: AsyncIterable<readonly StoredRow[]>): Promise<void> {
  let total = 0;
  for await (const rows of batches) for (const row of rows) checkCount((total += widthOf(row)), 'cells');
}

/** `trusted` has the columns whose zeros are real results. Without it, those of every column are. */
function rowOf(stored: StoredRow, workbook: Workbook, trusted: ReadonlySet<number> | undefined): Row {
  const { line } = stored;
  // An array that grows by itself keeps room for 16 more cells, which is most of a short row.
  const cells = new Array<Cell>(widthOf(stored)).fill('');
  let width = 0;
  let flaws: Map<number, Flaw> | undefined;
  for (const cell of stored.cells) {
    const { column, formula } = cell;
    const value: Cell | Flawed =
      formula && isInDoubt(cell) && isUncalculated(cell, stored, trusted?.has(column) ?? true)
        ? { flaw: 'uncalculated', text: `=${formulaText(formula, line, column)}` }
        : valueOf(cell, workbook);
    if (value === '') continue;
    width = Math.max(width, column + 1);
    cells[column] = typeof value === 'object' ? value.text : value;
    if (typeof value === 'object') (flaws ??= new Map()).set(column, value.flaw);
  }
  cells.length = width;
  return flaws ? { line, cells, flaws } : { line, cells };
}

export function sheetGrid(workbook: Workbook, sheet: Sheet): SheetGrid {
  const pieces = (): AsyncIterable<Buffer> => workbook.archive.read(sheet.part);
  const marks = { ...new MarkCollector().marks() };
  let hasReachedEnd = false;
  let trusted: Set<number> | undefined;

  const scan = async (visit: (row: Row) => boolean): Promise<void> => {
    const collector = hasReachedEnd ? undefined : new MarkCollector();
    let [total, gaps] = [0, 0];
    for await (const rows of storedRows(pieces(), collector)) {
      // This takes a pass of its own, which only a sheet with a possible placeholder pays for.
      if (workbook.mayHavePlaceholders && !trusted && rows.some(({ cells }) => cells.some(isInDoubt)))
        trusted = await calculatedColumns(storedRows(pieces()));
      if (!hasReachedEnd) Object.assign(marks, collector?.marks());
      for (const stored of rows) {
        const row = rowOf(stored, workbook, trusted);
        checkCount((total += row.cells.length), 'cells');
        if (row.cells.length - stored.cells.length > LONG_GAP && ++gaps === MANY_GAPS)
          await checkCells(storedRows(pieces()));
        if (row.cells.length > 0 && !visit(row)) return;
      }
    }
    hasReachedEnd = true;
  };
  return { place: (line) => `row ${line}`, scan, marks };
}
