import { emptyAuction } from '../../../shared/auction.ts';
import type { Bidder, Good, Item, Language, Package } from '../../../shared/auction.ts';
import { withIds } from '../../../shared/bidIds.ts';
import type { UnnamedBid } from '../../../shared/bidIds.ts';
import { at, InputError } from '../../../shared/errors.ts';
import { parseNumber } from '../../../shared/numberText.ts';
import type { DecimalMark } from '../../../shared/numberText.ts';
import { itemMaker } from '../../../shared/packedAuction.ts';
import { parsePackage, parseTags } from '../../../shared/packageText.ts';
import {
  checkAmount,
  checkName,
  checkUnits,
  parseLanguage,
  validateAuction,
} from '../../../shared/validateAuction.ts';
import { quote } from '../../../shared/wording.ts';
import type { Reader } from '../format.ts';
import { columnsOf } from './columns.ts';
import type { Columns } from './columns.ts';
import { decimalMarkOf } from './decimalMark.ts';
import { checkOneCurrency, checkSeparated, layoutNotes, lookalikeNotes, packageNotes } from './doubts.ts';
import { cellOf, readTable } from './table.ts';
import type { Row, Table } from './table.ts';

const TICK = /^(x|✓|✔|y|yes|true)$/i;
const NO_TICK = /^(|-|–|n|no|false)$/i;
const SUPPLY_ROW = /^(supply|units|available|quantity|capacity):?$/i;
const RESERVE_ROW = /^reserves?( prices?)?:?$/i;
const TOTAL_ROW = /^(grand |sub)?totals?:?$|^sum:?$/i;

/** The one row, without a price, whose bidder cell is the label. */
function labelledRow(table: Table, columns: Columns, label: RegExp): Row | undefined {
  const [row, second] = table.rows.filter(
    (each) => cellOf(each, columns.price) === '' && label.test(cellOf(each, columns.bidder)),
  );
  if (second)
    throw new InputError(
      `line ${second.line}: line ${row.line} already gives the ${cellOf(row, columns.bidder).toLowerCase()}`,
    );
  return row;
}

function itemsOf(row: Row, columns: Columns, mark: DecimalMark): Package {
  if (columns.package !== undefined) return parsePackage(cellOf(row, columns.package));
  const items: Item[] = [];
  for (const { name, column } of columns.goods) {
    const cell = cellOf(row, column);
    if (cell === '' || cell === '0' || NO_TICK.test(cell)) continue;
    const what = (): string => `number of units of ${quote(name)}`;
    const units = cell === '1' || TICK.test(cell) ? 1 : checkUnits(parseNumber(cell, what(), mark), what());
    if (units > 0) items.push([name, units]);
  }
  return items;
}

function suppliesOf(row: Row | undefined, columns: Columns, mark: DecimalMark): Map<string, number> {
  if (!row) return new Map();
  if (columns.package !== undefined)
    return new Map(at(`line ${row.line}`, () => itemsOf(row, columns, mark)));
  return perGood(row, columns, (cell, good) =>
    checkUnits(parseNumber(cell, `supply of ${good}`, mark), `supply of ${good}`),
  );
}

function reservesOf(row: Row | undefined, columns: Columns, mark: DecimalMark): Map<string, number> {
  if (!row) return new Map();
  if (columns.package !== undefined)
    throw new InputError(`line ${row.line}: a row of reserves needs a column for each good`);
  return perGood(row, columns, (cell, good) =>
    checkAmount(parseNumber(cell, `reserve of ${good}`, mark), `reserve of ${good}`),
  );
}

function perGood(
  row: Row,
  columns: Columns,
  parse: (cell: string, good: string) => number,
): Map<string, number> {
  const given = columns.goods.filter(({ column }) => cellOf(row, column) !== '');
  return at(
    `line ${row.line}`,
    () => new Map(given.map(({ name, column }) => [name, parse(cellOf(row, column), quote(name))])),
  );
}

export const csvReader: Pick<Reader, 'read'> = {
  read(text, name) {
    const table = readTable(text);
    const { header } = table;
    const columns = at(`line ${header.line}`, () => columnsOf(header.cells));
    const supplyRow = labelledRow(table, columns, SUPPLY_ROW);
    const reserveRow = labelledRow(table, columns, RESERVE_ROW);
    const rows = table.rows.filter((row) => row !== supplyRow && row !== reserveRow);
    const amounts = [
      ...rows.map((row) => ({ line: row.line, text: cellOf(row, columns.price) })),
      ...(reserveRow
        ? columns.goods.map(({ column }) => ({ line: reserveRow.line, text: cellOf(reserveRow, column) }))
        : []),
    ];
    checkOneCurrency(amounts);
    const { mark, warnings } = decimalMarkOf(amounts, table.separator);
    const supplies = suppliesOf(supplyRow, columns, mark);
    const reserves = reservesOf(reserveRow, columns, mark);

    const goodNames = new Set([...columns.goods.map((good) => good.name), ...supplies.keys()]);
    if (goodNames.size < columns.goods.length)
      throw new InputError(`line ${header.line}: two columns name the same good`);
    const itemOf = itemMaker();
    const languages = new Map<string, Language | undefined>();
    const bids = rows.map((row) =>
      at(`line ${row.line}`, (): UnnamedBid => {
        if (row.cells.slice(header.cells.length).some((cell) => cell !== '')) {
          throw new InputError(
            `there are more cells than the header's ${header.cells.length}; put quotes around a cell that holds ${quote(table.separator)}`,
          );
        }
        const bidder = checkName(cellOf(row, columns.bidder), 'bidder');
        if (
          cellOf(row, columns.id) === '' &&
          [TOTAL_ROW, SUPPLY_ROW, RESERVE_ROW].some((label) => label.test(bidder))
        ) {
          const remedy = TOTAL_ROW.test(bidder) ? 'remove it' : 'empty its price';
          throw new InputError(
            `the row ${quote(bidder)} does not look like a bid; ${remedy}, or give it a "Bid id" if it is one`,
          );
        }
        const price = checkAmount(parseNumber(cellOf(row, columns.price), 'price', mark), 'price');
        const items = itemsOf(row, columns, mark).map(([good, units]) => itemOf(good, units));
        for (const [good, units] of items) {
          if (supplyRow && !goodNames.has(good))
            throw new InputError(
              `unknown good ${quote(good)}, which the supply on line ${supplyRow.line} lacks`,
            );
          if (units > 1 && !supplies.has(good)) {
            throw new InputError(
              `a bid asks for ${units} of ${good}, and the file does not say how many there are; add a row whose bidder is "Supply"`,
            );
          }
          goodNames.add(good);
        }
        const exclusive = parseTags(cellOf(row, columns.exclusive));
        const [before, language] = [languages.get(bidder), parseLanguage(cellOf(row, columns.language))];
        if (before && language && before !== language)
          throw new InputError(`${quote(bidder)} is both XOR and OR`);
        if (exclusive.length > 0 && columns.language === undefined)
          throw new InputError('exclusive tags need a "Language" column that says OR');
        languages.set(bidder, before ?? language);
        return { id: cellOf(row, columns.id) || undefined, bidder, items, price, exclusive };
      }),
    );
    const infersGoods = columns.package !== undefined && !supplyRow;
    const lineOf = (good: string): number =>
      rows[bids.findIndex((bid) => bid.items.some(([each]) => each === good))].line;
    for (const good of infersGoods ? goodNames : [])
      at(
        () => `line ${lineOf(good)}`,
        () => checkSeparated(good, goodNames),
      );

    const auction = {
      ...emptyAuction(name),
      goods: [...goodNames].map((good): Good => ({
        name: good,
        supply: supplies.get(good) ?? 1,
        reserve: reserves.get(good) ?? 0,
      })),
      bidders: [...languages].map(([bidder, language = 'xor']): Bidder => ({ name: bidder, language })),
      bids: withIds(bids),
    };
    return {
      auction: validateAuction(auction, (index) => `line ${rows[index].line}`),
      warnings: [
        ...layoutNotes(table, columns, bids),
        ...(infersGoods ? packageNotes(bids, goodNames) : []),
        ...warnings,
        ...lookalikeNotes([...goodNames], 'goods'),
        ...lookalikeNotes([...languages.keys()], 'bidders'),
      ],
    };
  },
};
