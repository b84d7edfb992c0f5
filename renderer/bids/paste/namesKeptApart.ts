import { nameKey } from '../../../shared/auction/names.ts';
import type { Entry } from '../sheet.ts';
import { goodsIn } from '../typedCells.ts';

function hasNamesakes(names: readonly string[]): boolean {
  const distinct = [...new Set(names)];
  return new Set(distinct.map(nameKey)).size < distinct.length;
}

/** Bids from the reader or from a grid have both "Alpha" and "alpha" only where these are two. */
export function withNamesKeptApart(entries: readonly Entry[]): readonly Entry[] {
  const bidders = entries.map(({ cells }) => cells.bidder ?? '');
  const goods = entries.flatMap(({ cells }) => goodsIn(cells.package ?? ''));
  const exact = hasNamesakes(bidders) || hasNamesakes(goods);
  return exact ? entries.map((entry) => ({ ...entry, exact })) : entries;
}
