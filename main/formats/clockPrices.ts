// A table of a clock auction's prices: a column Round, and a column for each good.
import type { Good } from '../../shared/auction/auction.ts';
import { nameKey } from '../../shared/auction/names.ts';
import { checkAmount } from '../../shared/auction/validateAuction.ts';
import { markOf } from '../../shared/input/decimalMark.ts';
import { at, InputError } from '../../shared/input/errors.ts';
import { parseNumber, typedUnits } from '../../shared/numbers/numberText.ts';
import { CELL_SEPARATORS, linesOf } from '../../shared/text/tableLines.ts';
import { quote } from '../../shared/text/wording.ts';

export function readClockPrices(text: string, goods: readonly Good[]): Map<number, number[]> {
  const tried = CELL_SEPARATORS.map((separator) => ({ separator, lines: linesOf(text, separator) }));
  const isRound = (cell: string): boolean => /^(clock )?round$/i.test(cell);
  const table = tried.find(({ lines }) => lines.some(({ cells }) => cells.length > 1 && cells.some(isRound)));
  if (!table) throw new InputError('it needs a column Round, and a column of prices for each good');
  const [head, ...body] = table.lines.slice(table.lines.findIndex(({ cells }) => cells.some(isRound)));
  const columns = goods.map(({ name }) => {
    const column = head.cells.findIndex((cell) => nameKey(cell) === nameKey(name));
    if (column < 0) throw new InputError(`line ${head.number}: there is no column for ${quote(name)}`);
    return column;
  });
  const amounts = body.flatMap(({ cells }) => columns.map((column) => cells.at(column) ?? ''));
  const { mark, doubtful } = markOf(amounts, table.separator === ',');
  if (doubtful !== undefined)
    throw new InputError(
      `${quote(amounts[doubtful])} is ambiguous; write it without a thousands separator, or with four decimals`,
    );
  const prices = new Map<number, number[]>();
  for (const { number, cells } of body) {
    at(`line ${number}`, () => {
      const round = typedUnits(cells.at(head.cells.findIndex(isRound)) ?? '', 'round');
      if (prices.has(round)) throw new InputError(`round ${round} appears twice`);
      if (cells.slice(head.cells.length).some(Boolean))
        throw new InputError('it has more cells than there are titles');
      prices.set(
        round,
        columns.map((column, good) => {
          const what = `price of ${quote(goods[good].name)}`;
          return checkAmount(parseNumber(cells.at(column) ?? '', what, mark), what);
        }),
      );
    });
  }
  return prices;
}
