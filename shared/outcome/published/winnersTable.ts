// A table of winners, as a regulator publishes it or as someone types it. Its titles say what each column holds.
import type { Auction, Item, Package } from '../../auction/auction.ts';
import { nameKey } from '../../auction/names.ts';
import { parsePackage, parseTags } from '../../auction/packageText.ts';
import { checkAmount, checkName } from '../../auction/validateAuction.ts';
import { markOf } from '../../input/decimalMark.ts';
import { at, InputError } from '../../input/errors.ts';
import { parseNumber, typedUnits } from '../../numbers/numberText.ts';
import { CELL_SEPARATORS, linesOf } from '../../text/tableLines.ts';
import type { Line } from '../../text/tableLines.ts';
import { quote } from '../../text/wording.ts';
import { decimalsShown } from './published.ts';
import type { PublishedOutcome, PublishedRow } from './published.ts';

type Role = 'bidder' | 'payment' | 'goods' | 'bids' | 'band' | 'start';
type Known = Pick<Auction, 'goods' | 'bidders' | 'kind'>;

/** For each role, the titles that name it, the surest first. A remark in brackets, such as a currency, is ignored. */
const TITLES: Record<Role, readonly RegExp[]> = {
  bidder: [
    /^(winning )?(bidder|winner|supplier)s?( name)?$/,
    /^(name|company|operator|carrier|licen[sc]ee)$/,
  ],
  payment: [
    /^(payments?|pays|paid|is paid|receives|price paid|assignment price)$/,
    /^(base |core |final )?price$/,
    /^(amount|fee|spend|total)$/,
  ],
  goods: [
    /^(packages?|goods|items|bundles?|lots|lanes|licen[sc]es)( won| awarded)?$/,
    /^(wins|won|award|good|item|lot|lane)$/,
  ],
  bids: [/^(winning )?bid ?ids?$/, /^(ids?|bids)$/],
  band: [/^band$/],
  start: [/^(start|starts at|first block|from)$/, /^(blocks?|place|placement|position)$/],
};

interface Layout extends Partial<Record<Role, number>> {
  readonly bidder: number;
  readonly payment: number;
  readonly width: number;
  /** The columns that count the units of one good. */
  readonly counts: readonly (readonly [good: string, column: number])[];
}

function layoutOf({ cells }: Line, goods: ReadonlyMap<string, string> = new Map()): Layout | undefined {
  const titles = cells.map((cell) =>
    cell
      .toLowerCase()
      .replace(/\s*[([].*[)\]]$/, '')
      .replaceAll('_', ' '),
  );
  const columns: Partial<Record<Role, number>> = {};
  for (const [role, patterns] of Object.entries(TITLES))
    columns[role as Role] = patterns
      .map((pattern) => titles.findIndex((title) => pattern.test(title)))
      .find((column) => column >= 0);
  const { bidder, payment } = columns;
  if (bidder === undefined || payment === undefined) return undefined;
  // Such a table would be checked at a thousandth of its prices.
  const scaled = /[([].*(000|\b(k|m|mn|bn|mio|thousands?|millions?|billions?)\b).*[)\]]$/i.exec(
    cells[payment],
  );
  if (scaled) throw new InputError(`the payments are in ${scaled[0]}; write them in the unit of the bids`);
  const counts = cells.flatMap((cell, column) => {
    const good = goods.get(nameKey(cell));
    return good === undefined || Object.values(columns).includes(column) ? [] : [[good, column] as const];
  });
  // "Bid" is mostly an amount, and is an id only where nothing else says what was won.
  const saysWhat = (columns.goods ?? columns.start ?? columns.bids) !== undefined || counts.length > 0;
  return {
    ...columns,
    bidder,
    payment,
    counts,
    width: cells.length,
    ...(!saysWhat && titles.includes('bid') && { bids: titles.indexOf('bid') }),
  };
}

/** Whether a row of cells is the header of a table of winners. */
export function isWinnersHeader(cells: readonly string[]): boolean {
  return layoutOf({ number: 0, cells }) !== undefined;
}

/** Without titles a line is the winner, what it wins, and its payment. */
function tableIn(text: string, { goods, kind }: Known): { layout: Layout; lines: Line[]; separator: string } {
  const named = new Map(goods.map(({ name }) => [nameKey(name), name]));
  const tried = CELL_SEPARATORS.map((separator) => ({ separator, lines: linesOf(text, separator) }));
  for (const { separator, lines } of tried) {
    for (const [place, line] of lines.slice(0, 200).entries()) {
      const layout = at(`line ${line.number}`, () => layoutOf(line, named));
      if (layout) return { layout, separator, lines: lines.slice(place + 1) };
    }
  }
  const even = tried.find(({ lines }) => lines.every(({ cells }) => cells.length === 3));
  if (!even)
    throw new InputError(
      'it needs a row of titles with Bidder and Payment, or three cells on every line: the winner, its package and its payment',
    );
  return {
    ...even,
    layout: { bidder: 0, [kind === 'assignment' ? 'start' : 'goods']: 1, payment: 2, width: 3, counts: [] },
  };
}

const isBlank = (cell: string): boolean => /^([-–—]*|none|nothing|n\/a)$/i.test(cell);

function packageIn({ cells }: Line, layout: Layout, { goods }: Known): Package | undefined {
  if (layout.counts.length > 0) {
    const items = layout.counts.map(([good, column]): Item => {
      const cell = cells.at(column) ?? '';
      return [
        good,
        isBlank(cell)
          ? 0
          : /^(x|✓|yes)$/i.test(cell)
            ? 1
            : typedUnits(cell, `number of units of ${quote(good)}`),
      ];
    });
    return items.filter(([, units]) => units > 0);
  }
  if (layout.goods === undefined) return undefined;
  const cell = cells.at(layout.goods) ?? '';
  return isBlank(cell) ? [] : parsePackage(cell, (name) => goods.some((good) => good.name === name));
}

export function readWinnersTable(text: string, known: Known): PublishedOutcome {
  const { layout, lines, separator } = tableIn(text, known);
  const cellOf = ({ cells }: Line, role: Role): string =>
    layout[role] === undefined ? '' : (cells.at(layout[role]) ?? '');
  const isBidder = (name: string): boolean =>
    known.bidders.some((bidder) => nameKey(bidder.name) === nameKey(name));
  const isTotal = (name: string): boolean => /^(total|sum|revenue|spend)\b/i.test(name) && !isBidder(name);
  // A lone cell below a blank line is a remark, or the title of the next table.
  const isApart = ({ number, cells }: Line, index: number): boolean =>
    index > 0 &&
    number > lines[index - 1].number + 1 &&
    cells.filter((cell) => cell !== '').length === 1 &&
    !isBidder(cells[layout.bidder] ?? '');
  const end = lines.findIndex((line, index) => isTotal(cellOf(line, 'bidder')) || isApart(line, index));
  const body = lines
    .slice(0, end < 0 ? undefined : end)
    .filter(({ cells }) => !cells.every((cell) => /^:?-*:?$/.test(cell)));
  const payments = body.map((line) => cellOf(line, 'payment'));
  const { mark, doubtful, outlier } = markOf(payments, separator === ',');
  const unsure = doubtful ?? outlier;
  if (unsure !== undefined)
    throw new InputError(
      `line ${body[unsure].number}: ${quote(payments[unsure])} is ambiguous; write it without a thousands separator, or with four decimals`,
    );
  const rows = body.flatMap((line, index): PublishedRow[] => {
    const place = `line ${line.number}`;
    return at(place, () => {
      const [bidder, ids, start] = [
        checkName(cellOf(line, 'bidder'), "winner's name"),
        cellOf(line, 'bids'),
        /(\d+)(\s*(to|[-–])\s*\d+)?$/.exec(cellOf(line, 'start'))?.[1],
      ];
      if (line.cells.slice(layout.width).some((cell) => cell !== ''))
        throw new InputError(
          `it has more cells than there are titles; put quotes around a cell that holds ${quote(separator)}`,
        );
      const payment = isBlank(payments[index])
        ? undefined
        : checkAmount(parseNumber(payments[index], 'payment', mark), 'payment');
      const goods = known.kind === 'assignment' ? undefined : packageIn(line, layout, known);
      // Losers are often listed too.
      if (goods?.length === 0 && ids === '' && !payment) return [];
      return [
        {
          place,
          bidder,
          payment,
          goods,
          ...(!isBlank(ids) && { bids: parseTags(ids) }),
          ...(start && { start: Number(start) }),
          band: cellOf(line, 'band') || undefined,
        },
      ];
    });
  });
  return {
    rows,
    decimals: payments.reduce((most, payment) => Math.max(most, decimalsShown(payment, mark)), 0),
  };
}
