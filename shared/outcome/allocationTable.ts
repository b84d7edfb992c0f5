// Who won what in a large award, laid out once for the page, the terminal and the exported reports.
import type { Good, Package } from '../auction/auction.ts';
import { bandText, packageSize, unitsIn } from '../auction/longPackages.ts';
import { packageText } from '../auction/packageText.ts';
import { regionGridOf } from '../auction/regionGrid.ts';
import type { RegionGrid } from '../auction/regionGrid.ts';
import { wholeNumbers } from '../text/wording.ts';
import { packageOf, unsoldGoods } from './outcome.ts';
import type { Winner } from './outcome.ts';

/** A number counts units, and is never money. An empty text stands for no units. */
export type AllocationCell = string | number;

/** The first column names the rows. Each winner then has a column, and the last has what is unsold. */
export interface AllocationTable {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly AllocationCell[])[];
  readonly total: readonly AllocationCell[];
  /** Whether the cells name bands, and so are text. Otherwise they are numbers. */
  readonly namesBands: boolean;
}

/** With fewer goods than this in all the packages together, the table of winners says it all. */
const LEAST_ENTRIES = 20;
/** Without regions, only a package of this many goods calls for the table. */
const LEAST_LONGEST_PACKAGE = 5;
/** Beyond these sizes the table would be nearly empty, and lists read better. */
const MOST_WINNERS = 30;
const MOST_GOODS_WITHOUT_REGIONS = 200;

function isLargeAward(goods: readonly Good[], winners: readonly Winner[]): boolean {
  if (winners.length > MOST_WINNERS) return false;
  const packages = winners.map(packageOf);
  if (packages.flat().length < LEAST_ENTRIES) return false;
  if (regionGridOf(goods)) return true;
  return (
    goods.length <= MOST_GOODS_WITHOUT_REGIONS &&
    packages.some((items) => items.length >= LEAST_LONGEST_PACKAGE)
  );
}

function frameOf(
  corner: string,
  winners: readonly Winner[],
  columns: readonly Package[],
): Pick<AllocationTable, 'title' | 'head' | 'total'> {
  return {
    title: `Who won what, by ${corner.toLowerCase()}`,
    head: [corner, ...winners.map(({ bidder }) => bidder), 'Unsold'],
    total: ['Total units', ...columns.map(unitsIn)],
  };
}

function regionRows(grid: RegionGrid, columns: readonly ReadonlyMap<string, number>[]): AllocationCell[][] {
  const inRegions = Map.groupBy(grid.places, ([, { region }]) => region);
  return [...inRegions].map(([region, places]) => [
    region,
    ...columns.map((held) =>
      places
        .filter(([good]) => held.has(good))
        .map(([good, { band }]) => bandText(grid, band, held.get(good) ?? 0))
        .join(' + '),
    ),
  ]);
}

/**
 * Gives the table of regions by winners where the goods' names form a grid, and then that of goods by winners.
 * A small auction has neither.
 */
export function allocationTables(goods: readonly Good[], winners: readonly Winner[]): AllocationTable[] {
  if (!isLargeAward(goods, winners)) return [];
  const packages = [...winners.map(packageOf), unsoldGoods({ goods }, winners)];
  const columns = packages.map((items) => new Map(items));
  const byGood: AllocationTable = {
    ...frameOf('Good', winners, packages),
    rows: goods.map(({ name }) => [name, ...columns.map((held) => held.get(name) ?? '')]),
    namesBands: false,
  };
  const grid = regionGridOf(goods);
  if (!grid) return [byGood];
  return [
    { ...frameOf('Region', winners, packages), rows: regionRows(grid, columns), namesBands: true },
    byGood,
  ];
}

/** How the table of winners writes a package: only its size, where an allocation table has the rest. */
export function winnerPackageWriter(
  goods: readonly Good[],
  winners: readonly Winner[],
): (winner: Winner) => string {
  const isLarge = isLargeAward(goods, winners);
  return (winner) => (isLarge ? packageSize(packageOf(winner), goods) : packageText(packageOf(winner)));
}

export function allocationCellText(cell: AllocationCell): string {
  return typeof cell === 'number' ? wholeNumbers(cell) : cell;
}

/**
 * Parts a table's columns into sets that are each at most `width` wide, for paper and terminals, which do not
 * scroll. Every set starts with the column that names the rows.
 */
export function columnSets(widths: readonly number[], width: number): number[][] {
  const sets: number[][] = [];
  let used = Infinity;
  for (let column = 1; column < widths.length; column++) {
    if (used + widths[column] > width) {
      sets.push([0]);
      used = widths[0];
    }
    sets[sets.length - 1].push(column);
    used += widths[column];
  }
  return sets;
}
