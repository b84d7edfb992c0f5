import { emptyAuction } from '../../shared/auction/auction.ts';
import type { Bid, Item, Package } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { checkCount } from '../../shared/input/sizeLimits.ts';
import { counted, listed, quote } from '../../shared/text/wording.ts';
import { notationOf } from './decimalMark.ts';
import type { Draft, ReadContext, Reader } from './format.ts';
import { checkSize, eachLine, priceOf, PROGRAM_TEXT, validateNumbered } from './numberLines.ts';
import type { NumberLine, PricedLine } from './numberLines.ts';
import { ColumnError } from './problems.ts';
import type { Problems } from './problems.ts';

const COUNT = /^\s*(goods|bids|dummy)\b[\s:=]*(.*)$/i;

type Counts = Partial<Record<string, number>>;

interface Row extends PricedLine {
  readonly number: number;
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
    if (count) return setCount(count[1].toLowerCase(), count[2]);
    // Some collections put the two counts of a plain layout above CATS rows.
    if (rows.length === 0 && counts.goods === undefined && source.words.length === 2) {
      bare = true;
      return ['goods', 'bids'].forEach((key, index) => setCount(key, source.words[index]));
    }
    rows.push(parseRow(source));
    if (!source.text.includes('#')) unended.push(source.line);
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
 * its owner. Any lower dummy still keeps two bids apart, so it is promoted to a real good.
 */
function dummiesOf(
  rows: readonly Row[],
  goodCount: number,
): { owners: (number | undefined)[]; promoted: number[] } {
  const promoted = new Set<number>();
  const owners = rows.map(({ goods }) => {
    const dummies = goods.filter((good) => good >= goodCount || good < 0);
    dummies.sort((a, b) => Math.abs(b) - Math.abs(a));
    for (const lower of dummies.slice(1)) promoted.add(lower);
    return dummies.at(0);
  });
  checkCount(goodCount + promoted.size, 'goods');
  return { owners, promoted: [...promoted] };
}

/** Bidders are numbered by their bids' numbers, so that their names survive a shuffle of the rows. */
function biddersOf(
  rows: readonly Row[],
  owners: readonly (number | undefined)[],
): { names: string[]; ofRow: string[] } {
  const names: string[] = [];
  const nameOfOwner = new Map<number | undefined, string>();
  const ofRow = rows.map(() => '');
  for (const index of [...rows.keys()].sort((a, b) => rows[a].number - rows[b].number)) {
    ofRow[index] = nameOfOwner.get(owners[index]) ?? names[names.push(`Bidder ${names.length + 1}`) - 1];
    if (owners[index] !== undefined) nameOfOwner.set(owners[index], ofRow[index]);
  }
  return { names, ofRow };
}

/** Makes the packages of lists of numbers. Those of dummy goods are left out, unless they were promoted. */
function packageMaker(goodCount: number, promoted: readonly number[]): (goods: readonly number[]) => Package {
  const items = new Map(promoted.map((good): [number, Item] => [good, [String(good), 1]]));
  const itemOf = (good: number): Item | undefined => {
    if (good >= 0 && good < goodCount && !items.has(good)) items.set(good, [String(good), 1]);
    return items.get(good);
  };
  // The copy sheds the spare room that `filter` leaves, which is most of a short list.
  return (goods) =>
    goods
      .map(itemOf)
      .filter((item) => item !== undefined)
      .slice();
}

function readCats(text: string, context: ReadContext): Draft {
  const { findings: problems } = context;
  const { counts, rows, bare } = parseLines(text, problems);
  if (counts.goods === undefined) {
    problems.check();
    throw new InputError('a CATS file needs a line such as "goods 30", to tell goods from dummy goods');
  }
  const { owners, promoted } = dummiesOf(rows, counts.goods);
  const { names, ofRow } = biddersOf(rows, owners);
  const notation = notationOf(rows, PROGRAM_TEXT, context);
  const packageOf = packageMaker(counts.goods, promoted);
  const bids = rows.map((row, index): Bid => ({
    id: String(row.number),
    bidder: ofRow[index],
    items: packageOf(row.goods),
    price: priceOf(row, notation, problems),
  }));

  const hasNoDummy = rows.length > 1 && owners.every((owner) => owner === undefined);
  problems.note(
    ...countNotes(counts, rows, bare),
    promoted.length > 0 &&
      `Some bids have several dummy goods. The highest names the bidder, and these were read as real goods: ${listed(promoted.map(String))}.`,
    hasNoDummy &&
      /^%+ File generated by SATS/m.test(text) &&
      "No bid has a dummy good, so each is a bidder of its own. SATS writes one bidder's XOR bids so.",
  );
  const numbers = [...Array(counts.goods).keys(), ...promoted.toSorted((a, b) => a - b)];
  const goods = numbers.map((good) => ({ name: String(good), supply: 1, reserve: 0 }));
  const bidders = names.map((name) => ({ name, language: 'xor' as const }));
  return validateNumbered({ ...emptyAuction(context.name), goods, bidders, bids }, rows, problems);
}

export const catsReader: Reader = {
  format: 'CATS',
  takes: ['decimal'],
  open(text) {
    checkSize(text, 2);
    return (context) => readCats(text, context);
  },
};
