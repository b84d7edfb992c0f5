// Shorter ways to write a package of dozens of goods. `parsePackage` reads none of them.
import { sum } from '../numbers/amounts.ts';
import { counted } from '../text/wording.ts';
import type { Good, Package } from './auction.ts';
import { packageText, writeName } from './packageText.ts';
import { regionGridOf } from './regionGrid.ts';
import type { RegionGrid } from './regionGrid.ts';

/** A package of up to this many goods reads well as a plain sum. */
const LONGEST_SUM = 6;
/** Among fewer goods than this, such as the bands of a national award, every package does. */
const LEAST_GOODS = 12;
const SHORTEST_RANGE = 3;

export function unitsIn(items: Package): number {
  return sum(items.map(([, units]) => units));
}

/** Says only how large a package is, such as "27 units in 14 regions". A single good is named. */
export function packageSize(items: Package, goods: readonly Good[]): string {
  if (items.length < 2) return packageText(items);
  const grid = regionGridOf(goods);
  const units = counted(unitsIn(items), 'unit');
  if (!grid) return `${units} of ${counted(items.length, 'good')}`;
  return `${units} in ${counted(new Set(items.map(([good]) => grid.places.get(good)?.region)).size, 'region')}`;
}

/** One unit of a band called 700 is "1 × 700", since "700" alone would read as a number of units. */
export function bandText({ bands }: RegionGrid, band: string, units: number): string {
  const needsCount = units > 1 || bands.some((each) => /^\d/.test(each));
  return (needsCount ? `${units} × ` : '') + writeName(band);
}

/** Whether two names differ only in one number, which goes up by one. */
function isSuccessor(name: string, next: string): boolean {
  const [before, after] = [name, next].map((each) => each.split(/(\d+)/));
  const changed = [...before.keys()].filter((part) => before[part] !== after[part]);
  if (before.length !== after.length || changed.length !== 1) return false;
  // The split leaves the numbers at the odd places.
  return changed[0] % 2 === 1 && Number(after[changed[0]]) === Number(before[changed[0]]) + 1;
}

/** Lists the chosen names in the order of `all`, with "R3 to R7" for neighbours that are numbered in a row. */
function rangesText(all: readonly string[], isChosen: (name: string) => boolean): string {
  const runs: string[][] = [];
  for (const [index, name] of all.entries()) {
    if (!isChosen(name)) continue;
    if (index > 0 && isChosen(all[index - 1]) && isSuccessor(all[index - 1], name))
      runs[runs.length - 1].push(name);
    else runs.push([name]);
  }
  return runs
    .map((run) => run.map(writeName))
    .map((run) => (run.length < SHORTEST_RANGE ? run.join(', ') : `${run[0]} to ${run.at(-1)}`))
    .join(', ');
}

/** Names the chosen ones, or the others if that is shorter. */
function choiceText(all: readonly string[], chosen: readonly string[], noun: string): string {
  if (chosen.length === all.length) return `all ${counted(all.length, noun)}`;
  const members = new Set(chosen);
  const named = rangesText(all, (name) => members.has(name));
  const excepted = `all ${noun}s but ${rangesText(all, (name) => !members.has(name))}`;
  return excepted.length < named.length ? excepted : named;
}

/** Pairs each number of units with the names that have it, the commonest first. */
function byUnits(items: Package): [units: number, names: string[]][] {
  return [...Map.groupBy(items, ([, units]) => units)]
    .sort(([a, first], [b, second]) => second.length - first.length || a - b)
    .map(([units, alike]) => [units, alike.map(([name]) => name)]);
}

function clausesByBand(items: Package, grid: RegionGrid): string[] {
  return grid.bands.flatMap((band) => {
    const inRegions = items.flatMap(([good, units]): Package => {
      const place = grid.places.get(good);
      return place?.band === band ? [[place.region, units]] : [];
    });
    return byUnits(inRegions).map(
      ([units, regions]) =>
        `${bandText(grid, band, units)} in ${choiceText(grid.regions, regions, 'region')}`,
    );
  });
}

function clausesByUnits(items: Package, goods: readonly Good[]): string[] {
  const all = goods.map(({ name }) => name);
  return byUnits(items).map(
    ([units, names]) => `${units} ${names.length > 1 ? 'each of' : 'of'} ${choiceText(all, names, 'good')}`,
  );
}

/**
 * Writes a package of these goods for a reader, and leaves nothing out. A long one is grouped, as in
 * "A in all regions but R03; 2 × BC in R01 to R04".
 */
export function readablePackage(items: Package, goods: readonly Good[]): string {
  if (items.length <= LONGEST_SUM || goods.length < LEAST_GOODS) return packageText(items);
  const grid = regionGridOf(goods);
  if (grid) return clausesByBand(items, grid).join('; ');
  return goods.some(({ supply }) => supply > 1)
    ? clausesByUnits(items, goods).join('; ')
    : packageText(items);
}
