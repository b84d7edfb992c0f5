// The cells of a column per good.
import { parseNumber, writtenNumber } from '../../../shared/numberText.ts';
import type { DecimalMark } from '../../../shared/numberText.ts';
import { checkUnits } from '../../../shared/validateAuction.ts';
import type { Cell } from './grid.ts';
import { isNumber } from './header.ts';

/** With a spreadsheet's booleans in the languages that it most often has. */
const TICK = /^(x|×|[✓✔☑✅√●•]\uFE0F?|y|yes|t|true|ja|oui|s[iíì]|wahr|vrai|verdadero|vero|waar)$/iu;
const NO_TICK = /^(|[-–—☐.]|n|no|f|false|nein|nee|non|falsch|faux|falso|onwaar)$/i;

/** Undefined where it is no count, or depends on the decimal mark. */
export function evidentCount(cell: Cell): number | undefined {
  if (cell === '' || cell === '0') return 0;
  if (cell === '1') return 1;
  if (typeof cell === 'string' && TICK.test(cell)) return 1;
  if (typeof cell === 'string' && NO_TICK.test(cell)) return 0;
  return /^\d{1,9}([.,]00?)?$/.test(String(cell)) ? parseInt(String(cell)) : undefined;
}

export function parseCount(cell: Cell, what: string, mark: DecimalMark): number {
  return (
    evidentCount(cell) ?? checkUnits(typeof cell === 'number' ? cell : parseNumber(cell, what, mark), what)
  );
}

/** Whether a column's first cells leave it a good, and do not show it to be remarks or an index. */
export function couldBeCounts(cells: readonly Cell[]): boolean {
  const first = writtenNumber(String(cells[0]), '.') ?? NaN;
  if (cells.length > 3 && first <= 1 && cells.every((cell, index) => String(cell) === String(first + index)))
    return false;
  const filled = cells.filter((cell) => cell !== '');
  if (filled.some((cell) => evidentCount(cell) !== undefined || isNumber(cell))) return true;
  // One short word may be a tick that is not known here, which must be refused and not dropped.
  return (
    (new Set(filled.map((cell) => String(cell).toLowerCase())).size < 2 &&
      String(filled[0] ?? '').length < 8) ||
    filled.every((cell) => String(cell).length < 3)
  );
}
