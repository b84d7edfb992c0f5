// Sorts a matrix's rows into bids and the rest.
import { quote } from '../../../../shared/wording.ts';
import type { Notation } from '../../decimalMark.ts';
import { Findings } from '../../findings.ts';
import type { ReadContext } from '../../format.ts';
import { rowRoles, rowsAs } from '../../lineRanges.ts';
import { columnAs } from '../columns.ts';
import { isNumber, textOf } from '../grid.ts';
import type { Cell, Row } from '../grid.ts';
import { labelIn } from '../labels.ts';
import type { Label } from '../labels.ts';
import { labelOf } from '../table.ts';
import type { Table } from '../table.ts';
import { wordsOf } from '../titles.ts';
import { hasBidderInEachRow } from './matrix.ts';
import type { Matrix } from './matrix.ts';

const SUMMARY =
  /^(high(est)?|low(est)?|best|top|max(imum)?|min(imum)?|average|avg|mean|median|sum|budget|limit|synergy|premium|discount|reserve|reservation|second|winning|winner|surplus|count)( (bid|value|price|highest)s?)?$/;

export function doubtSummaries(
  table: Table,
  { side, values }: Matrix,
  rows: readonly Row[],
  { findings, options }: ReadContext,
): void {
  for (const column of values.filter((each) => !table.chosen.has(each))) {
    const isHidden = table.grid.marks?.hiddenColumns.has(column);
    if (!isHidden && !SUMMARY.test(wordsOf(table.titles[column]))) continue;
    findings.doubt({
      place: table.headPlace,
      cause: `the column ${labelOf(table, column)} ${isHidden ? 'is hidden, so its bids may not count' : 'may hold no bids'}`,
      choices: [
        { ...columnAs(table, column, 'price'), label: 'it holds bids' },
        columnAs(table, column, 'ignore'),
      ],
    });
  }
  const roleOf = rowRoles(options);
  for (const row of rows.filter(({ line }) => !roleOf(line))) {
    const [{ line }, name] = [row, textOf(row, side)];
    if (!SUMMARY.test(wordsOf(name))) continue;
    findings.doubt({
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

export function sortMatrixRows(
  filled: readonly Row[],
  matrix: Matrix,
  notation: Notation,
  { options }: ReadContext,
): Record<Label | 'bids', Row[]> {
  const valueOf = (amount: Cell): number =>
    isNumber(amount) ? (new Findings().at('', () => notation.read(amount, 'total')) ?? 0) : 0;
  const labelOfRow = (row: Row): Label | undefined =>
    rowRoles(options)(row.line) ? undefined : labelIn(textOf(row, matrix.side));
  const unlabelled = filled.filter((row) => !labelOfRow(row));
  const isTotal = (row: Row): boolean =>
    labelOfRow(row) === 'total' &&
    matrix.values.every((column) => {
      const total = unlabelled.reduce((sum, other) => sum + valueOf(other.cells[column] ?? ''), 0);
      return Math.abs(total - valueOf(row.cells[column] ?? '')) <= 1e-4 * total;
    });
  const total = filled.filter(labelOfRow).slice(0, 20).filter(isTotal);
  const [supply, reserve] = ['supply', 'reserve'].map((label) =>
    filled.filter((row) => hasBidderInEachRow(matrix) && labelOfRow(row) === label),
  );
  const others = new Set([...total, ...supply, ...reserve]);
  return { bids: filled.filter((row) => !others.has(row)), total, supply, reserve };
}
