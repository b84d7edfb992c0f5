import { compareText } from '../../shared/text/wording.ts';

/** By name, with "Bidder 9" before "Bidder 10", and the same in every locale. */
export function sortedByName<Row>(rows: readonly Row[], nameOf: (row: Row) => string): Row[] {
  return rows
    .map((row) => ({ row, padded: nameOf(row).replace(/\d+/g, (digits) => digits.padStart(20, '0')) }))
    .sort((a, b) => compareText(a.padded, b.padded) || compareText(nameOf(a.row), nameOf(b.row)))
    .map(({ row }) => row);
}
