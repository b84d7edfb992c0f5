// Rows that have a price and no goods. Such a bid always wins, so it is kept only where it is surely meant.
import { quote } from '../../../shared/text/wording.ts';
import { noteTaken } from '../format.ts';
import type { ReadContext } from '../format.ts';
import type { Entry } from './entry.ts';
import { likewise } from './table.ts';
import type { Table } from './table.ts';

/** What people and programs write where there are no goods. */
export const NO_GOODS = /^(none|nothing|nil|null|nan|empty|no bid|n\/a|[-–—∅?]+)$/i;

/** `writtenOf` gives a row's package as it is written, or undefined if its goods are all zeros. */
export function settleEmptyRows(
  entries: readonly Entry[],
  writtenOf: (entry: Entry) => string | undefined,
  table: Table,
  context: ReadContext,
): readonly Entry[] {
  const { options, findings } = context;
  const isMeant = (entry: Entry): boolean =>
    /^(\{\s*\}|\[\s*\]|\(\s*\)|(frozen)?set\(\)|c\(\))$/.test(writtenOf(entry) ?? '');
  const empty = entries.filter((entry) => entry.items?.length === 0 && entry.price && !isMeant(entry));
  if (empty.length === 0) return entries;
  noteTaken(context, { emptyBids: options.emptyBids ?? 'keep' });
  if (options.emptyBids === 'keep') return entries;
  if (options.emptyBids === 'skip') {
    const skipped = new Set(empty);
    return entries.filter((entry) => !skipped.has(entry));
  }
  // A program that lists packages gives every bidder a row of zeros.
  const withZeros = new Set(
    empty.filter((entry) => writtenOf(entry) === undefined).map(({ bidder }) => bidder),
  );
  const isForAll =
    withZeros.size === empty.length &&
    empty.length > 1 &&
    entries.length >= 2 * empty.length &&
    entries.every(({ bidder }) => withZeros.has(bidder));
  if (isForAll) return entries;

  const lines = empty.map(({ row }) => row.line);
  const written = writtenOf(empty[0]);
  const lack =
    written && NO_GOODS.test(written) ? `${quote(written)} is probably not a good` : 'the package is missing';
  findings.doubt({
    place: table.grid.place(lines[0]),
    line: lines[0],
    cause: `${lack}, so the row has a price and no goods${likewise(table, lines)}`,
    choices: [
      { label: 'it is a bid for the empty package', answer: { emptyBids: 'keep' } },
      { label: 'leave it out', answer: { emptyBids: 'skip' } },
    ],
  });
  return entries;
}
