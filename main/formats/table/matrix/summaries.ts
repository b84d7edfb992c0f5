// The rows and columns of a matrix that sum up the bids, and are no bids themselves.
import type { DecimalMark } from '../../../../shared/numbers/numberText.ts';
import { quote } from '../../../../shared/text/wording.ts';
import type { ReadContext } from '../../format.ts';
import { rowRoles, rowsAs } from '../../lineRanges.ts';
import { columnAs } from '../columns.ts';
import { numberIn, textOf } from '../grid.ts';
import type { Row } from '../grid.ts';
import { labelIn } from '../labels.ts';
import { labelOf } from '../table.ts';
import type { Table } from '../table.ts';
import { wordsOf } from '../titles.ts';
import { doubtTotals, isAbout, NO_BIDDERS_NAME } from '../totals.ts';
import type { Matrix } from './matrix.ts';

const SUMMARY =
  /^(high(est)?|low(est)?|best|top|max(imum)?|min(imum)?|average|avg|mean|median|sum|budget|limit|synergy|premium|discount|reserve|reservation|second|winning|winner|surplus|count)( (bid|value|price|highest)s?)?$/;

const isSummary = (name: string): boolean =>
  SUMMARY.test(wordsOf(name)) || ['supply', 'reserve'].includes(labelIn(name) ?? '');

/** Asks about each column of values that is hidden, or is titled as a summary. */
export function doubtSummaryColumns(table: Table, { values }: Matrix, { findings }: ReadContext): void {
  for (const column of values.filter((each) => !table.chosen.has(each))) {
    const isHidden = table.grid.marks?.hiddenColumns.has(column);
    if (!isHidden && !isSummary(table.titles[column])) continue;
    findings.doubt({
      place: table.headPlace,
      cause: `the column ${labelOf(table, column)} ${isHidden ? 'is hidden, so its bids may not count' : 'may hold no bids'}`,
      choices: [
        { ...columnAs(table, column, 'price'), label: 'it holds bids' },
        columnAs(table, column, 'ignore'),
      ],
    });
  }
}

export function doubtSummaryRows(
  rows: readonly Row[],
  table: Table,
  { side }: Matrix,
  context: ReadContext,
): void {
  const roleOf = rowRoles(context.options);
  for (const row of rows) {
    const [{ line }, name] = [row, textOf(row, side)];
    if (!isSummary(name) || roleOf(line)) continue;
    context.findings.doubt({
      place: table.grid.place(line),
      line,
      cause: `the row ${quote(name)} may hold no bids`,
      choices: [
        { label: 'it holds bids', answer: rowsAs([line], 'bid') },
        { label: 'leave it out', answer: rowsAs([line], 'ignore') },
      ],
    });
  }
}

/** A row that adds up in half of its filled columns may be a total that is stale or incomplete. */
function kindOf(
  name: string,
  amounts: readonly number[],
  sums: readonly number[][],
): 'bid' | 'total' | 'doubtful' {
  if (sums.some((each) => amounts.every((amount, place) => isAbout(amount, each[place])))) return 'total';
  const filled = [...amounts.keys()].filter((place) => amounts[place] > 0);
  const partlyAddsUp = (each: readonly number[]): boolean =>
    2 * filled.filter((place) => isAbout(amounts[place], each[place])).length >= filled.length;
  return NO_BIDDERS_NAME.test(name) || sums.some(partlyAddsUp) ? 'doubtful' : 'bid';
}

/** Parts the rows into bids and the totals of all the bids, or of those since the last total. */
export function withoutTotals(
  rows: readonly Row[],
  table: Table,
  { side, values }: Matrix,
  mark: DecimalMark,
  context: ReadContext,
): { bids: readonly Row[]; totals: readonly Row[] } {
  const roleOf = rowRoles(context.options);
  const calledTotal = new Set(
    rows.filter((row) => labelIn(textOf(row, side)) === 'total' && !roleOf(row.line)),
  );
  if (calledTotal.size === 0) return { bids: rows, totals: [] };
  const amountsOf = (row: Row): number[] => values.map((column) => numberIn(row, column, mark) ?? 0);
  const plus = (sums: number[], row: Row): number[] =>
    amountsOf(row).map((amount, place) => amount + sums[place]);
  const zeros = values.map(() => 0);
  const whole = rows.filter((row) => !calledTotal.has(row)).reduce(plus, zeros);
  let [sinceTop, sinceLastTotal] = [zeros, zeros];
  const {
    bid = [],
    total = [],
    doubtful = [],
  } = Object.groupBy(rows, (row) => {
    const sums = [whole, sinceTop, sinceLastTotal];
    const kind = calledTotal.has(row) ? kindOf(textOf(row, side), amountsOf(row), sums) : 'bid';
    if (kind === 'bid') sinceTop = plus(sinceTop, row);
    sinceLastTotal = kind === 'bid' ? plus(sinceLastTotal, row) : zeros;
    return kind;
  });
  if (doubtful.length > 0) doubtTotals(doubtful, (row) => textOf(row, side), table, context);
  return { bids: bid, totals: total };
}
