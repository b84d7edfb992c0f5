// Decides what kind of paste this is, and has the sheet's planner work out what to write.
import { guarded } from '../../../shared/text/csvText.ts';
import { namesakes } from '../knownNames.ts';
import type { Cells } from '../sheet.ts';
import type { Paste, Plan, Planner, Table } from './paste.ts';
import { tableOf } from './table.ts';

/** Whole rows from a grid of the same kind, or else the text as a table. */
export type Content = { readonly ownRows: readonly Cells[] } | { readonly table: Table };

export function contentOf<Row>(paste: Paste<Row>, noun: string, planner: Planner<Row>): Content {
  const { own, auction } = paste;
  const cells = Object.values(own?.rows[0] ?? {});
  if (cells.length === 1) return { table: { separator: '\t', rows: [[String(guarded(cells[0] ?? ''))]] } };
  if (own?.noun === noun) return { ownRows: own.rows };
  const isName = (line: string): boolean =>
    [auction.goods, auction.bidders].some((rows) => namesakes<{ name: string }>(rows, line).length > 0);
  return { table: tableOf(paste.text, (row, line) => planner.isRow(row, paste) && !isName(line)) };
}

export function planPaste<Row>(content: Content, paste: Paste<Row>, planner: Planner<Row>): Promise<Plan> {
  if ('table' in content) return planner.plan(content.table, paste);
  const entries = content.ownRows.map((cells, at) => ({ index: paste.targets.at(at), row: at + 1, cells }));
  return planner.planOwn(entries, paste);
}
