// The cells of a column per good.
import { checkUnits } from '../../../shared/auction/validateAuction.ts';
import { parseNumber } from '../../../shared/numbers/numberText.ts';
import type { DecimalMark } from '../../../shared/numbers/numberText.ts';
import type { Cell } from './grid.ts';

/** With a spreadsheet's booleans in the languages that it most often has. */
const TICK = /^(x|×|[✓✔☑✅√●•]\uFE0F?|y|yes|t|true|ja|oui|s[iíì]|wahr|vrai|verdadero|vero|waar)$/iu;
const NO_TICK = /^(|[-–—☐.]|n|no|f|false|nein|nee|non|falsch|faux|falso|onwaar)$/i;

/** A formula such as 0.1 * 3 * 10 misses its whole number by a rounding error, which a spreadsheet hides. */
function shownCount(value: number): number {
  return Math.abs(value - Math.round(value)) <= 1e-13 * Math.max(1, value) ? Math.round(value) + 0 : value;
}

/** Undefined where it is no count, or depends on the decimal mark. */
export function evidentCount(cell: Cell): number | undefined {
  if (cell === '' || cell === '0') return 0;
  if (cell === '1') return 1;
  if (typeof cell === 'number') {
    const count = shownCount(cell);
    return Number.isInteger(count) && count >= 0 && count < 1e9 ? count : undefined;
  }
  if (/^\d{1,9}([.,]00?)?$/.test(cell)) return parseInt(cell);
  return TICK.test(cell) ? 1 : NO_TICK.test(cell) ? 0 : undefined;
}

export function parseCount(cell: Cell, what: string, mark: DecimalMark): number {
  return (
    evidentCount(cell) ??
    checkUnits(shownCount(typeof cell === 'number' ? cell : parseNumber(cell, what, mark)), what)
  );
}
