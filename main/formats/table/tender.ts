// In a tender the lowest bids win. Read as a sale, it would go to the dearest supplier.
import { conjoined } from '../../../shared/text/wording.ts';
import { question } from '../problems.ts';
import { hasMatrixShape, laneColumnsOf } from './laneMatrix.ts';
import { labelOf } from './table.ts';
import type { Table } from './table.ts';
import { wordingOf } from './titles.ts';
import type { Wording } from './titles.ts';

type Wordings = readonly (Wording | undefined)[];

/**
 * The columns with a tender's title that would have one of these roles. A column that the user gave the role
 * comes first, and then one with a sale's own title. Beside either, a tender's title is only a remark.
 */
function standingFor(
  roles: readonly string[],
  wording: Wording,
  wordings: Wordings,
  { chosen }: Table,
): number[] {
  const all = [...wordings.keys()];
  const titled = (column: number): boolean => wordings[column] === wording;
  const given = all.filter((column) => roles.includes(chosen.get(column) ?? ''));
  if (given.length > 0) return given.filter(titled);
  const hasSaleTitle = all.some((column) => roles.includes(wordings[column] ?? '') && !chosen.has(column));
  return hasSaleTitle ? [] : all.filter(titled);
}

/** Whether a column titled "Bid" holds a sale's prices, as its figures are too large to number the rows. */
function hasPricesUnderBid(wordings: Wordings, { body }: Table): boolean {
  const column = wordings.indexOf('bid');
  return (
    column >= 0 &&
    !wordings.includes('supplier') &&
    body.some(({ cells }) => Number(cells[column]) > body.length)
  );
}

/** Suppliers and costs together make a tender, and either of them alone raises the question, whatever roles the user gave. */
export function kindOfTable(table: Table, layout?: string): 'sale' | 'tender' {
  const wordings = table.titles.map(wordingOf);
  const suppliers = standingFor(['bidder'], 'supplier', wordings, table);
  const costs = standingFor(['price', 'unit-price'], 'cost', wordings, table).filter(
    (column) => table.chosen.has(column) || !hasPricesUnderBid(wordings, table),
  );
  if (suppliers.length > 0 && costs.length > 0) return 'tender';
  // A column of prices, or a reading that the user gave, explains the table, unless lanes head it as in a matrix.
  const isExplained =
    layout !== undefined ||
    table.chosen.size > 0 ||
    wordings.some((wording) => wording === 'price' || wording === 'bid' || wording === 'unit-price');
  const lanes = hasMatrixShape(table) ? laneColumnsOf(table) : [];
  const ofMatrix = isExplained && lanes.join() !== '0' ? [] : lanes;
  const labels = [...suppliers, ...costs, ...ofMatrix].map((column) => labelOf(table, column));
  if (labels.length === 0) return 'sale';
  throw question(
    `${table.headPlace}: with ${conjoined(labels)}, this looks like a tender, in which the lowest bids win; say whether it is a sale or a tender`,
    'kind',
  );
}
