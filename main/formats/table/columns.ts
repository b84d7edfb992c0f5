import { InputError } from '../../../shared/input/errors.ts';
import { columnLetter } from '../../../shared/input/importing.ts';
import type { Choice, ColumnRole } from '../../../shared/input/importing.ts';
import type { ReadContext } from '../format.ts';
import { question } from '../problems.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { labelOf, referenceTo } from './table.ts';
import type { Table } from './table.ts';
import { GOOD_PREFIX } from './titles.ts';

export interface Columns {
  readonly roles: readonly ColumnRole[];
  /** Without a column of bidders, each bid is a bidder of its own. */
  readonly bidder?: number;
  readonly price: number;
  readonly units?: number;
  readonly id?: number;
  readonly language?: number;
  readonly exclusive?: number;
  /** The cells of several package columns are read as one list. */
  readonly packages: readonly number[];
  /** The good of each column that has one. Empty where there are packages. */
  readonly goods: ReadonlyMap<number, string>;
}

export const NO_HEADER = 'no row names a bidder column and a price column, as "Bidder,Package,Price" does';

const ROLE_WORDS: Record<ColumnRole, string> = {
  bidder: 'names the bidders',
  price: 'is the price',
  'unit-price': 'is the price of each unit',
  package: 'holds the packages',
  good: 'is a good',
  units: 'counts the units',
  id: 'labels the bids',
  language: 'gives the languages',
  exclusive: 'holds exclusive tags',
  ignore: 'goes unread',
};

export function packageTextOf(row: Row, { packages }: Columns): string {
  if (packages.length === 1) return textOf(row, packages[0]);
  return packages
    .map((column) => textOf(row, column))
    .filter((text) => text !== '')
    .join(' + ');
}

export const hasGoods = (row: Row, { goods, packages }: Columns): boolean =>
  row.cells.some((cell, column) => cell !== '' && (goods.has(column) || packages.includes(column)));

/** The choice that gives a column this role. */
export function columnAs(table: Table, column: number, role: ColumnRole): Choice {
  return {
    label: `${labelOf(table, column)} ${ROLE_WORDS[role]}`,
    answer: { ...(!table.header && { headerRow: 0 }), column: [[referenceTo(table, column), role]] },
  };
}

/** Asks which of these roles a column has, and gives the first to go on with. */
export function doubtRole(
  table: Table,
  { findings }: ReadContext,
  column: number,
  cause: string,
  ...roles: ColumnRole[]
): ColumnRole {
  findings.doubt({
    place: table.headPlace,
    cause,
    choices: roles.map((role) => columnAs(table, column, role)),
  });
  return roles[0];
}

export function goodNameOf({ titles }: Table, column: number): string {
  const title = titles[column];
  return title.startsWith(GOOD_PREFIX) ? title.slice(GOOD_PREFIX.length) : title || columnLetter(column);
}

/** Refuses roles that do not make a table of bids. */
export function columnsOf(table: Table, roles: readonly ColumnRole[]): Columns {
  const all = (...wanted: ColumnRole[]): number[] =>
    [...roles.keys()].filter((column) => wanted.includes(roles[column]));
  const refuse = (cause: string): Error => question(`${table.headPlace}: ${cause}`, 'column');
  const only = (...wanted: ColumnRole[]): number | undefined => {
    const [first, second] = all(...wanted) as (number | undefined)[];
    if (first === undefined || second === undefined) return first;
    throw refuse(
      `both ${labelOf(table, first)} and ${labelOf(table, second)} are given as the ${wanted[0]} column; choose one`,
    );
  };
  const [price, packages, units] = [only('price', 'unit-price'), all('package'), only('units')];
  if (price === undefined)
    throw question(`${table.headPlace}: ${NO_HEADER}; say what each column holds`, 'column', 'headerRow');
  const goods = new Map(all('good').map((column) => [column, goodNameOf(table, column)]));
  if (packages.length === 0 && goods.size === 0)
    throw refuse('there is neither a "Package" column nor a column for each good');
  if (packages.length > 0 && goods.size > 0)
    throw refuse('there is both a package column and a column for a good; choose one kind');
  if (new Set(goods.values()).size < goods.size)
    throw new InputError(`${table.headPlace}: two columns name the same good`);
  if (units !== undefined && packages.length === 0) throw refuse('a column of units needs a package column');
  const [bidder, id, language, exclusive] = [only('bidder'), only('id'), only('language'), only('exclusive')];
  return { roles, bidder, price, units, id, language, exclusive, packages, goods };
}
