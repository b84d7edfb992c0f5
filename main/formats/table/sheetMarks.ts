// What a workbook's hidden, merged and faulty cells mean for its bids.
import { InputError } from '../../../shared/input/errors.ts';
import { columnLetter } from '../../../shared/input/importing.ts';
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import { counted, quote } from '../../../shared/text/wording.ts';
import { noteTaken } from '../format.ts';
import type { ReadContext } from '../format.ts';
import { linesText } from '../lineRanges.ts';
import { filledCells, textOf } from './grid.ts';
import type { Cell, Grid, Merge, Row } from './grid.ts';

/** As a spreadsheet shows a failed formula, in the languages that it most often has. CSV keeps the text. */
const ERROR_TEXT =
  /^(#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|NV|BEZUG!|WERT!|ZAHL!|VALEUR!|NOM\?|N\/D|¡REF!|¡VALOR!|#+)|Err:\d{3})$/;

const cellName = (column: number, line: number): string => `${columnLetter(column)}${line}`;

/** Refuses a cell that holds an error or a formula without a value, or a date where `isAmount`. */
export function checkCell(row: Row, column: number, isAmount = false): void {
  const text = row.cells[column];
  if (typeof text !== 'string') return;
  const flaw = row.flaws?.get(column);
  if (flaw === undefined && !(/^[#E]/.test(text) && ERROR_TEXT.test(text))) return;
  const cell = cellName(column, row.line);
  if (flaw === 'uncalculated')
    throw new InputError(
      `${cell} holds a formula that was never calculated (${quote(text)}); open the workbook in a spreadsheet, recalculate it and save it, so that its formulas have values`,
    );
  if (flaw !== 'date')
    throw new InputError(`${cell} holds an error (${quote(text)}); mend it in the spreadsheet`);
  if (isAmount)
    throw new InputError(
      `${cell} is a date (${quote(text)}), and so is not a number; type it again in a cell formatted as a number`,
    );
}

export function withoutHiddenRows(rows: Row[], grid: Grid, context: ReadContext): Row[] {
  const { options, findings } = context;
  const isHidden = ({ line }: Row): boolean => grid.marks?.hiddenLines.has(line) ?? false;
  const lines = rows.filter(isHidden).map(({ line }) => line);
  if (lines.length === 0) return rows;
  noteTaken(context, { hiddenRows: options.hiddenRows ?? 'read' });
  if (options.hiddenRows === undefined)
    findings.doubt({
      place: grid.place(lines[0]),
      line: lines[0],
      cause: `the sheet hides ${counted(lines.length, 'row')}, which may or may not count (${linesText('row', lines, 5)})`,
      choices: [
        { label: 'read the hidden rows like the others', answer: { hiddenRows: 'read' } },
        { label: 'leave the hidden rows out', answer: { hiddenRows: 'skip' } },
      ],
    });
  return options.hiddenRows === 'skip' ? rows.filter((row) => !isHidden(row)) : rows;
}

/** A header of two rows has "Bidder" merged down through both, and the goods' names in the lower one. */
export function withMergedTitles(header: Row, rows: readonly Row[], { marks }: Grid): Row {
  const tall = marks?.merges.find(
    ({ firstLine, lastLine }) => firstLine === header.line && lastLine === firstLine + 1,
  );
  if (!tall) return header;
  const lower = rows.find(({ line }) => line === tall.lastLine);
  const width = Math.max(header.cells.length, lower?.cells.length ?? 0);
  const own = Array.from({ length: width }, (_, column) => textOf(lower, column));
  const repeated = new Set(own.filter((title, column) => title !== '' && own.indexOf(title) < column));
  let group = '';
  const cells = own.map((title, column) => {
    group = textOf(header, column) || group;
    // Block A of one band is not block A of the next.
    return title === '' ? textOf(header, column) : repeated.size > 0 ? `${group} ${title}` : title;
  });
  return { line: tall.lastLine, cells };
}

/** How each column takes a merged cell: as the value of every cell in it, or only if the user says so. */
export interface MergeRoles {
  readonly filled: ReadonlySet<number | undefined>;
  readonly asked: { has(column: number): boolean };
}

function doubtMerge(merge: Merge, grid: Grid, context: ReadContext): void {
  const { firstLine, lastLine, firstColumn, lastColumn } = merge;
  noteTaken(context, { merged: context.options.merged ?? 'each' });
  if (context.options.merged !== undefined) return;
  context.findings.doubt({
    place: grid.place(firstLine),
    line: lastLine,
    cause: `the merged cell ${cellName(firstColumn, firstLine)}:${cellName(lastColumn, lastLine)} could count for each of the goods or rows that it covers, or for the first alone`,
    choices: [
      { label: 'it counts for each', answer: { merged: 'each' } },
      { label: 'it counts for the first alone', answer: { merged: 'first' } },
    ],
  });
}

/** A merged block that holds a value, with the index of its first row. */
interface Block {
  readonly merge: Merge;
  readonly first: number;
  readonly isAsked: boolean;
}

function blocksIn(rows: readonly Row[], merges: readonly Merge[], roles: MergeRoles): Block[] {
  const indexOf = new Map(rows.map(({ line }, index) => [line, index]));
  return merges.flatMap((merge) => {
    const [first, isAsked] = [indexOf.get(merge.firstLine), roles.asked.has(merge.firstColumn)];
    if (first === undefined || textOf(rows[first], merge.firstColumn) === '') return [];
    // A note across the table is no count.
    const counts = isAsked ? filledCells(rows[first]).length > 1 : roles.filled.has(merge.firstColumn);
    return counts ? [{ merge, first, isAsked }] : [];
  });
}

/** A count spreads over the goods that its block covers, and any other value down its own column. */
function spread(rows: readonly Row[], blocks: readonly Block[], roles: MergeRoles): Row[] {
  const copies = new Map<number, Cell[]>();
  let covered = 0;
  for (const { merge, first, isAsked } of blocks) {
    const { firstColumn, lastLine } = merge;
    const lastColumn = isAsked ? merge.lastColumn : firstColumn;
    for (let index = first; index < rows.length && rows[index].line <= lastLine; index++) {
      const cells = copies.get(index) ?? [...rows[index].cells];
      copies.set(index, cells);
      checkCount((covered += lastColumn - firstColumn + 1), 'goods listed in packages');
      for (let column = firstColumn; column <= lastColumn; column++) {
        if (isAsked && !roles.asked.has(column)) continue;
        while (cells.length < column) cells.push('');
        cells[column] = rows[first].cells[firstColumn];
      }
    }
  }
  return rows.map((row, index) => (copies.has(index) ? { ...row, cells: copies.get(index) ?? [] } : row));
}

/** The rows with each merged cell's value in all the cells that it covers, where that is what it means. */
export function withMerges(
  rows: readonly Row[],
  grid: Grid,
  roles: MergeRoles,
  context: ReadContext,
): readonly Row[] {
  const merges = grid.marks?.merges ?? [];
  if (merges.length === 0) return rows;
  const blocks = blocksIn(rows, merges, roles);
  const doubtful = blocks.find(({ isAsked }) => isAsked);
  if (doubtful) doubtMerge(doubtful.merge, grid, context);
  return spread(
    rows,
    context.options.merged === 'first' ? blocks.filter(({ isAsked }) => !isAsked) : blocks,
    roles,
  );
}
