// Which column holds the prices. "Bid" may hold them, or only number the bids.
import { writtenNumber } from '../../../shared/numbers/numberText.ts';
import { MOST_CHOICES } from './casting.ts';
import type { Casting } from './casting.ts';
import { columnAs, NO_HEADER } from './columns.ts';
import type { Survey } from './profile.ts';
import { suggestsMoney, wordsOf } from './titles.ts';

/** What a package is worth to a bidder need not be what it bid. */
const WORTH = /valu|\b(wtp|willingness|worth|wert|valeur|valor)\b/;
const OFFERED = /\b(bid|offer|price|amount)/;
/** Amounts that are surely not the bids. */
const ASIDE =
  /\b(reserve|minimum|min|clock|start(ing)?|opening|budget|deposit|paid|payment|vcg|estimated?|guide)\b/;

/** The open columns of numbers that are too large or too fine to be ticks, the likeliest prices first. */
function moneyColumns(casting: Casting): number[] {
  const { survey } = casting;
  const columns = casting.open(undefined, 'suspect', 'record', 'remark');
  survey.profileAll(columns);
  const isDressed = (column: number): boolean =>
    suggestsMoney(casting.title(column)) || survey.profile(column).amounts > 0;
  return columns
    .filter((column) => {
      const { isNumeric, most, amounts } = survey.profile(column);
      if (
        !isNumeric ||
        (most <= 1 && amounts === 0) ||
        survey.isInSupplyRow(column) ||
        survey.isSuppliedByName(column)
      )
        return false;
      return casting.wordings[column] !== 'remark' || suggestsMoney(casting.title(column));
    })
    .sort(
      (a, b) =>
        Number(isDressed(b)) - Number(isDressed(a)) || survey.profile(b).most - survey.profile(a).most,
    );
}

const valuesOf = (survey: Survey, column: number): number[] =>
  survey.texts(column).map((text) => writtenNumber(text, '.') ?? writtenNumber(text, ',') ?? NaN);

/** Whether the numbers could be ids with gaps: all different, without a currency, and whole or rising. */
function idLikeness(survey: Survey, column: number): { mayBeIds: boolean; rises: boolean } {
  const { withCurrency, amounts } = survey.profile(column);
  const values = valuesOf(survey, column);
  const rises = values.length > 2 && values.every((value, row) => row === 0 || value > values[row - 1]);
  return {
    mayBeIds: withCurrency === 0 && new Set(values).size === values.length && (amounts === 0 || rises),
    rises,
  };
}

/** Whether a column titled "Bid" labels the bids. `price` is any column that is titled as the price. */
function isLabels(casting: Casting, column: number, price: number | undefined): boolean {
  const { survey } = casting;
  if (!survey.profile(column).isNumeric) return true;
  if (price === undefined) return survey.isNumbering(column);
  const isBesideWorth = WORTH.test(wordsOf(casting.title(price))) && Math.abs(column - price) === 1;
  // Labels stand first, or at least in order. Small bids such as 3, 1 and 2 do neither.
  const isFirst = column < Math.min(2, price);
  if (survey.isNumbering(column)) return isFirst || (survey.isInOrder(column) && !isBesideWorth);
  if (!isFirst || !idLikeness(survey, column).mayBeIds) return false;
  const prices = valuesOf(survey, price);
  return valuesOf(survey, column).every((value, row) => value > 10 * prices[row] || value < prices[row] / 10);
}

/** The columns without a price's title that may hold the bids all the same. */
function rivalsOf(casting: Casting, price: number): number[] {
  const { survey } = casting;
  const money = moneyColumns(casting).filter(
    (column) => !survey.isNumbering(column) && !ASIDE.test(wordsOf(casting.title(column))),
  );
  if (money.length === 0 || survey.table.grid.marks?.hiddenColumns.has(price)) return money;
  const isWorth = WORTH.test(wordsOf(casting.title(price)));
  const { mayBeIds, rises } =
    casting.wordings[price] === 'bid' ? idLikeness(survey, price) : { mayBeIds: false, rises: false };
  return money.filter((column) => {
    const title = casting.title(column);
    if ((isWorth ? OFFERED : WORTH).test(wordsOf(title))) return true;
    const isMoney = suggestsMoney(title) || survey.profile(column).withCurrency > 0;
    return (
      mayBeIds && (isMoney || (rises && price < 2 && column > price && casting.wordings.includes('package')))
    );
  });
}

/** No column is titled as a price, or only one that labels the bids. */
function guessPrice(casting: Casting, labels: readonly number[]): void {
  const { survey } = casting;
  const money = moneyColumns(casting).filter((column) => labels.length === 0 || !survey.isNumbering(column));
  if (money.length === 0) return casting.choose('price', labels);
  const [best] = money;
  casting.roles[best] = 'price';
  if (labels.length > 0 && money.length === 1 && suggestsMoney(casting.title(best)) && survey.rows.length > 2)
    return casting.context.findings.note(
      `${casting.label(labels[0])} only labels the bids, so ${casting.label(best)} was read as the price.`,
    );
  const numbered = labels.filter((column) => survey.profile(column).isNumeric);
  casting.ask(
    numbered.length > 0
      ? `${casting.label(numbered[0])} seems to number the bids, so it is not clear which column is the price`
      : `${NO_HEADER}; say which column is the price`,
    [...money.slice(0, MOST_CHOICES - 1), ...numbered].map((column) =>
      columnAs(survey.table, column, 'price'),
    ),
  );
}

export function settlePrice(casting: Casting): void {
  const [bids, titled, perUnit] = [casting.open('bid'), casting.open('price'), casting.open('unit-price')];
  const labels = bids.filter(
    (column, place) => place < MOST_CHOICES && isLabels(casting, column, titled.at(0)),
  );
  const candidates = [...titled, ...bids.filter((column) => !labels.includes(column))];
  if (casting.has('price', 'unit-price')) casting.set([...candidates, ...perUnit], 'ignore');
  else if (candidates.length > 0) {
    casting.set(perUnit, 'ignore');
    casting.choose(
      'price',
      [...candidates, ...rivalsOf(casting, candidates[0])].sort((a, b) => a - b),
    );
  } else if (perUnit.length > 0) casting.choose('unit-price', perUnit);
  else guessPrice(casting, labels);
  for (const column of labels)
    casting.roles[column] ??= casting.has('id') || casting.open('id').length > 0 ? 'ignore' : 'id';
}
