// Tells the user which parts of a table were left out.
import { InputError } from '../../../shared/input/errors.ts';
import type { ColumnRole } from '../../../shared/input/importing.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { rowsWhere } from './grid.ts';
import type { Row } from './grid.ts';
import { isRoundColumn } from './rounds.ts';
import { labelOf } from './table.ts';
import type { Table } from './table.ts';

export function noteUnreadRows(lines: readonly number[], { grid }: Table, { findings }: ReadContext): void {
  const places = lines.toSorted((a, b) => a - b).map((line) => grid.place(line));
  findings.note(
    places.length > 0 && `These hold notes, totals or the header again, and went unread: ${listed(places)}.`,
  );
}

/** Names the ignored columns in which a bid's row has something other than a blank or a zero. */
export function noteUnreadColumns(
  rows: readonly Row[],
  roles: readonly ColumnRole[],
  table: Table,
  { findings }: ReadContext,
): void {
  const used = new Set<number>();
  for (const { cells } of roles.includes('ignore') ? rows : []) {
    for (let column = 0; column < cells.length; column++)
      if (roles[column] === 'ignore' && cells[column] !== '' && cells[column] !== '0') used.add(column);
  }
  const labels = [...used]
    .filter((column) => !isRoundColumn(table, column))
    .sort((a, b) => a - b)
    .map((column) => labelOf(table, column));
  findings.note(labels.length > 0 && `These columns went unread: ${listed(labels)}.`);
}

/** Refuses text rows wider than the header, whose amounts may be split. A sheet may have remarks there. */
export function withoutOverlong(
  rows: readonly Row[],
  { grid, header }: Table,
  { findings }: ReadContext,
): readonly Row[] {
  const { separator } = grid;
  if (!header || separator === undefined) return rows;
  const width = header.cells.length;
  const fits = ({ cells }: Row): boolean =>
    cells.length <= width || cells.slice(width).every((cell) => cell === '');
  const cause = `there are more cells than the header's ${width}; put quotes around a cell that holds ${quote(separator)}`;
  for (const row of rows) if (!fits(row)) findings.add(grid.place(row.line), new InputError(cause));
  return rowsWhere(rows, fits);
}
