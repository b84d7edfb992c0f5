// Which column holds the prices. "Bid" may hold them, or only number the bids.
import { MOST_CHOICES } from './casting.ts';
import type { Casting } from './casting.ts';
import { columnAs, NO_HEADER } from './columns.ts';
import { suggestsMoney, wordsOf } from './titles.ts';

/** Numbers that are too large or too fine to be ticks. */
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
      return (
        casting.wordings[column] === undefined ||
        casting.wordings[column] === 'suspect' ||
        suggestsMoney(casting.title(column))
      );
    })
    .sort(
      (a, b) =>
        Number(isDressed(b)) - Number(isDressed(a)) || survey.profile(b).most - survey.profile(a).most,
    );
}

export function settlePrice(casting: Casting): void {
  const { survey } = casting;
  const bids = casting.open('bid');
  const titled = casting.open('price');
  const perUnit = casting.open('unit-price');
  const isValue = titled.length === 1 && /valu/.test(wordsOf(casting.title(titled[0])));
  // Labels stand before what they label, or at least in order. Small bids such as 3, 1 and 2 do neither.
  const isLabelled = (column: number): boolean =>
    titled.length === 0 ||
    column < Math.min(2, titled[0]) ||
    (survey.isInOrder(column) && !(isValue && Math.abs(column - titled[0]) === 1));
  const labels = bids.filter(
    (column) => !survey.profile(column).isNumeric || (survey.isNumbering(column) && isLabelled(column)),
  );
  const priced = bids.filter((column) => !labels.includes(column));
  const asLabels = (columns: readonly number[]): void =>
    columns.forEach((column) => {
      casting.roles[column] = casting.has('id') || casting.open('id').length > 0 ? 'ignore' : 'id';
    });
  if (casting.has('price', 'unit-price')) {
    casting.set([...titled, ...perUnit, ...priced], 'ignore');
    return asLabels(labels);
  }

  // What a package is worth to a bidder need not be what it bid.
  const rivals = isValue
    ? moneyColumns(casting).filter(
        (column) =>
          /\b(bid|offer|price|amount)/.test(wordsOf(casting.title(column))) && !survey.isNumbering(column),
      )
    : [];
  const candidates = [...titled, ...priced, ...rivals].sort((a, b) => a - b);
  if (candidates.length > 0 || perUnit.length > 0) {
    casting.set(perUnit, 'ignore');
    casting.choose(
      candidates.length > 0 ? 'price' : 'unit-price',
      candidates.length > 0 ? candidates : perUnit,
    );
    return asLabels(labels);
  }

  const money = moneyColumns(casting).filter((column) => bids.length === 0 || !survey.isNumbering(column));
  const numbered = labels.filter((column) => survey.profile(column).isNumeric);
  if (money.length === 0) return casting.choose('price', bids);
  const [best] = money;
  if (
    labels.length > 0 &&
    money.length === 1 &&
    suggestsMoney(casting.title(best)) &&
    survey.rows.length > 2
  ) {
    casting.context.findings.note(
      `${casting.label(labels[0])} only labels the bids, so ${casting.label(best)} was read as the price.`,
    );
  } else {
    const shown = [...money.slice(0, MOST_CHOICES - 1), ...numbered];
    casting.ask(
      numbered.length > 0
        ? `${casting.label(numbered[0])} seems to number the bids, so it is not clear which column is the price`
        : `${NO_HEADER}; say which column is the price`,
      shown.map((column) => columnAs(survey.table, column, 'price')),
    );
  }
  casting.roles[best] = 'price';
  asLabels(labels);
}
