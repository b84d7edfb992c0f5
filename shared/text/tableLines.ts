import Papa from 'papaparse';
import { cleanName } from '../auction/validateAuction.ts';
import { unguarded } from './csvText.ts';

export interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

/** The lines of a small table that are not blank, with their cells cleaned. */
export function linesOf(text: string, delimiter: string): Line[] {
  let next = 1;
  return Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data.flatMap((cells) => {
    const number = next;
    next += cells.join('').split('\n').length;
    const cleaned = cells.map((cell) => unguarded(cleanName(cell)));
    return cleaned.some((cell) => cell !== '') ? { number, cells: cleaned } : [];
  });
}

export const CELL_SEPARATORS = ['\t', ';', '|', ','];
