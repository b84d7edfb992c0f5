// The tables of an outcome that have a row for each of some bids: the winners, and a mechanism's own list.
import { isDerivedId, ownIdsText } from '../../auction/bidIds.ts';
import { packageText } from '../../auction/packageText.ts';
import type { TableBlock } from '../../document/document.ts';
import { difference, sum, tidy } from '../../numbers/amounts.ts';
import type { Cell } from '../../text/csvText.ts';
import { winnerPackageWriter } from '../allocationTable.ts';
import { packageOf, placementsText } from '../outcome.ts';
import type { Winner } from '../outcome.ts';
import { roundingNote } from '../rounding.ts';
import { isOfTender } from '../tenderOutcome.ts';
import { tableOf } from './blocks.ts';
import type { Column, Medium, OutcomeBlock, OutcomeTable, Showing } from './blocks.ts';

/** A program may read a sheet, which therefore has every id. People see only the ids that came with the bids. */
export function idsColumn<Row>(
  title: string,
  rows: readonly Row[],
  idsOf: (row: Row) => readonly string[],
  medium: Medium,
): Column<Row> {
  if (medium === 'sheet') return [title, (row) => idsOf(row).join(', ')];
  const ownIds = (row: Row): string => ownIdsText(idsOf(row));
  return rows.some(ownIds) && [title, ownIds];
}

/** The application has no column of ids. It gives them as hints, and last in what the table exports. */
function onScreen<Row>(
  rows: readonly Row[],
  exported: TableBlock,
  ids: Column<Row>,
  { money }: Showing,
): Pick<OutcomeTable, 'hints' | 'data'> {
  const head = exported.head.map((title, at) => (at < exported.textColumns ? title : money.titled(title)));
  if (!ids) return { data: [head, ...exported.rows] };
  const [title, cellOf] = ids;
  return {
    hints: rows.map((row) => (cellOf(row) ? `${title}: ${cellOf(row)}` : undefined)),
    data: [[...head, title], ...exported.rows.map((cells, index) => [...cells, cellOf(rows[index])])],
  };
}

/** A buyer pays less than its bid, and a supplier is paid more. */
export function surplusOf({ value, payment }: Winner): number | null {
  return payment === null ? null : Math.abs(difference(value, payment));
}

/** Whether the winners have VCG prices that are worth showing beside their payments. */
export function showsVcg({ outcome, part }: Showing): boolean {
  return !part.paysVcg && outcome.winners.some(({ vcg }) => vcg !== undefined);
}

function withTotals(table: TableBlock, revenue: number | null): TableBlock {
  const totalUnder = (title: string, column: number): Cell => {
    if (column < table.textColumns) return column === 0 ? 'Total' : '';
    if (title === 'Payment') return revenue;
    const cells = table.rows.map((row) => row[column]);
    return cells.every((cell) => typeof cell === 'number') ? tidy(sum(cells)) : null;
  };
  return { ...table, rows: [...table.rows, table.head.map(totalUnder)], endsInTotal: true };
}

export function winners(showing: Showing): OutcomeBlock[] {
  const { auction, outcome, money, medium } = showing;
  const rows = outcome.winners;
  const isTender = isOfTender(outcome);
  const amounts: Column<Winner>[] = [
    [isTender ? 'Cost' : 'Bid', ({ value }) => value],
    medium === 'screen' && rows.some(({ reserve }) => reserve > 0) && ['Reserve', ({ reserve }) => reserve],
    showsVcg(showing) && [medium === 'terminal' ? 'VCG' : 'VCG price', ({ vcg = null }) => vcg],
    ['Payment', ({ payment }) => payment],
    [isTender ? 'Above its bid' : 'Surplus', surplusOf],
  ];
  const tableWith = (packageCell: (winner: Winner) => string, ids: Column<Winner> = false): TableBlock =>
    tableOf(
      'Winners and payments',
      rows,
      [
        [isTender ? 'Supplier' : 'Winner', ({ bidder }) => bidder],
        rows.at(0)?.placements
          ? ['Place', (winner) => placementsText(winner) ?? '']
          : ['Package', packageCell],
        ids,
      ],
      amounts,
    );
  const inFull = (winner: Winner): string => packageText(packageOf(winner));
  const inBrief = winnerPackageWriter(auction.goods, rows);
  const ids = idsColumn('Bid ids', rows, ({ bids }) => bids, medium);
  if (medium === 'screen') {
    const extras = {
      ...onScreen(rows, tableWith(inFull), ids, showing),
      note: roundingNote(outcome, money.amount),
    };
    return [{ kind: 'winners', table: { ...tableWith(inBrief), ...extras } }];
  }
  if (rows.length === 0) return medium === 'terminal' ? [{ kind: 'text', parts: ['No bid wins.'] }] : [];
  if (medium === 'terminal') return [tableWith(inBrief)];
  if (medium === 'sheet') return [tableWith(inFull, ids)];
  const table = tableWith(inBrief, ids);
  return [rows.length > 1 ? withTotals(table, outcome.revenue) : table];
}

export function bidList(showing: Showing): OutcomeBlock[] {
  const { auction, part, medium } = showing;
  if (!part.bidList?.rows.length) return [];
  const { title, subject, head, rows } = part.bidList;
  type Row = (typeof rows)[number];
  const tableWith = (first: string, which: Column<Row>): TableBlock =>
    tableOf(
      title,
      rows,
      [[first, ({ bidder }) => bidder], which],
      head.map((heading, at) => [heading, ({ amounts }) => amounts[at]]),
    );
  if (medium === 'terminal') {
    // A derived id means nothing to a reader, so that bid is named by its package.
    const nameOf = ({ bid }: Row): string =>
      isDerivedId(bid) ? packageText(auction.bids?.find(({ id }) => id === bid)?.items ?? []) : bid;
    return [tableWith(title, ['Which bid', nameOf])];
  }
  const ids = idsColumn('Bid id', rows, ({ bid }) => [bid], medium);
  if (medium !== 'screen') return [tableWith('Bidder', ids)];
  const table = tableWith('Bidder', false);
  return [{ ...table, subject, ...onScreen(rows, table, ids, showing) }];
}
