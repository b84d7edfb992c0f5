// What CATS and the plain layouts share: lines of numbers between spaces, with comments.
import type { Auction } from '../../shared/auction/auction.ts';
import { validateAuction } from '../../shared/auction/validateAuction.ts';
import { at } from '../../shared/input/errors.ts';
import { checkCount, MOST } from '../../shared/input/sizeLimits.ts';
import { quote } from '../../shared/text/wording.ts';
import type { Amount, Notation } from './decimalMark.ts';
import { lineAt } from './decode.ts';
import type { Draft } from './format.ts';
import { ColumnError, inColumn } from './problems.ts';
import type { Problems } from './problems.ts';

export const PROGRAM_TEXT = { separator: ',', place: (line: number): string => `line ${line}` };

export interface PricedLine extends Amount {
  /** Where the price starts in its line. */
  readonly column: number;
  readonly goods: readonly number[];
}

export class NumberLine {
  readonly line: number;
  /** The line without any comment. */
  readonly text: string;
  /** The words before any #. */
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

/** Visits each line that is neither blank nor a comment, without any comment at its end. */
function eachContent(text: string, visit: (content: string, line: number) => void): void {
  for (let [start, line] = [0, 1]; start < text.length; line++) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    const whole = text.slice(start, end);
    const content = (whole.includes('%') ? whole.split('%', 1)[0] : whole).trimEnd();
    if (content !== '' && !/^\s*(#|\/\/)/.test(content)) visit(content, line);
    start = end + 1;
  }
}

/** How many words a line has before any #. Commas part the words after the first, as they do goods. */
function wordCount(content: string): number {
  let [words, isInWord] = [0, false];
  for (let index = 0; index < content.length && content[index] !== '#'; index++) {
    const character = content[index];
    const isGap = character <= ' ' || (words > 1 && (character === ',' || character === ';'));
    if (!isGap && !isInWord) words++;
    isInWord = !isGap;
  }
  return words;
}

/** Refuses a text past a limit before any line is parsed. `leading` words stand before a bid's goods. */
export function checkSize(text: string, leading: number): void {
  checkCount(lineAt(text, text.length - 1), 'lines');
  // A shorter text cannot be past the other limits.
  if (text.length <= Math.min(MOST['characters in a row'], 2 * MOST.bids)) return;
  let [bids, listed, last] = [0, 0, 0];
  const count = (content: string, line: number): void => {
    last = line;
    checkCount(content.length, 'characters in a row');
    const goods = wordCount(content) - leading;
    if (goods <= 0 && !content.includes('#')) return;
    checkCount(++bids, 'bids');
    checkCount((listed += goods), 'goods listed in packages');
  };
  at(
    () => `line ${last}`,
    () => eachContent(text, count),
  );
}

export function eachLine(text: string, problems: Problems, visit: (line: NumberLine) => void): void {
  eachContent(text, (content, line) =>
    problems.at(
      () => `line ${line}`,
      () => visit(new NumberLine(line, content)),
    ),
  );
}

/** The price of a line's bid. If it is faulty, that is recorded with its place, and the result is 0. */
export function priceOf(
  { line, column, amount }: PricedLine,
  notation: Notation,
  problems: Problems,
): number {
  const read = (): number =>
    inColumn(
      () => column,
      () => notation.read(amount, 'price'),
    );
  return problems.at(() => `line ${line}`, read) ?? 0;
}

/** A file may number a million goods and bid for a few, and those without a bid need no check. */
export function validateNumbered(auction: Auction, rows: readonly PricedLine[], problems: Problems): Draft {
  const wanted = new Set<number>();
  for (const { goods } of rows) for (const good of goods) wanted.add(good);
  const goods = auction.goods.filter(({ name }) => wanted.has(Number(name)));
  validateAuction({ ...auction, goods }, (index) => `line ${rows[index].line}`, problems.at);
  return { auction, lines: rows.map(({ line }) => line) };
}
