// A library that writes a formula does not calculate it. It saves no result, or a placeholder of 0 or "".
import { arithmeticValue } from './arithmetic.ts';
import { shifted } from './references.ts';
import type { Formula, StoredCell } from './storedCell.ts';
import type { StoredRow } from './storedRows.ts';

/** A spreadsheet saves 0 for a difference that is only rounding error. */
const NEGLIGIBLE = 1e-6;
/** A formula's inputs are sought among so many of its row's cells, to keep a very wide row cheap. */
const MOST_SEARCHED = 200;

/** Whether the cell has a formula whose result is missing, or is what a placeholder would be. */
export function isInDoubt({ formula, type, value }: StoredCell): boolean {
  return formula !== undefined && (!value || ((type === 'n' || type === 'b') && Number(value) === 0));
}

/** The formula as a spreadsheet shows it in this cell, without its equals sign. */
export function formulaText(formula: Formula, line: number, column: number): string {
  const isAsWritten = formula.isArray || (line === formula.line && column === formula.column);
  return isAsWritten ? formula.text : shifted(formula.text, line - formula.line, column - formula.column);
}

/** The columns in which some formula has a real result, which shows that their writer calculated them. */
export async function calculatedColumns(batches: AsyncIterable<readonly StoredRow[]>): Promise<Set<number>> {
  const columns = new Set<number>();
  for await (const rows of batches)
    for (const { cells } of rows)
      for (const cell of cells) if (cell.formula && !isInDoubt(cell)) columns.add(cell.column);
  return columns;
}

/** Rows are not kept, so only the numbers in the formula's own row are known. */
function numberIn(row: StoredRow, line: number, column: number): number {
  if (line !== row.line) return NaN;
  const cell = row.cells.slice(0, MOST_SEARCHED).find((each) => each.column === column);
  return cell?.type === 'n' && !isInDoubt(cell) ? Number(cell.value) : NaN;
}

/**
 * Decides for a cell that is in doubt. Plain arithmetic is checked, which also finds the placeholders that
 * LibreOffice keeps when it saves such a file again. For any other formula, `isTrusted` decides.
 */
export function isUncalculated(cell: StoredCell, row: StoredRow, isTrusted: boolean): boolean {
  const { formula, type, value, column } = cell;
  if (value === undefined || (value === '' && !/str/i.test(type))) return true;
  if (!formula || formula.isArray) return !isTrusted;
  const result = arithmeticValue(formulaText(formula, row.line, column), (...at) => numberIn(row, ...at));
  return Number.isNaN(result) ? !isTrusted : Math.abs(result) > NEGLIGIBLE;
}
