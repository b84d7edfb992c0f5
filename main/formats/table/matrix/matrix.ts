// A matrix is a table of values: bidders down one side, packages along the other, and a bid in each cell.
import type { Package } from '../../../../shared/auction/auction.ts';
import type { ColumnRole, TableLayout } from '../../../../shared/input/importing.ts';
import type { Notation } from '../../decimalMark.ts';
import type { CellReader } from '../cells.ts';
import { NO_GOODS } from '../emptyRows.ts';
import type { Table } from '../table.ts';

export interface MatrixColumns {
  /** The column that names each row's bidder or package. */
  readonly side: number;
  /** The columns whose cells are bids. */
  readonly values: readonly number[];
  readonly language?: number;
}

export interface Matrix extends MatrixColumns {
  readonly layout: Extract<TableLayout, 'bidders-by-packages' | 'packages-by-bidders'>;
}

export interface MatrixSource {
  readonly table: Table;
  readonly matrix: Matrix;
  readonly cell: CellReader;
  readonly notation: Notation;
}

/** One for each column of values, or one for each row. A faulty package is undefined. */
export type Packages = readonly (Package | undefined)[];

export const NO_BID = /^(|[-–—.]+|n\/?a|nan|none|no bid)$/i;

const VALUE_OF_PACKAGE =
  /^(?:v|(?:values?|valuation|bids?|price|wtp) ?)[([](.+)[)\]]$|^(?:values?|valuation|bids?|price|wtp|v(?=_))(?: (?:of|for|on) |[:_]\s*| )(.+)$/i;
const CURRENCY_OR_ALONE = / ?[([](in )?(\p{Sc}\w?|EUR|USD|GBP|CHF)[)\]]$| (only|alone)$/u;

/** "v(A)", "Value of A+B" and "Bid: A" all stand for their package. */
export function packageIn(title: string): string {
  const [, inBrackets, after] = VALUE_OF_PACKAGE.exec(title) ?? [];
  const text = (inBrackets ?? after ?? title).replace(/^([Pp]ackage|[Bb]undle) (?=\p{Lu}+$)/u, '');
  return NO_GOODS.test(text) ? '{}' : text.replace(CURRENCY_OR_ALONE, '');
}

export const hasBidderInEachRow = ({ layout }: Matrix): boolean => layout === 'bidders-by-packages';

export function matrixRoles({ titles }: Table, matrix: Matrix): ColumnRole[] {
  const roles = titles.map((): ColumnRole => 'ignore');
  for (const column of matrix.values) roles[column] = 'price';
  if (matrix.language !== undefined) roles[matrix.language] = 'language';
  roles[matrix.side] = hasBidderInEachRow(matrix) ? 'bidder' : 'package';
  return roles;
}
