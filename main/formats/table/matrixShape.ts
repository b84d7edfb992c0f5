// Whether a table holds values with the bidders down one side and the packages along the other.
import { InputError } from '../../../shared/errors.ts';
import type { Choice, ColumnRole, TableLayout } from '../../../shared/importing.ts';
import { Findings } from '../findings.ts';
import type { ReadContext } from '../format.ts';
import { readPackages } from '../packages/readPackages.ts';
import { meansAll } from '../packages/everyGood.ts';
import { question } from '../problems.ts';
import { together } from './casting.ts';
import { columnAs } from './columns.ts';
import { NO_GOODS } from './emptyRows.ts';
import type { Row } from './grid.ts';
import type { Survey } from './profile.ts';
import { givenGoods } from './table.ts';
import type { Table } from './table.ts';
import { suggestsMoney, wordingOf } from './titles.ts';

export interface Matrix {
  readonly layout: Extract<TableLayout, 'bidders-by-packages' | 'packages-by-bidders'>;
  /** The column that names each row's bidder or package. */
  readonly side: number;
  readonly values: readonly number[];
  readonly language?: number;
}

export const NO_BID = /^(|[-–—.]+|n\/?a|nan|none|no bid)$/i;

/** "v(A)", "Value of A+B" and "Bid: A" all stand for their package. */
export function packageIn(title: string): string {
  const [, inBrackets, after] =
    /^(?:v|(?:values?|valuation|bids?|price|wtp) ?)[([](.+)[)\]]$|^(?:values?|valuation|bids?|price|wtp|v(?=_))(?: (?:of|for|on) |[:_]\s*| )(.+)$/i.exec(
      title,
    ) ?? [];
  const text = (inBrackets ?? after ?? title).replace(/^([Pp]ackage|[Bb]undle) (?=\p{Lu}+$)/u, '');
  return NO_GOODS.test(text)
    ? '{}'
    : text.replace(/ ?[([](in )?(\p{Sc}\w?|EUR|USD|GBP|CHF)[)\]]$| (only|alone)$/u, '');
}

/** Whether some of these names are packages of the others' goods, as they would be read. */
function hasPackages(names: readonly string[], context: ReadContext): boolean {
  const column = {
    texts: names.map(packageIn),
    declared: new Set(givenGoods(context)),
    lineOf: () => 0,
    place: () => '',
  };
  const packages = readPackages(column, { ...context, layout: {}, findings: new Findings() }).map((items) =>
    items instanceof InputError ? [] : items,
  );
  const uses = Map.groupBy(packages.flat(), ([good]) => good);
  return packages.some((items) =>
    items.some(([good, units]) => (items.length > 1 || units > 1) && (uses.get(good)?.length ?? 0) > 1),
  );
}

/** The matrix that the table is, if it has no price column. Where it could as well have one, that is asked. */
export function matrixOf(survey: Survey, context: ReadContext): Matrix | undefined {
  const { table, rows } = survey;
  const { titles, chosen, header } = table;
  const stated = context.options.layout;
  const isStated = stated === 'bidders-by-packages' || stated === 'packages-by-bidders';
  if (isStated && !header) throw question(`${table.headPlace}: this layout needs a header`, 'headerRow');
  const wordings = titles.map((title, column) => chosen.get(column) ?? wordingOf(title));
  const all = [...titles.keys()];
  const prices = all.filter((column) => ['price', 'unit-price', 'bid'].includes(wordings[column] ?? ''));
  const arePackages =
    prices.length > 1 &&
    !wordings.includes('package') &&
    prices.every((column) => packageIn(titles[column]) !== titles[column] && !chosen.has(column));
  if (!isStated && (stated || !header || (prices.length > 0 && !arePackages))) return undefined;

  // To the right of the goods, amounts under "Bundle" are the values of them all.
  const isValued = (column: number): boolean =>
    wordings[column] === 'package' && column > 2 && !chosen.has(column) && survey.profile(column).isNumeric;
  const sides = all.filter(
    (column) => ['bidder', 'name', 'package'].includes(wordings[column] ?? '') && !isValued(column),
  );
  const side =
    sides.find((column) => chosen.has(column)) ??
    sides.at(0) ??
    all.find((column) => survey.profile(column).filled > 0) ??
    0;
  const open = all.filter(
    (column) =>
      column !== side &&
      titles[column] !== '' &&
      !['ignore', 'language', 'bidder', 'id'].includes(wordings[column] ?? ''),
  );
  survey.profileAll(open);
  const sumOf = (row: Row): number =>
    open.reduce((total, column) => total + (Number(row.cells[column]) || 0), 0);
  const isValues = (column: number): boolean => {
    const { numbers, texts } = survey.profile(column);
    if (chosen.has(column)) return true;
    if (!['remark', 'record', 'index'].includes(wordings[column] ?? ''))
      return numbers > 0 || texts === 0 || survey.texts(column).every((text) => NO_BID.test(text));
    // "Total" may be the value of all the goods, and NO is Norway.
    if (wordings[column] === 'index') return column > side && numbers > 0 && !survey.isSerial(column);
    return meansAll(titles[column]) && rows.some((row) => 2 * Number(row.cells[column]) !== sumOf(row));
  };
  const values = open.filter(isValues);
  const language = wordings.includes('language') ? wordings.indexOf('language') : undefined;
  const matrix = (layout: Matrix['layout']): Matrix => ({ layout, side, values, language });
  if (isStated) return matrix(stated);

  const amounts = values.filter(
    (column) => survey.profile(column).isNumeric && !survey.profile(column).isTicks,
  );
  const isCrossed =
    sides.some((column) => wordings[column] === 'package') &&
    sides.some((column) => wordings[column] !== 'package');
  const hasText = open.some((column) => !values.includes(column) && wordings[column] === undefined);
  const isOnePackage = values.length === 1 && /[+,;|]/.test(titles[values[0]]);
  if (isCrossed || (values.length < 2 && !isOnePackage) || amounts.length === 0) return undefined;
  const names = survey.texts(side);
  const across =
    wordings[side] !== 'package' &&
    hasPackages(
      values.map((column) => titles[column]),
      context,
    );
  const isTicked = amounts.length <= values.filter((column) => survey.profile(column).isTicks).length;
  if (isTicked && !across) return undefined;
  const down = wordings[side] === 'package' || (wordings[side] !== 'bidder' && hasPackages(names, context));
  const priced = amounts.filter(
    (column) => suggestsMoney(titles[column]) && packageIn(titles[column]) === titles[column],
  );
  const isOrderly =
    !hasText &&
    !isTicked &&
    priced.length === 0 &&
    (across ||
      (new Set(names).size === names.length && !amounts.some((column) => survey.isNumbering(column))));
  if (across !== down && isOrderly) return matrix(across ? 'bidders-by-packages' : 'packages-by-bidders');

  const layouts = (['bidders-by-packages', 'packages-by-bidders'] as const).filter((_, isDown) =>
    isDown ? down || (!across && wordings[side] !== 'bidder') : across || !down,
  );
  const asRows: Choice = { label: '', answer: { layout: 'row-per-bid' } };
  const price =
    priced.at(0) ?? amounts.reduce((a, b) => (survey.profile(b).most >= survey.profile(a).most ? b : a));
  context.findings.doubt({
    place: table.headPlace,
    line: rows.at(0)?.line,
    cause:
      'no row names a bidder column and a price column, so this could be a table of values, or have its prices under another title',
    choices: [
      ...layouts.map((layout) => ({
        label: `each cell is a bid, with ${layout === 'bidders-by-packages' ? 'a bidder' : 'a package'} in each row`,
        answer: { layout },
      })),
      together(columnAs(table, price, 'price').label, [asRows, columnAs(table, price, 'price')]),
    ],
  });
  return matrix(layouts[0]);
}

export function matrixRoles({ titles }: Table, { layout, side, values, language }: Matrix): ColumnRole[] {
  const roles = titles.map((): ColumnRole => 'ignore');
  for (const column of values) roles[column] = 'price';
  if (language !== undefined) roles[language] = 'language';
  roles[side] = layout === 'bidders-by-packages' ? 'bidder' : 'package';
  return roles;
}
