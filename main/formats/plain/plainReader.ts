import { emptyAuction } from '../../../shared/auction.ts';
import { withIds } from '../../../shared/bidIds.ts';
import { InputError } from '../../../shared/errors.ts';
import type { ListLayout } from '../../../shared/importing.ts';
import { checkCount } from '../../../shared/limits.ts';
import { itemMaker } from '../../../shared/packedAuction.ts';
import { validateAuction } from '../../../shared/validateAuction.ts';
import { counted } from '../../../shared/wording.ts';
import { notationOf } from '../decimalMark.ts';
import type { Amount } from '../decimalMark.ts';
import { noteTaken } from '../format.ts';
import type { Draft, ReadContext, Reader } from '../format.ts';
import { eachLine, NumberLine, PROGRAM_TEXT } from '../numberLines.ts';
import { ColumnError, inColumn, question } from '../problems.ts';
import { SOLE_BIDDERS, soleBidders } from '../soleBidders.ts';
import { listLayoutOf, SHAPES } from './listLayouts.ts';

interface Row extends Amount {
  readonly amount: string;
  readonly bidder?: string;
  /** Of the price. */
  readonly column: number;
  readonly goods: readonly number[];
}

/** The goods may have commas and brackets. The first word keeps its own, as it may be a price such as 12,5. */
function linesOf(text: string, { findings }: ReadContext): NumberLine[] {
  const lines: NumberLine[] = [];
  eachLine(text, findings, (source) => {
    if (source.text.includes('#'))
      throw new InputError('this bid has a #, as in CATS, but the first ones do not');
    const spaced = source.text.replace(
      /^(\s*\S+)(.*)$/,
      (_, first: string, rest: string) => first + rest.replace(/[,;[\]{}()]/g, ' '),
    );
    lines.push(spaced === source.text ? source : new NumberLine(source.line, spaced));
    return source.words.length - 1;
  });
  if (/^(-1( -1)*|0( 0)*|-9+|end|eof)$/i.test(lines.at(-1)?.words.join(' ') ?? ''))
    findings.note(`Line ${lines.pop()?.line} was read as the end of the list.`);
  // The two counts may have a line each.
  const [first, second] = lines;
  if (lines.length > 2 && first.words.length === 1 && second.words.length === 1)
    lines.splice(0, 2, new NumberLine(first.line, `${first.text} ${second.text}`));
  return lines;
}

const isWhole = (word: string): boolean => /^\d+$/.test(word);

/** "10 2" may be the counts of goods and bids, or a bid of 10 for good 2. */
function startsWithCounts(
  [first, ...rest]: readonly NumberLine[],
  { options, findings }: ReadContext,
): boolean {
  const { headerRow } = options;
  const counts = first.words.map(Number);
  const couldBe = first.words.every(isWhole) && counts.length >= 2 && counts.length <= 3;
  if (headerRow === 0 || (headerRow === undefined && !couldBe)) return false;
  if (!couldBe)
    throw question(`line ${first.line}: this is not a count of goods and a count of bids`, 'headerRow');
  if (headerRow !== undefined) return true;
  const countsRows = counts.slice(1).includes(rest.length);
  if (
    counts.length === 2 &&
    (countsRows || (rest.length > 0 && !rest.some(({ words }) => isWhole(words[0]))))
  )
    return true;
  const highest = rest.reduce(
    (most, { words }) => words.slice(2).reduce((high, good) => Math.max(high, Number(good)), most),
    0,
  );
  // Three numbers are mostly a bid, unless they count the goods and the bids exactly.
  if (counts.length === 3 && !(countsRows && [highest, highest + 1].includes(counts[0]))) return false;
  findings.doubt({
    place: `line ${first.line}`,
    line: first.line,
    cause: `this could be a bid, or counts of goods and bids${countsRows ? '' : ' that the rows do not match'}`,
    choices: [
      { label: 'it holds counts', answer: { headerRow: first.line } },
      { label: 'it is a bid', answer: { headerRow: 0 } },
    ],
  });
  return true;
}

function rowOf(source: NumberLine, layout: ListLayout): Row {
  const { words, line } = source;
  const { bidder, price, first, end } = SHAPES[layout].parts(words.length);
  if (first >= end) throw new InputError(`a bid is ${SHAPES[layout].words}`);
  const goods = words.slice(first, end).map((_, index) => source.whole(first + index, 'a good'));
  const negative = goods.findIndex((good) => good < 0);
  if (negative >= 0) throw new ColumnError(source.columnOf(first + negative), "a good's number is negative");
  if (layout === 'price-size-goods' && Number(words[1]) !== goods.length)
    throw new ColumnError(
      source.columnOf(1),
      `the bid has ${counted(goods.length, 'good')}, and not ${words[1]}`,
    );
  const name =
    bidder === undefined
      ? undefined
      : isWhole(words[bidder])
        ? `Bidder ${Number(words[bidder])}`
        : words[bidder];
  return { line, bidder: name, amount: words[price], column: source.columnOf(price), goods };
}

/** Every number from the first good to the last, or to the count that the file gives. */
function goodsOf(rows: readonly Row[], counts: NumberLine | undefined, { findings }: ReadContext): string[] {
  let [first, last] = [1, 0];
  for (const { goods } of rows) {
    for (const good of goods) [first, last] = [Math.min(first, good), Math.max(last, good)];
  }
  findings.note(first === 0 && 'There is a good 0, so the goods were counted from 0.');
  const [goods = 0, bids = 0] = counts?.words.map(Number) ?? [];
  const length = Math.max(last - first + 1, goods);
  checkCount(length, 'goods');
  const bidders = new Set(rows.map(({ bidder }) => bidder)).size;
  const noun = bids !== rows.length && bids === bidders && rows[0].bidder ? 'bidder' : 'bid';
  const agree = goods === length && (bids === rows.length || noun === 'bidder');
  findings.note(
    counts &&
      `Line ${counts.line} was read as the counts: ${counted(goods, 'good')} and ${counted(bids, noun)}.` +
        (agree ? '' : ` The rows have ${length} and ${rows.length}, and were used.`),
  );
  return Array.from({ length }, (_, index) => String(first + index));
}

function readList(text: string, context: ReadContext): Draft {
  const { findings, options } = context;
  const lines = linesOf(text, context);
  if (lines.length === 0) {
    findings.check();
    throw new InputError('the file has no bids');
  }
  const counts = startsWithCounts(lines, context) ? lines.shift() : undefined;
  context.layout.headerRow = counts?.line ?? 0;
  const layout = listLayoutOf(lines, counts && Number(counts.words[0]), context);
  const namesBidders = layout === 'bidder-price-goods';
  findings.note(`Each line was read as ${SHAPES[layout].words}.${namesBidders ? '' : ` ${SOLE_BIDDERS}`}`);
  const rows = lines.flatMap(
    (line) =>
      findings.at(
        () => `line ${line.line}`,
        () => rowOf(line, layout),
      ) ?? [],
  );
  const goods = goodsOf(rows, counts, context).map((name) => ({ name, supply: 1, reserve: 0 }));
  const itemOf = itemMaker();

  const notation = notationOf(rows, PROGRAM_TEXT, context);
  const placeOf = (index: number): string => `line ${rows[index].line}`;
  const bids = rows.map(({ bidder = '', amount, column, goods: wanted }, index) => {
    const price = (): number =>
      inColumn(
        () => column,
        () => notation.read(amount, 'price'),
      );
    return {
      bidder,
      items: wanted.map((good) => itemOf(String(good), 1)),
      price: findings.at(() => placeOf(index), price) ?? 0,
    };
  });
  const { language = 'xor' } = options;
  if (namesBidders) noteTaken(context, { language });
  else soleBidders(bids).forEach((name, index) => (bids[index].bidder = name));
  const auction = {
    ...emptyAuction(context.name),
    goods,
    bidders: Array.from(new Set(bids.map(({ bidder }) => bidder)), (name) => ({ name, language })),
    bids: withIds(bids),
  };
  // A price that is read as a good can make a million goods, and those without a bid need no check.
  const wanted = new Set(rows.flatMap((row) => row.goods));
  validateAuction(
    { ...auction, goods: goods.filter(({ name }) => wanted.has(Number(name))) },
    placeOf,
    findings.at,
  );
  return { auction, lines: rows.map(({ line }) => line) };
}

/** Sandholm's, and Lau and Goh's, layouts and their kin: perhaps two counts, then a bid on each line. */
export const plainReader: Reader = {
  format: 'a plain list',
  takes: ['decimal', 'headerRow', 'layout', 'language'],
  open: (text) => (context) => readList(text, context),
};
