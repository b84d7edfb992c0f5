// Paper does not scroll. A table that is too wide for it is set in smaller type, and then goes on below.
import { columnSets } from '../../../shared/outcome/allocationTable.ts';

/** In ems: the width of an A4 page within its margins, in each size of type. */
const PAGE = { usual: 53, small: 66, smallest: 74 };
/** In ems: a cell's margins, the width at which text wraps well, and the longest word that is kept whole. */
const CELL = { margins: 1.1, comfortable: 9, longestWord: 24 };

/** In ems, in bold and in the widest of the usual system fonts. */
function textWidth(text: string): number {
  let width = 0;
  for (const letter of text) {
    if (/[ ,.:;'()\u00a0fijlrtI-]/.test(letter)) width += 0.42;
    else if (/[mwMW%]|\p{sc=Han}|\p{sc=Hangul}|\p{sc=Hiragana}|\p{sc=Katakana}/u.test(letter)) width += 1.05;
    else width += /[\p{Lu}+×]/u.test(letter) ? 0.8 : 0.7;
  }
  return width;
}

/** A word so long would take the page from the other columns, so it alone may be broken. */
export function hasOverlongWord(text: string): boolean {
  return text.length > CELL.longestWord && text.split(' ').some((word) => textWidth(word) > CELL.longestWord);
}

/** The least width in which no word is broken, and no long text stands one word to a line. */
function columnWidth(texts: readonly string[]): number {
  const words = new Set([...new Set(texts)].flatMap((text) => text.split(' ')));
  let widest = 0;
  for (const word of words) widest = Math.max(widest, textWidth(word));
  const isProse = texts.some((text) => text.length > 2 * CELL.comfortable && text.includes(' '));
  return Math.max(Math.min(widest, CELL.longestWord), isProse ? CELL.comfortable : 0) + CELL.margins;
}

export interface Fit {
  readonly type: keyof typeof PAGE;
  /** The columns of each part. Every part starts with those that name the rows. */
  readonly parts: readonly (readonly number[])[];
}

/** `rows` has the headings and the cells as they are written. The first `keys` columns name the rows. It takes the first of `types` in which the table fits whole. */
export function fitOf(
  rows: readonly (readonly string[])[],
  keys: number,
  types: readonly Fit['type'][] = ['usual', 'small', 'smallest'],
): Fit {
  const columns = [...rows[0].keys()];
  const widths = columns.map((column) => columnWidth(rows.map((row) => row[column] ?? '')));
  const total = (some: readonly number[]): number => some.reduce((a, b) => a + b, 0);
  const type = types.find((each) => total(widths) <= PAGE[each]);
  if (type || columns.length <= keys) return { type: type ?? 'small', parts: [columns] };
  const merged = [total(widths.slice(0, keys)), ...widths.slice(keys)];
  const count = columnSets(merged, PAGE.small).length;
  // The narrowest page that needs no more parts shares the columns evenly among them.
  let width = PAGE.small;
  while (width > 0 && columnSets(merged, width - 1).length === count) width--;
  return {
    type: 'small',
    parts: columnSets(merged, width).map(([, ...others]) => [
      ...columns.slice(0, keys),
      ...others.map((column) => column + keys - 1),
    ]),
  };
}
