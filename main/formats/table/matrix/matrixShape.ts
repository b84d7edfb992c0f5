// Decides whether a table is a matrix, and which way round it stands.
import { InputError } from '../../../../shared/input/errors.ts';
import type { Choice } from '../../../../shared/input/importing.ts';
import { Findings } from '../../findings.ts';
import type { ReadContext } from '../../format.ts';
import { readPackages } from '../../packages/readPackages.ts';
import { question } from '../../problems.ts';
import { together } from '../casting.ts';
import { columnAs } from '../columns.ts';
import type { Survey } from '../profile.ts';
import { givenGoods } from '../table.ts';
import type { Table } from '../table.ts';
import { suggestsMoney, wordingOf } from '../titles.ts';
import { packageIn } from './matrix.ts';
import type { Matrix } from './matrix.ts';
import { candidateColumns } from './matrixColumns.ts';
import type { CandidateColumns, Kinds } from './matrixColumns.ts';

type Layout = Matrix['layout'];

/** Titles such as "Price of A" and "Price of A+B" name packages, and are no price column. */
function hasPriceColumn({ titles, chosen }: Table, kinds: Kinds): boolean {
  const prices = [...kinds.keys()].filter((column) => ['price', 'unit-price', 'bid'].includes(kinds[column]));
  const namePackages =
    prices.length > 1 &&
    !kinds.includes('package') &&
    prices.every((column) => packageIn(titles[column]) !== titles[column] && !chosen.has(column));
  return prices.length > 0 && !namePackages;
}

/** Whether some of these names would be read as packages of goods that the other names have too. */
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

/** Where neither side shows packages, a column that is titled as the bidders decides. */
function possibleLayouts(packagesAcross: boolean, packagesDown: boolean, sideKind: string): Layout[] {
  if (packagesAcross !== packagesDown)
    return [packagesAcross ? 'bidders-by-packages' : 'packages-by-bidders'];
  return packagesDown || sideKind !== 'bidder'
    ? ['bidders-by-packages', 'packages-by-bidders']
    : ['bidders-by-packages'];
}

/** Asks whether the table is a matrix, or has a bid in each row with its price in this column. */
function doubtLayout(survey: Survey, layouts: readonly Layout[], price: number, context: ReadContext): void {
  const asPrice = columnAs(survey.table, price, 'price');
  const asRows: Choice = { label: '', answer: { layout: 'row-per-bid' } };
  context.findings.doubt({
    place: survey.table.headPlace,
    line: survey.rows.at(0)?.line,
    cause:
      'no row names a bidder column and a price column, so this could be a table of values, or have its prices under another title',
    choices: [
      ...layouts.map((layout) => ({
        label: `each cell is a bid, with ${layout === 'bidders-by-packages' ? 'a bidder' : 'a package'} in each row`,
        answer: { layout },
      })),
      together(asPrice.label, [asRows, asPrice]),
    ],
  });
}

/** Whether no row has another's name, and no column of amounts could be numbering the rows. */
function hasRowForEachName(survey: Survey, side: number, amounts: readonly number[]): boolean {
  return (
    new Set(survey.texts(side)).size === survey.rows.length &&
    !amounts.some((column) => survey.isNumbering(column))
  );
}

const largestOf = (survey: Survey, columns: readonly number[]): number =>
  columns.reduce((a, b) => (survey.profile(b).most >= survey.profile(a).most ? b : a));

function detectedLayout(
  survey: Survey,
  kinds: Kinds,
  { side, values, hasBothSides, hasText }: CandidateColumns,
  context: ReadContext,
): Layout | undefined {
  const { titles } = survey.table;
  const ticks = values.filter((column) => survey.profile(column).isTicks);
  const amounts = values.filter(
    (column) => survey.profile(column).isNumeric && !survey.profile(column).isTicks,
  );
  const isOnePackage = values.length === 1 && /[+,;|]/.test(titles[values[0]]);
  if (hasBothSides || (values.length < 2 && !isOnePackage) || amounts.length === 0) return undefined;

  const valueTitles = values.map((column) => titles[column]);
  const packagesAcross = kinds[side] !== 'package' && hasPackages(valueTitles, context);
  const isMostlyTicks = amounts.length <= ticks.length;
  if (isMostlyTicks && !packagesAcross) return undefined;
  const packagesDown =
    kinds[side] === 'package' || (kinds[side] !== 'bidder' && hasPackages(survey.texts(side), context));

  const layouts = possibleLayouts(packagesAcross, packagesDown, kinds[side]);
  const price = amounts.find(
    (column) => suggestsMoney(titles[column]) && packageIn(titles[column]) === titles[column],
  );
  const holdsOnlyValues = !hasText && !isMostlyTicks && price === undefined;
  const isClear =
    packagesAcross !== packagesDown &&
    holdsOnlyValues &&
    (packagesAcross || hasRowForEachName(survey, side, amounts));
  if (!isClear) doubtLayout(survey, layouts, price ?? largestOf(survey, amounts), context);
  return layouts[0];
}

/** Undefined where each row is a bid, or a good of one. A table that could be either is asked about. */
export function matrixOf(survey: Survey, context: ReadContext): Matrix | undefined {
  const { titles, chosen, header, headPlace } = survey.table;
  const stated = context.options.layout;
  const kinds = titles.map((title, column) => chosen.get(column) ?? wordingOf(title) ?? '');
  if (stated === 'bidders-by-packages' || stated === 'packages-by-bidders') {
    if (!header) throw question(`${headPlace}: this layout needs a header`, 'headerRow');
    return { ...candidateColumns(survey, kinds), layout: stated };
  }
  if (stated || !header || hasPriceColumn(survey.table, kinds)) return undefined;
  const columns = candidateColumns(survey, kinds);
  const layout = detectedLayout(survey, kinds, columns, context);
  return layout && { ...columns, layout };
}
