import { emptyAuction } from '../../shared/auction.ts';
import type { Bid, Item } from '../../shared/auction.ts';
import { InputError } from '../../shared/errors.ts';
import { checkCount } from '../../shared/limits.ts';
import { validateAuction } from '../../shared/validateAuction.ts';
import { counted, listed, quote } from '../../shared/wording.ts';
import { notationOf } from './decimalMark.ts';
import type { Amount } from './decimalMark.ts';
import type { Draft, ReadContext, Reader } from './format.ts';
import { eachLine, PROGRAM_TEXT } from './numberLines.ts';
import type { NumberLine } from './numberLines.ts';
import { ColumnError, inColumn } from './problems.ts';
import type { Problems } from './problems.ts';

const COUNT = /^\s*(goods|bids|dummy)\b[\s:=]*(.*)$/i;

type Counts = Partial<Record<string, number>>;

interface Row extends Amount {
  readonly number: number;
  /** Of the price. */
  readonly column: number;
  readonly goods: readonly number[];
}

function parseRow(source: NumberLine): Row {
  const { text, words, line } = source;
  const end = text.indexOf('#');
  if (end >= 0 && end < text.length - 1)
    throw new ColumnError(end + 2, `there is text after the # (${quote(text.slice(end + 1).trim())})`);
  if (words.length < 2) throw new InputError('a bid is its number, its price, its goods and #');
  const number = source.whole(0, "the bid's number");
  return { line, number, amount: words[1], column: source.columnOf(1), goods: source.goodsFrom(2) };
}

function parseLines(text: string, problems: Problems): { counts: Counts; rows: Row[]; bare: boolean } {
  const counts: Counts = {};
  const rows: Row[] = [];
  const unended: number[] = [];
  let bare = false;
  const setCount = (key: string, value: string): void => {
    if (counts[key] !== undefined) throw new InputError(`the count of ${key} is given twice`);
    if (/^-\d+$/.test(value)) throw new InputError(`the count of ${key} is negative`);
    if (!/^\d{1,15}$/.test(value))
      throw new InputError(`the count of ${key} is not a whole number (${quote(value)})`);
    if (key === 'goods') checkCount(Number(value), 'goods');
    counts[key] = Number(value);
  };
  eachLine(text, problems, (source) => {
    const count = COUNT.exec(source.text);
    if (count) return void setCount(count[1].toLowerCase(), count[2]);
    // Some collections put the two counts of a plain layout above CATS rows.
    if (rows.length === 0 && counts.goods === undefined && source.words.length === 2) {
      bare = true;
      return void ['goods', 'bids'].forEach((key, index) => setCount(key, source.words[index]));
    }
    rows.push(parseRow(source));
    if (!source.text.includes('#')) unended.push(source.line);
    return source.words.length - 2;
  });
  // A file with all its bids and no # at all is a dialect, and not cut short.
  const isDialect = unended.length === rows.length && rows.length === counts.bids && rows.length > 1;
  for (const line of isDialect ? [] : unended)
    problems.add(`line ${line}`, new InputError('the bid does not end in #, so it may have been cut short'));
  return { counts, rows, bare };
}

function countNotes(counts: Counts, rows: readonly Row[], bare: boolean): string[] {
  const { goods = 0, bids = rows.length, dummy = 0 } = counts;
  const dummies = `Every number from ${goods} up was read as a dummy good.`;
  const undeclared = rows.find((row) => row.goods.some((good) => good >= goods + dummy));
  return [
    ...(bids === rows.length
      ? []
      : [`The header says ${counted(bids, 'bid')}, but the file has ${rows.length}. The rows were used.`]),
    ...(bare
      ? [`The first line was read as ${counted(goods, 'good')} and ${counted(bids, 'bid')}. ${dummies}`]
      : []),
    ...(undeclared && !bare
      ? [
          `Line ${undeclared.line} has a number beyond the header's ${counted(goods, 'good')} and ${counted(dummy, 'dummy good')}. ${dummies}`,
        ]
      : []),
  ];
}

/**
 * Numbers from `goods` upward (or below zero, from SATS) are dummy goods, and a bid's highest dummy names
 * its bidder. Any lower dummy still keeps two bids apart, so it becomes a real good.
 */
function readCats(text: string, context: ReadContext): Draft {
  const { findings: problems } = context;
  const { counts, rows, bare } = parseLines(text, problems);
  const goodCount = counts.goods;
  if (goodCount === undefined) {
    problems.check();
    throw new InputError('a CATS file needs a line such as "goods 30", to tell goods from dummy goods');
  }
  const promoted = new Set<number>();
  const owners = rows.map(({ goods }): number | undefined => {
    const dummies = goods.filter((good) => good >= goodCount || good < 0);
    dummies.sort((a, b) => Math.abs(b) - Math.abs(a));
    for (const lower of dummies.slice(1)) promoted.add(lower);
    return dummies.at(0);
  });
  checkCount(goodCount + promoted.size, 'goods');

  // Bidders are numbered by their bids' numbers, so that their names survive a shuffle of the rows.
  const names: string[] = [];
  const nameOfOwner = new Map<number | undefined, string>();
  const bidderOf = rows.map(() => '');
  for (const index of [...rows.keys()].sort((a, b) => rows[a].number - rows[b].number)) {
    bidderOf[index] = nameOfOwner.get(owners[index]) ?? names[names.push(`Bidder ${names.length + 1}`) - 1];
    if (owners[index] !== undefined) nameOfOwner.set(owners[index], bidderOf[index]);
  }

  const notation = notationOf(rows, PROGRAM_TEXT, context);
  const placeOf = (index: number): string => `line ${rows[index].line}`;
  const numbers = [...Array(goodCount).keys(), ...[...promoted].sort((a, b) => a - b)];
  const items = new Map(numbers.map((good): [number, Item] => [good, [String(good), 1]]));
  const bids = rows.map(({ number, goods, amount, column }, index): Bid => {
    const price = (): number =>
      inColumn(
        () => column,
        () => notation.read(amount, 'price'),
      );
    return {
      id: String(number),
      bidder: bidderOf[index],
      // The copy sheds the spare room that `filter` leaves, which is most of a short list.
      items: goods
        .map((good) => items.get(good))
        .filter((item) => item !== undefined)
        .slice(),
      price: problems.at(() => placeOf(index), price) ?? 0,
    };
  });

  problems.note(...countNotes(counts, rows, bare));
  if (promoted.size > 0) {
    problems.note(
      `Some bids have several dummy goods. The highest names the bidder, and these were read as real goods: ${listed([...promoted].map(String))}.`,
    );
  }
  if (nameOfOwner.size === 0 && rows.length > 1 && /^%+ File generated by SATS/m.test(text))
    problems.note(
      "No bid has a dummy good, so each is a bidder of its own. SATS writes one bidder's XOR bids so.",
    );
  const auction = {
    ...emptyAuction(context.name),
    goods: [...items.values()].map(([good]) => ({ name: good, supply: 1, reserve: 0 })),
    bidders: names.map((name) => ({ name, language: 'xor' as const })),
    bids,
  };
  validateAuction(auction, placeOf, problems.at);
  return { auction, lines: rows.map(({ line }) => line) };
}

export const catsReader: Reader = {
  format: 'CATS',
  takes: ['decimal'],
  open: (text) => (context) => readCats(text, context),
};
