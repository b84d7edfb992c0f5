// A bidder that is named once, beside or above its first row.
import { quote } from '../../../shared/text/wording.ts';
import { noteTaken } from '../format.ts';
import type { ReadContext } from '../format.ts';
import { rowsAs } from '../lineRanges.ts';
import type { Columns } from './columns.ts';
import type { Entry } from './entry.ts';
import { filledCells } from './grid.ts';
import type { Row } from './grid.ts';
import { likewise } from './table.ts';
import type { Table } from './table.ts';

const DITTO = /^([-–]?["〃”„][-–]?|''|[-–—]|ditto|idem|do\.|dto\.|same( as above)?)$/;
/** A single blank among this many named bidders is more likely a slip than a repeat. */
const MANY_NAMES = 8;

/** Gives each blank bidder the name above it, where that is meant. Returns whether bids have bidders. */
export function fillDown(
  entries: readonly Entry[],
  headings: ReadonlyMap<number, Row>,
  table: Table,
  columns: Pick<Columns, 'bidder'>,
  context: ReadContext,
): boolean {
  const { options, findings } = context;
  const hasColumn = columns.bidder !== undefined;
  if (!hasColumn && headings.size === 0) return false;
  for (const entry of entries) if (DITTO.test(entry.bidder)) entry.bidder = '';
  if (entries.every(({ bidder }) => bidder !== '')) return true;
  const named = new Set<string>();
  const filled: Entry[] = [];
  let [name, isRepeated] = ['', false];
  entries.forEach((entry, index) => {
    const heading = headings.get(entry.row.line);
    const own =
      entry.bidder || String(heading ? filledCells(heading)[0] : '').replace(/^bidder\s*:\s*|:$/gi, '');
    const above = entries[index - 1] as Entry | undefined;
    // A further good of the bid above needs no bidder of its own.
    const continues = above && (entry.id === '' ? entry.price === undefined : entry.id === above.id);
    if (own !== '') isRepeated ||= named.size === named.add((name = own)).size;
    else if (name === '' || entry.items?.length === 0 || (!continues && options.fillDown === 'no')) return;
    else if (!continues) filled.push(entry);
    if (heading) filled.push(entry);
    entry.bidder = name;
  });
  if (filled.length === 0) return true;

  noteTaken(context, { fillDown: 'yes' });
  const lines = filled.map(({ row }) => row.line);
  const [line, bidder] = [lines[0], quote(filled[0].bidder)];
  const place = table.grid.place(line);
  const asAbove = { label: 'a bidder is named once, above its rows', answer: { fillDown: 'yes' } } as const;
  if (options.fillDown) return true;
  if (!hasColumn) {
    const cause = `${bidder} above this row could name a bidder, or only head a part of the table`;
    const headingLines = Array.from(headings.values(), (row) => row.line);
    findings.doubt({
      place,
      line,
      cause,
      choices: [
        asAbove,
        { label: 'each bid is a bidder of its own', answer: rowsAs(headingLines, 'ignore') },
      ],
    });
  } else if (isRepeated || (filled.length === 1 && named.size >= MANY_NAMES)) {
    // A file that names a bidder in several rows has more likely lost this name than left it out.
    const cause = `the bidder is empty${likewise(table, lines)}; it may be ${bidder}, as above, but other bidders are named in each row`;
    findings.doubt({ place, line, cause, choices: [asAbove] });
  } else findings.note(`A blank bidder was read as the one above it, such as ${bidder} on ${place}.`);
  return true;
}
