import type { ColumnRole, ReadOptions } from '../../shared/input/importing.ts';

const SINGLE_ROLES: readonly ColumnRole[] = ['bidder', 'price', 'units', 'id', 'language', 'exclusive'];

/** Another sheet, separator or header has other columns and goods, so what was said of the old ones goes. */
export function corrected(options: ReadOptions, change: ReadOptions): ReadOptions {
  if ('sheet' in change) return change;
  if ('format' in change) return { encoding: options.encoding, ...change };
  const movesColumns = 'separator' in change || 'headerRow' in change;
  const renamesGoods =
    movesColumns ||
    ['encoding', 'column', 'goodsSeparator', 'shorthand', 'names', 'layout'].some((key) => key in change);
  return {
    ...options,
    ...(movesColumns && { column: undefined }),
    ...(renamesGoods && { supply: undefined }),
    ...change,
  };
}

const kindOf = (role: ColumnRole): ColumnRole => (role === 'unit-price' ? 'price' : role);

/** A role that only one column can have moves to the column just chosen. In a table of values, many are prices. */
export function withRole(
  { column = [] }: ReadOptions,
  index: number,
  role: ColumnRole,
  isMatrix: boolean,
): ReadOptions {
  const isSingle = SINGLE_ROLES.includes(kindOf(role)) && !(isMatrix && role === 'price');
  const others = column.filter(
    (each) => each[0] !== index && !(isSingle && kindOf(each[1]) === kindOf(role)),
  );
  return { column: [...others, [index, role]] };
}

export function withSupply(
  { supply = [] }: ReadOptions,
  good: string,
  units: number | undefined,
): ReadOptions {
  const others = supply.filter(([each]) => each !== good);
  return { supply: units === undefined ? others : [...others, [good, units]] };
}
