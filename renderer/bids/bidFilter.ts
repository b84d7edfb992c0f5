import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { plainNumber } from '../../shared/numbers/numberText.ts';
import { bidsSheet } from './bidsSheet.ts';
import { rowsCalled } from './knownNames.ts';

export interface BidFilter {
  readonly text: string;
  readonly bidder?: string;
  readonly good?: string;
}

type Test = (bid: Bid) => boolean;

const MOST_WORDS_IN_A_NAME = 12;

/** Undefined unless the words are the name of a bidder or of a good. */
function nameTest(words: string, auction: Auction): Test | undefined {
  const bidders = rowsCalled(auction.bidders, words).map(({ name }) => name);
  const goods = rowsCalled(auction.goods, words).map(({ name }) => name);
  if (bidders.length + goods.length === 0) return undefined;
  // Goods are often numbered, and the number may as well be a price.
  const price = plainNumber(words);
  return (bid) =>
    bidders.includes(bid.bidder) || bid.items.some(([good]) => goods.includes(good)) || bid.price === price;
}

/**
 * A whole name finds that bidder or good alone, so "Bidder 7" leaves out Bidder 17. Any other words may match
 * anywhere in a row.
 */
function textTests(text: string, auction: Auction): Test[] {
  const columns = bidsSheet.columnsOf(auction);
  const words = text.split(/\s+/).filter(Boolean);
  const tests: Test[] = [];
  while (words.length > 0) {
    let [length, test]: [number, Test?] = [Math.min(words.length, MOST_WORDS_IN_A_NAME) + 1];
    while (!test && length > 1) test = nameTest(words.slice(0, --length).join(' '), auction);
    const word = words.splice(0, length)[0].toLowerCase();
    tests.push(test ?? ((bid) => columns.some((column) => column.text(bid).toLowerCase().includes(word))));
  }
  return tests;
}

export function bidTest({ text, bidder, good }: BidFilter, auction: Auction): Test {
  const tests = textTests(text, auction);
  if (good !== undefined) tests.unshift((bid) => bid.items.some(([name]) => name === good));
  if (bidder !== undefined) tests.unshift((bid) => bid.bidder === bidder);
  return (bid) => tests.every((test) => test(bid));
}
