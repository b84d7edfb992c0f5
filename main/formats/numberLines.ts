// What CATS and the plain layouts share: lines of numbers between spaces, with comments.
import { checkCount } from '../../shared/limits.ts';
import { quote } from '../../shared/wording.ts';
import { lineAt } from './decode.ts';
import { ColumnError } from './problems.ts';
import type { Problems } from './problems.ts';

export const PROGRAM_TEXT = { separator: ',', place: (line: number): string => `line ${line}` };

export class NumberLine {
  readonly line: number;
  /** Without any comment. */
  readonly text: string;
  /** Up to any #. */
  readonly words: readonly string[];

  constructor(line: number, text: string) {
    this.line = line;
    this.text = text;
    this.words = text.split('#', 1)[0].trim().split(/\s+/);
  }

  whole(index: number, what: string): number {
    const word = this.words[index];
    if (/^-?\d{1,15}$/.test(word)) return Number(word);
    throw new ColumnError(this.columnOf(index), `${what} is not a whole number (${quote(word)})`);
  }

  goodsFrom(first: number): number[] {
    return this.words.slice(first).map((_, index) => this.whole(first + index, 'a good'));
  }

  columnOf(index: number): number {
    const start = (end: number, word: string): number => this.text.indexOf(word, end);
    const before = this.words.slice(0, index).reduce((end, word) => start(end, word) + word.length, 0);
    return start(before, this.words[index]) + 1;
  }
}

/** Visits each line that says something. `visit` gives the number of goods in the line's bid, if it is one. */
export function eachLine(
  text: string,
  problems: Problems,
  visit: (line: NumberLine) => number | undefined,
): void {
  checkCount(lineAt(text, text.length - 1), 'lines');
  let [line, start, bids, listed] = [0, 0, 0, 0];
  const place = (): string => `line ${line}`;
  const next = (): void => {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    const content = text.slice(start, end).split('%', 1)[0].trimEnd();
    start = end + 1;
    line++;
    if (content === '' || /^\s*(#|\/\/)/.test(content)) return;
    checkCount(content.length, 'characters in a row');
    const size = visit(new NumberLine(line, content));
    if (size === undefined) return;
    checkCount(++bids, 'bids');
    checkCount((listed += size), 'goods listed in packages');
  };
  while (start < text.length) problems.at(place, next);
}
