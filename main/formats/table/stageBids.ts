// A table of bids for the options of an assignment stage. An option whose price is blank has no bid.
import { blocksText, lotsIn } from '../../../shared/auction/assignment/bands.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { withIds } from '../../../shared/auction/bidIds.ts';
import type { UnnamedBid } from '../../../shared/auction/bidIds.ts';
import { nameKey } from '../../../shared/auction/names.ts';
import { validateAuction } from '../../../shared/auction/validateAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ColumnRole } from '../../../shared/input/importing.ts';
import { typedUnits } from '../../../shared/numbers/numberText.ts';
import { counted, quote } from '../../../shared/text/wording.ts';
import { notationOf } from '../decimalMark.ts';
import type { Draft, ReadContext } from '../format.ts';
import { excerptOf } from './excerpt.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { checkCell } from './sheetMarks.ts';
import type { Table } from './table.ts';
import { wordingOf, wordsOf } from './titles.ts';
import { withoutOverlong } from './unread.ts';

const TITLES = {
  band: /^band$/,
  start: /^((first|start|starting|lowest|from) ?(block|lot)?)$/,
  end: /^((last|end|highest|to) ?(block|lot)?)$/,
};

function columnsIn(
  table: Table,
  stage: Auction,
): Partial<Record<'band' | 'end' | 'id', number>> & Record<'bidder' | 'start' | 'price', number> {
  const { titles, chosen, headPlace } = table;
  const find = (test: (title: string, column: number) => boolean): number | undefined =>
    [...titles.keys()].find((column) => test(titles[column], column));
  const worded = (...roles: string[]): number | undefined =>
    find((title, column) => roles.includes(chosen.get(column) ?? wordingOf(title) ?? ''));
  const [band, start, end] = Object.values(TITLES).map((pattern) =>
    find((title) => pattern.test(wordsOf(title))),
  );
  const [bidder, price] = [
    worded('bidder', 'name') ?? find((title) => /^winner$/i.test(title)),
    worded('price') ?? worded('bid'),
  ];
  if (
    bidder === undefined ||
    start === undefined ||
    price === undefined ||
    (band === undefined && stage.goods.length > 1)
  )
    throw new InputError(
      `${headPlace}: the bids of this assignment stage need the columns Bidder, ${stage.goods.length > 1 ? 'Band, ' : ''}First block and Price`,
    );
  return { bidder, band, start, end, price, id: worded('id') };
}

/** The row whose name is written so, if need be in another case or spacing. */
function rowNamed<Named extends { readonly name: string }>(
  rows: readonly Named[],
  written: string,
  what: string,
): Named {
  const found =
    rows.find(({ name }) => name === written) ?? rows.find(({ name }) => nameKey(name) === nameKey(written));
  if (found) return found;
  throw new InputError(`the assignment stage has no ${what} ${quote(written)}`);
}

export function readStageBids(table: Table, stage: Auction, context: ReadContext): Draft {
  const { grid } = table;
  const columns = columnsIn(table, stage);
  const rows = withoutOverlong(table.body, table, context).filter((row) => textOf(row, columns.price) !== '');
  const notation = notationOf(
    rows.map(({ line, cells }) => ({ line, amount: cells[columns.price] })),
    grid,
    context,
  );
  const shown = table.titles.map((_, column): ColumnRole =>
    column === columns.bidder ? 'bidder' : column === columns.price ? 'price' : 'ignore',
  );
  Object.assign(context.layout, {
    ...excerptOf([table.header ?? [], table.body.slice(0, 10)].flat(), shown),
    roles: undefined,
  });
  const bidOf = (row: Row): UnnamedBid => {
    for (const column of Object.values(columns))
      if (column !== undefined) checkCell(row, column, column === columns.price);
    const bidder = rowNamed(stage.bidders, textOf(row, columns.bidder), 'bidder');
    const band = (
      columns.band === undefined ? stage.goods[0] : rowNamed(stage.goods, textOf(row, columns.band), 'band')
    ).name;
    const [lots, start] = [lotsIn(bidder, band) || 1, typedUnits(textOf(row, columns.start), 'first block')];
    const end = textOf(row, columns.end);
    if (end !== '' && Number(end) !== start + lots - 1)
      throw new InputError(
        `${quote(bidder.name)} has ${counted(lots, 'lot')}, so its option is ${blocksText(start, lots)}, and does not end at ${end}`,
      );
    return {
      id: textOf(row, columns.id) || undefined,
      bidder: bidder.name,
      items: [[band, lots]],
      price: notation.read(row.cells[columns.price], 'price'),
      start,
    };
  };
  const read = rows.flatMap((row) => {
    const bid = context.findings.at(grid.place(row.line), () => bidOf(row));
    return bid ? [{ bid, line: row.line }] : [];
  });
  const lines = read.map(({ line }) => line);
  const auction = { ...stage, bids: withIds(read.map(({ bid }) => bid)) };
  return {
    auction: validateAuction(auction, (index) => grid.place(lines[index]), context.findings.at),
    lines,
  };
}

/** Read as a sale, such a table would have a good called "First block". */
export function refuseStageBids({ titles, headPlace }: Table): void {
  if (titles.some((title) => /^(first|start|starting) block$/.test(wordsOf(title))))
    throw new InputError(
      `${headPlace}: these are bids for places in a band. Add them to their assignment stage, which has the blocks and the lots`,
    );
}
