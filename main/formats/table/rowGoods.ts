// The goods of each row, from a column of packages or from a column for each good.
import { mergePackages } from '../../../shared/auction/auction.ts';
import type { Item, Package } from '../../../shared/auction/auction.ts';
import { parsePackage } from '../../../shared/auction/packageText.ts';
import { itemMaker } from '../../../shared/auction/packedAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import type { DecimalMark } from '../../../shared/numbers/numberText.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { meansAll } from '../packages/everyGood.ts';
import { readPackages } from '../packages/readPackages.ts';
import { question } from '../problems.ts';
import type { CellReader } from './cells.ts';
import { columnAs, packageTextOf } from './columns.ts';
import type { Columns } from './columns.ts';
import { evidentCount, parseCount } from './counts.ts';
import { NO_GOODS } from './emptyRows.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { checkCell } from './sheetMarks.ts';
import type { Table } from './table.ts';

export interface RowSource {
  readonly table: Table;
  readonly columns: Columns;
  readonly mark: DecimalMark;
  readonly cell: CellReader;
  /** Whether the table is laid out as Bidbench's own, so that nothing in it is shorthand. */
  readonly isOwn: boolean;
}

/** A column of units counts a package's one good, or repeats the size of a larger package. */
function withUnits(items: Package, units: number): Package {
  if (items.length === 1 && items[0][1] === 1) return units > 0 ? [[items[0][0], units]] : [];
  if (units === items.reduce((total, item) => total + item[1], 0) || units === 1) return items;
  throw question(
    `it is not clear what the ${units} units are of; write them in the package, or ignore the column`,
    'column',
  );
}

export function fromPackages(
  rows: readonly Row[],
  declared: ReadonlySet<string>,
  source: RowSource,
  context: ReadContext,
): (Package | undefined)[] {
  const { table, columns, mark, cell, isOwn } = source;
  const [first] = columns.packages;
  const isSound = rows.map((row) =>
    columns.packages.every((column) =>
      cell(row, column, () => (isOwn && !row.flaws) || (checkCell(row, column) ?? true)),
    ),
  );
  const texts = rows.map((row, index) => {
    const text = isSound[index] ? packageTextOf(row, columns) : '';
    return text.length < 9 && !isOwn && NO_GOODS.test(text) && !declared.has(text) ? '' : text;
  });
  const column = {
    texts,
    declared,
    title: table.titles[first],
    lineOf: (index: number) => rows[index].line,
    place: (line: number) => table.grid.place(line),
  };
  const packages = isOwn ? undefined : readPackages(column, context);
  const itemOf = itemMaker();
  return rows.map((row, index) => {
    if (!isSound[index]) return undefined;
    const items = cell(row, first, () => {
      const read = packages?.[index] ?? parsePackage(texts[index]).map((item) => itemOf(...item));
      if (read instanceof InputError) throw read;
      return read;
    });
    const { units } = columns;
    if (!items || units === undefined || textOf(row, units) === '') return items;
    return cell(row, units, () => {
      checkCell(row, units, true);
      return withUnits(items, parseCount(row.cells[units], 'number of units', mark));
    });
  });
}

/** The goods that a column stands for, where its title is "All" or "A + B" and not a good of its own. */
export function combinedColumns(
  rows: readonly Row[],
  { table, columns, isOwn }: RowSource,
  context: ReadContext,
): Map<number, string[]> {
  const { options, findings } = context;
  const combined = new Map<number, string[]>();
  const names = new Set(columns.goods.values());
  const partsOf = (name: string): string[] => name.split(/[+&,]| and /).map((part) => part.trim());
  const isAll = (name: string): boolean => meansAll(name) && !/^(total|package|bundle)$/i.test(name);
  const stated = options.shorthand?.findLast(([shorthand]) => shorthand === 'all')?.[1];
  for (const [column, name] of isOwn || stated === false ? [] : columns.goods) {
    if (table.chosen.has(column) || table.titles[column] !== name) continue;
    const parts = isAll(name)
      ? [...names].filter(
          (other) =>
            !isAll(other) &&
            !partsOf(other)
              .slice(1)
              .some((part) => names.has(part)),
        )
      : partsOf(name);
    if (parts.length < 2 || !parts.every((part) => names.has(part))) continue;
    const wants = (row: Row, each: number): boolean => evidentCount(row.cells[each] ?? '') !== 0;
    const partColumns = [...columns.goods].filter(([, good]) => parts.includes(good)).map(([each]) => each);
    if (!rows.some((row) => wants(row, column))) continue;
    combined.set(column, parts);
    if (stated) continue;
    const isBeside = rows.some((row) => wants(row, column) && partColumns.some((each) => wants(row, each)));
    findings.doubt({
      place: table.headPlace,
      cause: `the column ${quote(name)} could be a good, or stand for the goods of other columns`,
      choices: [
        isBeside
          ? columnAs(table, column, 'ignore')
          : { label: 'it stands for those goods', answer: { shorthand: [['all', true]] } },
        columnAs(table, column, 'good'),
      ],
    });
  }
  return combined;
}

export function fromGoodColumns(
  rows: readonly Row[],
  combined: ReadonlyMap<number, readonly string[]>,
  { columns, mark, cell }: RowSource,
): (Package | undefined)[] {
  const itemOf = itemMaker();
  const goods: (string | undefined)[] = [];
  for (const [column, good] of columns.goods) goods[column] = good;
  let listed = 0;
  return rows.map((row) => {
    const items: Item[] = [];
    let isSound = true;
    for (let column = 0; column < row.cells.length; column++) {
      const [count, good] = [row.cells[column], goods[column]];
      if (good === undefined || count === '' || count === '0') continue;
      const units =
        evidentCount(count) ??
        cell(row, column, () => {
          checkCell(row, column, true);
          return parseCount(count, `number of units of ${quote(good)}`, mark);
        });
      if (units === undefined) isSound = false;
      else if (units > 0 && combined.has(column))
        items.push(...(combined.get(column) ?? []).map((part) => itemOf(part, units)));
      else if (units > 0) items.push(itemOf(good, units));
    }
    checkCount((listed += items.length), 'goods listed in packages');
    return !isSound ? undefined : combined.size > 0 ? mergePackages([items]) : items.slice();
  });
}
