// References to cells, such as B2 and B2:C4. Lines count from 1, and columns from 0.
import { columnLetter } from '../../../shared/input/importing.ts';
import type { Merge } from '../table/grid.ts';

export const MOST_COLUMNS = 16_384;
export const MOST_LINES = 1_048_576;

export function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; index < reference.length && reference.charCodeAt(index) >= 65; index++)
    column = column * 26 + (reference.charCodeAt(index) & 31);
  return column - 1;
}

/** The block between two corners. Undefined where the text names no block. */
export function blockOf(reference = ''): Merge | undefined {
  const corners = /^([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?$/i.exec(reference.replaceAll('$', ''));
  if (!corners) return undefined;
  const [, left, top, right = left, bottom = top] = corners;
  return {
    firstLine: Math.min(Number(top), Number(bottom)),
    lastLine: Math.max(Number(top), Number(bottom)),
    firstColumn: Math.min(columnOf(left), columnOf(right)),
    lastColumn: Math.max(columnOf(left), columnOf(right)),
  };
}

/** A formula as it reads once it is copied so many lines down and columns to the right. */
export function shifted(formula: string, lines: number, columns: number): string {
  return formula.replace(
    /"[^"]*"|'[^']*'|(?<![\w.])(\$?)([A-Z]{1,3})(\$?)(\d{1,7})(?![\w(!])/g,
    (whole, fixesColumn: string, letters: string | undefined, fixesLine: string, line: string) => {
      if (letters === undefined) return whole;
      const column = Math.max(0, columnOf(letters) + (fixesColumn ? 0 : columns));
      return fixesColumn + columnLetter(column) + fixesLine + String(Number(line) + (fixesLine ? 0 : lines));
    },
  );
}
