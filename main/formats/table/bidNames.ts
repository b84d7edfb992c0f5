import { nameKey } from '../../../shared/auction/names.ts';
import { isNumber } from './grid.ts';

const SEPARATOR_AND_NUMBER = /[,;|\t]\W{0,3}\d/;
const ENDS_IN_AMOUNT = /(^|[\s\p{Sc}:=])[\d.,]+ ?(\p{Sc}|[A-Z]{3})?$/u;
const SPELT_OUT = /\b(bids|offers) \W?[\d.,]+ ?\S{0,3} (for|on) /i;
const ENDS_IN_YEAR = /(, |\p{L}{3} (\d\d?,? )?|\d[./-])20\d\d$/u;

export const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

/** The names that a table's bids use. They help to tell a note from a bid that was typed into one cell. */
export class BidNames {
  private readonly bidders: ReadonlySet<string>;
  private readonly packages: ReadonlySet<string>;
  private readonly goodWords: ReadonlySet<string>;

  constructor(bidders: readonly string[], packages: readonly string[], goods: Iterable<string> = []) {
    this.bidders = new Set(Array.from(new Set(bidders), nameKey));
    this.packages = new Set(packages);
    this.goodWords = new Set([...this.packages, ...goods].flatMap(wordsIn));
  }

  isPackage(text: string): boolean {
    return this.packages.has(text);
  }

  looksLikeBid(text: string): boolean {
    if (
      this.isBidder(text) ||
      this.isPackage(text) ||
      SEPARATOR_AND_NUMBER.test(text) ||
      SPELT_OUT.test(text)
    )
      return true;
    return (
      ENDS_IN_AMOUNT.test(text) &&
      (this.isBidder(text.split(/[\s:]/, 1)[0]) ||
        wordsIn(text).some((word) => /^\p{L}/u.test(word) && this.goodWords.has(word)))
    );
  }

  /** Whether the text has only the words and numbers of goods, as a package that nobody bid for does. */
  listsGoods(text: string): boolean {
    return wordsIn(text).every((word) => this.goodWords.has(word));
  }

  /** Whether the text is an amount, or ends in several, or looks like a bid. A date is no amount. */
  holdsAmounts(text: string): boolean {
    if (ENDS_IN_YEAR.test(text)) return false;
    return text.split(/\s+/).slice(-2).every(isNumber) || this.looksLikeBid(text);
  }

  private isBidder(text: string): boolean {
    return this.bidders.has(nameKey(text));
  }
}
