import { emptyAuction } from '../../shared/auction.ts';
import type { Bid, Item } from '../../shared/auction.ts';
import { at, InputError } from '../../shared/errors.ts';
import { plainNumber } from '../../shared/numberText.ts';
import { validateAuction } from '../../shared/validateAuction.ts';
import { counted, listed, quote } from '../../shared/wording.ts';
import type { Reader } from './format.ts';

const COUNT = /^(goods|bids|dummy)\b[\s:=]*(.*)$/i;
const MOST_GOODS = 1_000_000;

type Counts = Partial<Record<string, number>>;

interface Row {
  readonly line: number;
  readonly number: number;
  readonly price: number;
  readonly goods: readonly number[];
}

function wholeNumber(token: string, what: string): number {
  if (!/^-?\d{1,15}$/.test(token)) throw new InputError(`${what} is not a whole number (${quote(token)})`);
  return Number(token);
}

function parseRow(content: string, line: number): Row {
  const end = content.indexOf('#');
  if (end < 0) throw new InputError('the bid does not end in #, so it may have been cut short');
  if (end < content.length - 1)
    throw new InputError(`there is text after the # (${quote(content.slice(end + 1).trim())})`);
  const goods = content.slice(0, end).trim().split(/\s+/);
  const [number, priceText] = [goods.shift() as string, goods.shift()];
  if (priceText === undefined) throw new InputError('a bid is its number, its price, its goods and #');
  const price = plainNumber(priceText);
  if (price === undefined) throw new InputError(`the price is not a number (${quote(priceText)})`);
  return {
    line,
    number: wholeNumber(number, "the bid's number"),
    price,
    goods: goods.map((good) => wholeNumber(good, 'a good')),
  };
}

function parseLines(text: string): { counts: Counts; rows: Row[] } {
  const counts: Counts = {};
  const rows: Row[] = [];
  let line = 0;
  const parseLine = (raw: string): void => {
    line++;
    const content = (raw.includes('%') ? raw.split('%', 1)[0] : raw).trim();
    if (content === '') return;
    const count = COUNT.exec(content);
    if (!count) return void rows.push(parseRow(content, line));
    const key = count[1].toLowerCase();
    if (counts[key] !== undefined) throw new InputError(`the count of ${key} is given twice`);
    const value = wholeNumber(count[2], `the count of ${key}`);
    if (value < 0) throw new InputError(`the count of ${key} is negative`);
    if (key === 'goods' && value > MOST_GOODS)
      throw new InputError(`the limit is ${counted(MOST_GOODS, 'good')}`);
    counts[key] = value;
  };
  at(
    () => `line ${line}`,
    () => text.split('\n').forEach(parseLine),
  );
  return { counts, rows };
}

/**
 * Numbers from `goods` upward (or below zero, from SATS) are dummy goods, and a bid's highest dummy names
 * its bidder. Any lower dummy still keeps two bids apart, so it becomes a real good.
 */
export const catsReader: Reader = {
  read(text, name) {
    const { counts, rows } = parseLines(text);
    const goodCount = counts.goods;
    if (goodCount === undefined)
      throw new InputError('a CATS file needs a line such as "goods 30", to tell goods from dummy goods');
    const isDummy = (good: number): boolean => good >= goodCount || good < 0;
    const dummies = rows.map((row) => row.goods.filter(isDummy).sort((a, b) => Math.abs(b) - Math.abs(a)));
    const promoted = new Set(dummies.flatMap((own) => own.slice(1)));

    // Bidders are numbered by their bids' numbers, so that their names survive a shuffle of the rows.
    const bidderNames = new Map<string, string>();
    const bidderKey = (index: number): string =>
      dummies[index].length > 0 ? `dummy ${dummies[index][0]}` : `bid ${index}`;
    for (const index of [...rows.keys()].sort((a, b) => rows[a].number - rows[b].number)) {
      if (!bidderNames.has(bidderKey(index)))
        bidderNames.set(bidderKey(index), `Bidder ${bidderNames.size + 1}`);
    }

    const numbers = [...Array(goodCount).keys(), ...[...promoted].sort((a, b) => a - b)];
    const items = new Map(numbers.map((good): [number, Item] => [good, [String(good), 1]]));
    const bids = rows.map((row, index): Bid => ({
      id: String(row.number),
      bidder: bidderNames.get(bidderKey(index)) as string,
      items: row.goods.map((good) => items.get(good)).filter((item) => item !== undefined),
      price: row.price + 0,
    }));

    const warnings: string[] = [];
    if (counts.bids !== undefined && counts.bids !== rows.length) {
      warnings.push(
        `The header says ${counted(counts.bids, 'bid')}, but the file has ${rows.length}. The rows were used.`,
      );
    }
    const undeclared = rows.find((row) => row.goods.some((good) => good >= goodCount + (counts.dummy ?? 0)));
    if (undeclared) {
      warnings.push(
        `Line ${undeclared.line} has a number beyond the header's ${counted(goodCount, 'good')} and ${counted(counts.dummy ?? 0, 'dummy good')}. Every number from ${goodCount} up was read as a dummy good.`,
      );
    }
    if (promoted.size > 0) {
      warnings.push(
        `Some bids have several dummy goods. The highest names the bidder, and these were read as real goods: ${listed([...promoted].map(String))}.`,
      );
    }
    const auction = {
      ...emptyAuction(name),
      goods: [...items.values()].map(([good]) => ({ name: good, supply: 1, reserve: 0 })),
      bidders: [...bidderNames.values()].map((bidder) => ({ name: bidder, language: 'xor' as const })),
      bids,
    };
    return { auction: validateAuction(auction, (index) => `line ${rows[index].line}`), warnings };
  },
};
