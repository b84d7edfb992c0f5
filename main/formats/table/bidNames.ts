import { nameKey } from '../../../shared/names.ts';

const SEPARATOR_AND_NUMBER = /[,;|\t]\W{0,3}\d/;
const ENDS_IN_AMOUNT = /(^|[\s\p{Sc}:=])[\d.,]+ ?(\p{Sc}|[A-Z]{3})?$/u;

const wordsIn = (text: string): string[] => text.match(/\p{L}[\p{L}\p{N}]*/gu) ?? [];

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
    if (this.isBidder(text) || this.isPackage(text) || SEPARATOR_AND_NUMBER.test(text)) return true;
    return (
      ENDS_IN_AMOUNT.test(text) &&
      (this.isBidder(text.split(/[\s:]/, 1)[0]) || wordsIn(text).some((word) => this.goodWords.has(word)))
    );
  }

  private isBidder(text: string): boolean {
    return this.bidders.has(nameKey(text));
  }
}
