import { emptyAuction } from '../../../shared/auction/auction.ts';
import type { Bid } from '../../../shared/auction/auction.ts';
import { withIds } from '../../../shared/auction/bidIds.ts';
import { itemMaker } from '../../../shared/auction/packedAuction.ts';
import { at, InputError } from '../../../shared/input/errors.ts';
import type { ListLayout } from '../../../shared/input/importing.ts';
import { checkCount, MOST } from '../../../shared/input/sizeLimits.ts';
import { counted, wholeNumbers } from '../../../shared/text/wording.ts';
import { notationOf } from '../decimalMark.ts';
import { noteTaken } from '../format.ts';
import type { Draft, ReadContext, Reader } from '../format.ts';
import { checkSize, eachLine, NumberLine, priceOf, PROGRAM_TEXT, validateNumbered } from '../numberLines.ts';
import type { PricedLine } from '../numberLines.ts';
import { ColumnError, question } from '../problems.ts';
import { SOLE_BIDDERS, soleBidders } from '../soleBidders.ts';
import { listLayoutOf, SHAPES } from './listLayouts.ts';

/** How many goods a list may skip, and still have them for sale. */
const WIDEST_GAP = 100_000;

interface Row extends PricedLine {
  readonly bidder?: string;
}

/** Commas and brackets around goods become spaces. The first word may be a price such as 12,5, and stays. */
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

function noteCounts(
  counts: NumberLine,
  goodCount: number,
  rows: readonly Row[],
  { findings }: ReadContext,
): void {
  const [goods, bids] = counts.words.map(Number);
  const bidders = new Set(rows.map(({ bidder }) => bidder)).size;
  const noun = bids !== rows.length && bids === bidders && rows[0].bidder ? 'bidder' : 'bid';
  const agree = goods === goodCount && (bids === rows.length || noun === 'bidder');
  findings.note(
    `Line ${counts.line} was read as the counts: ${counted(goods, 'good')} and ${counted(bids, noun)}.` +
      (agree ? '' : ` The rows have ${goodCount} and ${rows.length}, and were used.`),
  );
}

/** A number in the millions is more likely a price or a date than a good. */
function checkedGood(good: number, line: number): number {
  if (good <= MOST.goods) return good;
  throw new InputError(`line ${line}: the good ${good} is past the limit of ${counted(MOST.goods, 'good')}`);
}

/** Every number from the first good to the last, or to the file's count, unless that leaves a huge gap. */
function goodsOf(rows: readonly Row[], counts: NumberLine | undefined, { findings }: ReadContext): number[] {
  const wanted = new Set<number>();
  for (const { goods, line } of rows) for (const good of goods) wanted.add(checkedGood(good, line));
  const [first, last] = [wanted.has(0) ? 0 : 1, wanted.values().reduce((a, b) => Math.max(a, b), 0)];
  findings.note(first === 0 && 'There is a good 0, so the goods were counted from 0.');
  const stated = Number(counts?.words[0] ?? 0);
  if (counts) at(`line ${counts.line}`, () => checkCount(stated, 'goods'));
  const length = Math.max(last - first + 1, stated);
  checkCount(length, 'goods');
  if (length - Math.max(wanted.size, stated) <= WIDEST_GAP)
    return Array.from({ length }, (_, index) => first + index);
  findings.note(
    `The goods are numbered up to ${wholeNumbers(last)}, with huge gaps. Only the ${counted(wanted.size, 'good')} that the bids name were read.`,
  );
  return [...wanted].sort((a, b) => a - b);
}

function bidsOf(rows: readonly Row[], namesBidders: boolean, context: ReadContext): Bid[] {
  const [itemOf, notation] = [itemMaker(), notationOf(rows, PROGRAM_TEXT, context)];
  const bids = rows.map((row) => ({
    bidder: row.bidder ?? '',
    items: row.goods.map((good) => itemOf(String(good), 1)),
    price: priceOf(row, notation, context.findings),
  }));
  if (!namesBidders) soleBidders(bids).forEach((name, index) => (bids[index].bidder = name));
  return withIds(bids);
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
  const goods = goodsOf(rows, counts, context).map((good) => ({ name: String(good), supply: 1, reserve: 0 }));
  if (counts) noteCounts(counts, goods.length, rows, context);
  const bids = bidsOf(rows, namesBidders, context);
  const { language = 'xor' } = options;
  if (namesBidders) noteTaken(context, { language });
  const bidders = Array.from(new Set(bids.map(({ bidder }) => bidder)), (name) => ({ name, language }));
  return validateNumbered({ ...emptyAuction(context.name), goods, bidders, bids }, rows, findings);
}

/** Sandholm's, and Lau and Goh's, layouts and their kin: perhaps two counts, then a bid on each line. */
export const plainReader: Reader = {
  format: 'a plain list',
  takes: ['decimal', 'headerRow', 'layout', 'language'],
  open(text) {
    checkSize(text, 1);
    return (context) => readList(text, context);
  },
};
