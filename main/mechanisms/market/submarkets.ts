import { buildModel, entriesOf, roomLeft } from '../../solver/packingModel.ts';
import type { Entry, Packing } from '../../solver/packingModel.ts';
import { holdingsOf } from './market.ts';
import type { Holding, Market } from './market.ts';

/** A part of a market that shares no bidder and no contested row with the rest, in its own numbering. */
export interface Submarket {
  readonly market: Market;
  readonly allocation: Packing;
  readonly holdings: readonly Holding[];
}

/** The columns of each connected part, in ascending order. */
function connectedColumns(
  { model, bids, columnsOf }: Market,
  contested: (row: number) => boolean,
): number[][] {
  const parents = Int32Array.from(bids.keys());
  const rootOf = (column: number): number => {
    while (parents[column] !== column) column = parents[column] = parents[parents[column]];
    return column;
  };
  const join = (a: number, b: number): void => void (parents[rootOf(a)] = rootOf(b));
  for (const own of columnsOf.values()) for (const column of own) join(column, own[0]);
  const firstOnRow = new Int32Array(model.capacities.length).fill(-1);
  for (const column of bids.keys()) {
    for (const [row] of entriesOf(model, column)) {
      if (firstOnRow[row] < 0) firstOnRow[row] = column;
      else if (contested(row)) join(column, firstOnRow[row]);
    }
  }
  return [...Map.groupBy(bids.keys(), rootOf).values()];
}

/**
 * The parts that have a winner. VCG and core prices in one part owe nothing to another: each core
 * constraint is a sum of the parts' own, and both revenue and distance add up over the parts.
 */
export function submarketsOf(market: Market, allocation: Packing): Submarket[] {
  const room = roomLeft(market.model, [...market.bids.keys()]);
  const contested = (row: number): boolean => room[row] < 0;
  const won = new Set(allocation);
  return connectedColumns(market, contested)
    .filter((columns) => columns.some((column) => won.has(column)))
    .map((columns) => {
      const rows = new Map<number, number>();
      const matrix = columns.map((column) =>
        entriesOf(market.model, column)
          .filter(([row]) => contested(row))
          .map(([row, units]): Entry => {
            if (!rows.has(row)) rows.set(row, rows.size);
            return [rows.get(row) as number, units];
          }),
      );
      const bids = columns.map((column) => market.bids[column]);
      const part: Market = {
        ...market,
        model: buildModel(
          [...rows.keys()].map((row) => market.model.capacities[row]),
          matrix,
        ),
        bids,
        columnsOf: Map.groupBy(bids.keys(), (column) => bids[column].bidder),
        values: Float64Array.from(columns, (column) => market.values[column]),
        reserves: Float64Array.from(columns, (column) => market.reserves[column]),
      };
      const local = [...columns.keys()].filter((column) => won.has(columns[column]));
      return { market: part, allocation: local, holdings: holdingsOf(part, local) };
    });
}
