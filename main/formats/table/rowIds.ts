import { compareText, quote } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { columnAs } from './columns.ts';
import type { Entry } from './entry.ts';
import { labelOf, likewise } from './table.ts';
import type { Table } from './table.ts';

/** Whether most bidders number their bids from the same first id, and none repeats one. */
function restarts(entries: readonly Entry[]): boolean {
  const own = Map.groupBy(
    entries.filter(({ id }) => id !== ''),
    ({ bidder }) => bidder,
  );
  const first = entries.reduce(
    (least, { id }) =>
      id !== '' && (least === '' || (id.length - least.length || compareText(id, least)) < 0) ? id : least,
    '',
  );
  const ids = Array.from(own.values(), (bids) => bids.map(({ id }) => id));
  return (
    /\d|(^|\W)a$|^i$/i.test(first) &&
    ids.every((each) => new Set(each).size === each.length) &&
    ids.filter((each) => each.includes(first)).length > Math.max(1, ids.length / 2)
  );
}

/** Makes ids unique where each bidder counts its own, and asks about any other repeat. */
export function settleIds(
  entries: readonly Entry[],
  table: Table,
  column: number,
  hasBidders: boolean,
  { findings }: ReadContext,
): void {
  const seen = new Set<string>();
  const repeats = entries.filter(({ id }) => id !== '' && seen.size === seen.add(id).size);
  if (repeats.length === 0) return;
  if (hasBidders && restarts(entries)) {
    for (const entry of entries) entry.id &&= `${entry.bidder}/${entry.id}`;
    return findings.note(
      `Each bidder numbers its own bids under ${labelOf(table, column)}, so an id is the bidder and its number, such as ${quote(repeats[0].id)}.`,
    );
  }
  const lines = repeats.map(({ row }) => row.line);
  findings.doubt({
    place: table.grid.place(lines[0]),
    line: lines[0],
    cause: `the id ${quote(repeats[0].id)} is already in use${likewise(table, lines)}`,
    choices: [columnAs(table, column, 'ignore'), ...(hasBidders ? [] : [columnAs(table, column, 'bidder')])],
  });
  for (const entry of repeats) entry.id = '';
}
