import { emptyAuction } from '../../shared/auction.ts';
import type { Item } from '../../shared/auction.ts';
import { withIds } from '../../shared/bidIds.ts';
import { InputError } from '../../shared/errors.ts';
import { checkCount } from '../../shared/limits.ts';
import { validateAuction } from '../../shared/validateAuction.ts';
import { counted } from '../../shared/wording.ts';
import { notationOf } from './decimalMark.ts';
import type { Amount } from './decimalMark.ts';
import type { Reader } from './format.ts';
import { eachLine, PROGRAM_TEXT } from './numberLines.ts';
import { ColumnError, inColumn, Problems, question } from './problems.ts';
import { SOLE_BIDDERS, soleBidders } from './soleBidders.ts';

interface Row extends Amount {
  readonly amount: string;
  /** Of the price. */
  readonly column: number;
  readonly goods: readonly number[];
}

const isWhole = ({ amount }: Row): boolean => /^\d+$/.test(amount);

/** "10 2" may be the counts of goods and bids, or a bid of 10 for good 2. */
function startsWithCounts(rows: readonly Row[], headerRow: number | undefined): boolean {
  const [first] = rows;
  const couldBe = isWhole(first) && first.goods.length === 1;
  if (headerRow === 0 || (headerRow === undefined && !couldBe)) return false;
  if (!couldBe)
    throw question(`line ${first.line}: this is not a count of goods and a count of bids`, 'headerRow');
  if (headerRow !== undefined || first.goods[0] === rows.length - 1) return true;
  if (rows.length > 1 && !rows.slice(1).some(isWhole)) return true;
  throw question(
    `line ${first.line}: this could be a bid, or counts of goods and bids that the rows do not match; give the header row, or 0 for none`,
    'headerRow',
  );
}

function parseRows(text: string, problems: Problems): Row[] {
  const rows: Row[] = [];
  eachLine(text, problems, (source) => {
    const goods = source.goodsFrom(1);
    const negative = goods.findIndex((good) => good < 0);
    if (negative >= 0) throw new ColumnError(source.columnOf(negative + 1), "a good's number is negative");
    if (goods.length === 0) throw new InputError('a bid is its price and then its goods');
    if (source.text.includes('#'))
      throw new InputError('this bid has a #, as in CATS, but the first ones do not');
    rows.push({ line: source.line, amount: source.words[0], column: source.columnOf(0), goods });
    return goods.length;
  });
  return rows;
}

/** Sandholm's, and Lau and Goh's, layouts: perhaps two counts, then on each line a price and goods from 1. */
export const plainReader: Reader = {
  format: 'a plain list',
  takes: ['decimal', 'headerRow'],
  read(text, context) {
    const problems = new Problems();
    const rows = parseRows(text, problems);
    if (rows.length === 0) problems.check();
    const counts = startsWithCounts(rows, context.options.headerRow) ? rows.shift() : undefined;
    context.layout.headerRow = counts?.line ?? 0;
    const warnings = [`Each line was read as a price and then goods. ${SOLE_BIDDERS}`];
    if (
      rows.length > 2 &&
      Number(rows[0].amount) <= 1 &&
      rows.every((row, index) => row.amount === String(Number(rows[0].amount) + index))
    )
      warnings.push('The prices count up by one, as the numbers of bids would. Remove them if they are.');

    let [first, last] = [1, 0];
    for (const { goods } of rows) {
      for (const good of goods) [first, last] = [Math.min(first, good), Math.max(last, good)];
    }
    if (first === 0) warnings.push('There is a good 0, so the goods were counted from 0.');
    const goodCount = Math.max(last - first + 1, Number(counts?.amount ?? 0));
    checkCount(goodCount, 'goods');
    if (counts) {
      const [goods, bids] = [Number(counts.amount), counts.goods[0]];
      const agree = goods === goodCount && bids === rows.length;
      warnings.push(
        `Line ${counts.line} was read as the counts: ${counted(goods, 'good')} and ${counted(bids, 'bid')}.` +
          (agree ? '' : ` The rows have ${goodCount} and ${rows.length}, and were used.`),
      );
    }

    const notation = notationOf(rows, PROGRAM_TEXT, context, problems);
    const placeOf = (index: number): string => `line ${rows[index].line}`;
    const items = Array.from({ length: goodCount }, (_, index): Item => [String(first + index), 1]);
    const bids = rows.map(({ amount, column, goods }, index) => {
      const price = (): number =>
        inColumn(
          () => column,
          () => notation.read(amount, 'price'),
        );
      return {
        bidder: '',
        items: goods.map((good) => items[good - first]),
        price: problems.at(() => placeOf(index), price) ?? 0,
      };
    });
    soleBidders(bids).forEach((name, index) => (bids[index].bidder = name));
    const auction = {
      ...emptyAuction(context.name),
      goods: items.map(([name]) => ({ name, supply: 1, reserve: 0 })),
      bidders: bids.map(({ bidder }) => ({ name: bidder, language: 'xor' as const })),
      bids: withIds(bids),
    };
    validateAuction(auction, placeOf, problems.at);
    problems.check();
    return { auction, warnings: [...warnings, ...notation.warnings] };
  },
};
