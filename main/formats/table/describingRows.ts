// The rows of a table that give the goods' attributes and groups, as the row "Supply" gives their supplies.
import { checkAttributeName, checkAttributes } from '../../../shared/auction/attributes.ts';
import { byName } from '../../../shared/auction/auction.ts';
import { nameKey } from '../../../shared/auction/names.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import { notationOf } from '../decimalMark.ts';
import type { Draft, ReadContext } from '../format.ts';
import { rowRoles } from '../lineRanges.ts';
import { cellReader } from './cells.ts';
import { goodNameOf } from './columns.ts';
import { filledCells, isNumber, textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { anyLabelOf, labelIn } from './labels.ts';
import { exportedBidTest } from './ownLayout.ts';
import { checkCell } from './sheetMarks.ts';
import type { Table } from './table.ts';
import { wordingOf } from './titles.ts';

export const DESCRIBING = { attributes: 'Attribute: ', groups: 'Group: ' } as const;
type Describing = keyof typeof DESCRIBING;

/** These labels need no prefix. */
const USUAL: Record<Describing, RegExp> = {
  attributes:
    /^([mg]hz|bandwidth|(eligibility |activity )?points|eligibility|bidding units|pops?|population|mhz[ -]pops?)( \(.*\)| per (lot|unit|block))?$/i,
  groups: /^(band|region|area|category)$/i,
};

interface DescribingRow {
  readonly row: Row;
  readonly kind: Describing;
  readonly name: string;
  /** Where each good's figure or group is in the row, with the good's name. */
  readonly cells: readonly (readonly [column: number, good: string])[];
}

function labelled(label: string): Pick<DescribingRow, 'kind' | 'name'> | undefined {
  const prefixed = /^(attribute|group)\s*:\s*(.+)$/is.exec(label);
  if (prefixed) return { kind: /^a/i.test(label) ? 'attributes' : 'groups', name: prefixed[2] };
  const name = label.replace(/\s*:$/, '');
  const kind = (['attributes', 'groups'] as const).find((each) => USUAL[each].test(name));
  return kind && { kind, name };
}

function columnsWith({ titles, chosen }: Table, ...roles: string[]): number[] {
  return [...titles.keys()].filter((column) =>
    roles.includes(chosen.get(column) ?? wordingOf(titles[column]) ?? ''),
  );
}

/** Gives the column in which a row has its label: that of the bidders if it is filled, and otherwise the first that is. */
export function labelFinder(table: Table): (row: Row) => number {
  const [bidder = -1] = columnsWith(table, 'bidder');
  return (row) => (textOf(row, bidder) !== '' ? bidder : row.cells.findIndex((cell) => cell !== ''));
}

/** Gives the test of one row. `isAmongStock` says that a row of supplies or reserves follows it before any bid. */
function describer(table: Table): (row: Row, isAmongStock: boolean) => DescribingRow | undefined {
  const titled = columnsWith(table, 'price', 'unit-price');
  const prices = titled.length > 0 ? titled : columnsWith(table, 'bid');
  const packages = columnsWith(table, 'package');
  const [labelColumnOf, isExportedBid] = [labelFinder(table), exportedBidTest(table)];
  return (row, isAmongStock) => {
    const first = labelColumnOf(row);
    const others = [...row.cells.keys()].filter((column) => column !== first && row.cells[column] !== '');
    if (prices.length === 0 || others.length === 0 || isExportedBid(row)) return undefined;
    const label = textOf(row, first);
    const known = labelled(label);
    if (packages.length > 0) {
      // "MHz, A, 10" has the shape of a bid, and a bidder could be called "Region".
      const isSure = known && (known.kind === 'attributes' || label !== known.name);
      return isSure ? { ...known, row, cells: [[prices[0], textOf(row, packages[0])]] } : undefined;
    }
    if (prices.some((column) => textOf(row, column) !== '')) return undefined;
    const kind = others.every((column) => isNumber(row.cells[column])) ? 'attributes' : 'groups';
    const named =
      known ??
      (isAmongStock && !labelIn(label) && !isNumber(label) ? ({ kind, name: label } as const) : undefined);
    return named && { ...named, row, cells: others.map((column) => [column, goodNameOf(table, column)]) };
  };
}

/** Between the first bid and the last, only a row whose label has a prefix is looked at, so a large table costs little. */
export function describingRowsOf(table: Table, { options }: ReadContext): DescribingRow[] {
  if (!table.header) return [];
  const [describe, roleOf] = [describer(table), rowRoles(options)];
  const prices = columnsWith(table, 'price', 'unit-price', 'bid');
  const isBid = (row: Row): boolean =>
    prices.some((column) => textOf(row, column) !== '') && !anyLabelOf(row) && !describe(row, false);
  const { above, body } = table;
  const [first, last] = [body.findIndex(isBid), body.findLastIndex(isBid)];
  const head = first < 0 ? body : body.slice(0, first);
  const lastStock =
    head.findLast((row) => /supply|reserve/.test(anyLabelOf(row) ?? '') || describe(row, false))?.line ?? 0;
  const isAmongStock = (row: Row): boolean => row.line < lastStock && !above.includes(row);
  const aboveGoods =
    columnsWith(table, 'package').length > 0
      ? []
      : above.filter(
          ({ cells }) => cells.length <= table.titles.length && filledCells({ line: 0, cells }).length > 2,
        );
  const labelColumnOf = labelFinder(table);
  const hasPrefix = (row: Row): boolean => /^(attribute|group)\s*:/i.test(textOf(row, labelColumnOf(row)));
  const later = first < 0 ? [] : [...body.slice(first, last).filter(hasPrefix), ...body.slice(last + 1)];
  return [...aboveGoods, ...head, ...later].flatMap((row) =>
    roleOf(row.line) ? [] : (describe(row, isAmongStock(row)) ?? []),
  );
}

export function withoutRows(table: Table, rows: readonly DescribingRow[]): Table {
  if (rows.length === 0) return table;
  const gone = new Set(rows.map(({ row }) => row));
  const isKept = (row: Row): boolean => !gone.has(row);
  return { ...table, above: table.above.filter(isKept), body: table.body.filter(isKept) };
}

/** The draft with its goods described as the rows say. */
export function described(
  draft: Draft,
  rows: readonly DescribingRow[],
  { grid }: Table,
  context: ReadContext,
): Draft {
  if (rows.length === 0) return draft;
  const { findings } = context;
  const figures = rows.flatMap(({ row, kind, cells }) =>
    kind === 'attributes'
      ? cells.map(([column]) => ({ line: row.line, amount: row.cells[column] ?? '' }))
      : [],
  );
  const notation = notationOf(figures, grid, { ...context, layout: {} });
  const goods = byName(draft.auction.goods);
  const spelt = new Map(draft.auction.goods.map(({ name }) => [nameKey(name), name]));
  const cell = cellReader(grid, context);
  for (const { row, kind, name, cells } of rows) {
    for (const [column, written] of cells.filter(([each]) => !/^[-–—]$/.test(textOf(row, each)))) {
      cell(row, column, () => {
        const good = goods.get(written) ?? goods.get(spelt.get(nameKey(written)) ?? '');
        if (!good)
          throw new InputError(`the row ${quote(name)} describes goods, and ${quote(written)} is none`);
        if (good[kind]?.some(([other]) => other === name))
          throw new InputError(`an earlier row already gives the ${name} of ${quote(good.name)}`);
        checkCell(row, column, kind === 'attributes');
        if (kind === 'attributes') checkAttributeName(name);
        const value = kind === 'groups' ? textOf(row, column) : notation.read(row.cells[column] ?? '', name);
        goods.set(good.name, { ...good, [kind]: [...(good[kind] ?? []), [name, value]] });
      });
    }
  }
  const unmarked = rows.filter(({ row, name }) => row.cells.includes(name)).map(({ name }) => quote(name));
  findings.note(
    unmarked.length > 0 &&
      `These rows were read as describing the goods, and not as bids: ${listed([...new Set(unmarked)])}.`,
  );
  findings.at(grid.place(rows[0].row.line), () => checkAttributes([...goods.values()]));
  return { ...draft, auction: { ...draft.auction, goods: [...goods.values()] } };
}
