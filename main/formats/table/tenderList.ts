// A tender's list of bids is read as a sale's, with its titles and labels translated on the way in and out.
import type { Good } from '../../../shared/auction/auction.ts';
import { validateAuction } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { typedUnits } from '../../../shared/numbers/numberText.ts';
import type { Draft, ReadContext } from '../format.ts';
import { DESCRIBING, labelFinder } from './describingRows.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { hasMatrixShape, LANES } from './laneMatrix.ts';
import { exportedBidTest } from './ownLayout.ts';
import type { Table } from './table.ts';
import { GOOD_PREFIX, wordingOf, wordsOf } from './titles.ts';

/** On the way in, these pass for attributes of the lots. */
export const [OUTSIDE_COST, BASELINE] = ['outside cost', 'baseline'];

const LABELS: Partial<Record<string, string>> = {
  demand: 'Supply',
  [OUTSIDE_COST]: DESCRIBING.attributes + OUTSIDE_COST,
  [BASELINE]: DESCRIBING.attributes + BASELINE,
  'baseline cost': DESCRIBING.attributes + BASELINE,
};

function titleInASale(title: string, hasPrices: boolean): string {
  const wording = wordingOf(title);
  if (wording === 'supplier') return 'Bidder';
  if (wording === 'cost' && !hasPrices) return /\b(unit|per)\b/.test(wordsOf(title)) ? 'Unit price' : 'Price';
  return LANES.test(wordsOf(title)) && !title.startsWith(GOOD_PREFIX) ? 'Package' : title;
}

function relabelled(row: Row, first: number): Row {
  const words = wordsOf(String(row.cells[first] ?? ''));
  return Object.hasOwn(LABELS, words) ? { ...row, cells: row.cells.with(first, LABELS[words] ?? '') } : row;
}

export function asSaleTable(table: Table): Table {
  const hasPrices = table.titles.some((title) => wordingOf(title) === 'price');
  const titles = hasMatrixShape(table)
    ? table.titles
    : table.titles.map((title) => titleInASale(title, hasPrices));
  const retitled = { ...table, titles };
  const [labelColumnOf, isExportedBid] = [labelFinder(retitled), exportedBidTest(retitled)];
  const translated = (row: Row): Row => (isExportedBid(row) ? row : relabelled(row, labelColumnOf(row)));
  return { ...table, titles, above: table.above.map(translated), body: table.body.map(translated) };
}

/** A sale's list gives all its supplies in one row, and a tender's gives a lot's demand in a row of its own. */
export function takeDemands(
  table: Table,
  { findings }: ReadContext,
): { table: Table; demands: [lot: string, units: number][] } {
  const [lots, price] = ['package', 'price'].map((wording) =>
    table.titles.findIndex((title) => wordingOf(title) === wording),
  );
  const [labelColumnOf, isExportedBid] = [labelFinder(table), exportedBidTest(table)];
  const isDemand = (row: Row): boolean =>
    lots >= 0 &&
    textOf(row, labelColumnOf(row)) === 'Supply' &&
    textOf(row, price) !== '' &&
    !isExportedBid(row);
  const demands = table.body.filter(isDemand).flatMap((row) => {
    const units = findings.at(table.grid.place(row.line), () => typedUnits(textOf(row, price), 'demand'));
    return units === undefined ? [] : [[textOf(row, lots), units] as [string, number]];
  });
  return { table: { ...table, body: table.body.filter((row) => !isDemand(row)) }, demands };
}

function asLot({ attributes = [], ...good }: Good): Good {
  if (good.reserve > 0)
    throw new InputError(
      'a tender has no reserves; if that row is what each unit costs elsewhere, label it "Outside cost"',
    );
  const figures = new Map(attributes);
  const others = attributes.filter(([name]) => name !== OUTSIDE_COST && name !== BASELINE);
  return {
    ...good,
    outsideCost: figures.get(OUTSIDE_COST),
    baseline: figures.get(BASELINE),
    ...(others.length > 0 && { attributes: others }),
  };
}

export function asTender({ auction, lines }: Draft): Draft {
  return { auction: validateAuction({ ...auction, kind: 'tender', goods: auction.goods.map(asLot) }), lines };
}
