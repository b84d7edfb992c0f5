import { checkCount } from '../../../shared/limits.ts';
import { plainNumber } from '../../../shared/numberText.ts';
import type { Cell, Grid, Row } from '../table/grid.ts';
import { damaged } from './archive.ts';
import { cellText } from './workbook.ts';
import type { Sheet, Workbook } from './workbook.ts';

const MOST_COLUMNS = 16_384;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAY = 86_400_000;

export interface SheetGrid extends Grid {
  /** The hidden rows that have been visited. */
  readonly hidden: ReadonlySet<number>;
}

interface RawCell {
  readonly type?: string;
  readonly style?: string;
  value: string;
  formula?: string;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++)
    column = column * 26 + (reference.charCodeAt(index) & 31);
  return column - 1;
}

/** As text, so that a price which a spreadsheet has turned into a date is refused. */
function dateText(days: number): string {
  const date = new Date(DAY_ZERO + Math.round(days * DAY));
  if (Number.isNaN(date.getTime())) return '#DATE!';
  const [day, time] = date.toISOString().split('T');
  return days < 1 ? time.slice(0, 5) : Number.isInteger(days) ? day : `${day} ${time.slice(0, 5)}`;
}

function valueOf({ type = 'n', style, value, formula }: RawCell, { texts, isDate }: Workbook): Cell {
  // A formula that was never calculated must not pass for an empty cell.
  if (value === '') return formula !== undefined && type !== 'str' ? `=${formula}` : '';
  if (type === 'b') return value === '1' || value === 'true' ? 'TRUE' : 'FALSE';
  if (type === 's') {
    const text = texts[Number(value)] as string | undefined;
    if (text === undefined) throw damaged('a text is missing');
    return text;
  }
  const number = type === 'n' ? plainNumber(value.trim()) : undefined;
  if (number === undefined) return cellText(value);
  return isDate[Number(style)] ? dateText(number) : number;
}

export function sheetGrid(workbook: Workbook, sheet: Sheet): SheetGrid {
  const hidden = new Set<number>();
  const scan = (visit: (row: Row) => boolean): Promise<void> => {
    let cells: Cell[] = [];
    let cell: RawCell = { value: '' };
    let field: 'value' | 'formula' | undefined;
    let [line, column, rows, total] = [0, -1, 0, 0];
    let [isHidden, inPhonetics, done] = [false, false, false];
    const endCell = (): void => {
      const value = valueOf(cell, workbook);
      if (value === '') return;
      if (column < 0 || column >= MOST_COLUMNS) throw damaged('a cell is outside the sheet');
      while (cells.length < column) cells.push('');
      cells[column] = value;
    };
    const endRow = (): void => {
      checkCount(++rows, 'lines');
      checkCount((total += cells.length), 'cells');
      if (cells.length === 0 || done) return;
      if (isHidden) hidden.add(line);
      done = !visit({ line, cells });
    };
    return workbook.archive.visit(sheet.part, {
      open(name, attributes) {
        if (name === 'c') {
          const { r, t, s } = attributes();
          column = r === undefined ? column + 1 : columnOf(r);
          cell = { type: t, style: s, value: '', formula: undefined };
        } else if (name === 'v' || (name === 't' && !inPhonetics)) field = 'value';
        else if (name === 'f') [field, cell.formula] = ['formula', ''];
        else if (name === 'rPh') inPhonetics = true;
        else if (name === 'row') {
          const { r, hidden = '' } = attributes();
          line = Math.max(line + 1, Number(r) || 0);
          [cells, column, isHidden] = [[], -1, hidden === '1' || hidden === 'true'];
        }
      },
      text(text) {
        if (field) checkCount((cell[field] += text).length, 'characters in a row');
      },
      close(name) {
        field = undefined;
        if (name === 'c') endCell();
        else if (name === 'row') endRow();
        else if (name === 'rPh') inPhonetics = false;
      },
      done: () => done,
    });
  };
  return { place: (line) => `row ${line}`, scan, hidden };
}
