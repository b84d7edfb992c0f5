import { InputError } from '../../../shared/errors.ts';
import type { ColumnRole } from '../../../shared/importing.ts';
import { conjoined } from '../../../shared/wording.ts';
import { labelOf } from './table.ts';
import type { Table } from './table.ts';
import { wordingOf } from './titles.ts';

/**
 * Refuses a table whose bidders are suppliers or whose prices are costs, whatever roles the user gave them:
 * a sale would go to the dearest. Beside a sale's own bidder and price, such a column is only a remark.
 */
export function refuseTender(table: Table): void {
  const wordings = table.titles.map(wordingOf);
  const standsFor = (wording: string, roles: ColumnRole[], titles: string[]): number[] => {
    const all = [...wordings.keys()];
    const chosen = all.filter((column) => roles.some((role) => table.chosen.get(column) === role));
    const hasOwn = all.some((column) => titles.includes(wordings[column] ?? '') && !table.chosen.has(column));
    return (chosen.length > 0 ? chosen : hasOwn ? [] : all).filter((column) => wordings[column] === wording);
  };
  const columns = [
    ...standsFor('supplier', ['bidder'], ['bidder']),
    ...standsFor('cost', ['price', 'unit-price'], ['price', 'unit-price']),
  ];
  const isSale = (column: number): boolean =>
    wordings[column] === 'cost' &&
    !table.chosen.has(column) &&
    wordings.includes('bid') &&
    !wordings.includes('supplier') &&
    table.body.some(({ cells }) => Number(cells[wordings.indexOf('bid')]) > table.body.length);
  const telling = columns.filter((column) => !isSale(column));
  if (telling.length === 0) return;
  throw new InputError(
    `${table.headPlace}: with ${conjoined(telling.map((column) => labelOf(table, column)))}, this looks like a tender, in which the lowest bids win. Bidbench only sells, to the highest bids. If it is a sale, title the columns "Bidder" and "Price"`,
  );
}
