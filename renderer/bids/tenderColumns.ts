// The columns that a tender's sheets of lots and of suppliers have, and a sale's do not.
import type { Bidder, Discount, Good } from '../../shared/auction/auction.ts';
import { checkSupplier } from '../../shared/auction/tender.ts';
import { InputError } from '../../shared/input/errors.ts';
import { tidy } from '../../shared/numbers/amounts.ts';
import { typedAmount, typedNumber } from '../../shared/numbers/numberText.ts';
import type { ReadCell, Sheet } from './sheet.ts';
import { typedMoney } from './typedCells.ts';

type Columns<Row> = ReturnType<Sheet<Row>['columnsOf']>;

const LOT_AMOUNTS = [
  ['outsideCost', 'Outside cost'],
  ['baseline', 'Baseline'],
] as const;

export const LOT_SHEET_COLUMNS: Columns<Good> = LOT_AMOUNTS.map(([key, title]) => ({
  key,
  title,
  width: 104,
  text: (lot) => String(lot[key] ?? ''),
  number: (lot) => lot[key] ?? 0,
  money: true,
}));

export function lotAmounts(read: ReadCell, old?: Good): Pick<Good, 'outsideCost' | 'baseline'> {
  const [outsideCost, baseline] = LOT_AMOUNTS.map(([key, title]) =>
    read<number | undefined>(key, old ? (old[key] ?? NaN) : undefined, (text) =>
      text.trim() === '' ? undefined : typedMoney(text, title.toLowerCase()),
    ),
  ).map((amount) => (Number.isNaN(amount) ? undefined : amount));
  return { outsideCost, baseline };
}

const percentText = (share: number): string => `${tidy(100 * share)}%`;

function typedPercent(text: string, what: string): number {
  return tidy(
    typedNumber(
      text
        .replace(/%\s*$/, '')
        .replace(/^\s*\+/, '')
        .trim(),
      what,
    ) / 100,
  );
}

function typedTier(text: string): Discount {
  const parts = /^\s*([\d.,]+)\s*(.*?)\s*:(.+)$/.exec(text);
  if (!parts) throw new InputError('write discounts as in "3: 2%; 5: 4%", or "1000 loads: 2%"');
  const [, from, measure, rate] = parts;
  return {
    from: typedAmount(from, 'threshold'),
    rate: typedPercent(rate, 'discount'),
    ...(!/^(|units?|lots?)$/.test(measure) && { measure }),
  };
}

export const SUPPLIER_SHEET_COLUMNS: Columns<Bidder> = [
  {
    key: 'adjustment',
    title: 'Penalty',
    width: 80,
    text: ({ adjustment }) => (adjustment ? percentText(adjustment) : ''),
  },
  {
    key: 'discounts',
    title: 'Discounts',
    width: 140,
    text: ({ discounts = [] }) =>
      discounts
        .map(({ from, measure, rate }) => `${from}${measure ? ` ${measure}` : ''}: ${percentText(rate)}`)
        .join('; '),
  },
];

export function supplierTerms(
  goods: readonly Good[],
  read: ReadCell,
  old?: Bidder,
): Pick<Bidder, 'adjustment' | 'discounts'> {
  const checked = <Terms extends Partial<Bidder>>(terms: Terms): Terms => {
    checkSupplier({ name: '', language: 'or', ...terms }, goods);
    return terms;
  };
  return {
    ...read('adjustment', old && { adjustment: old.adjustment }, (text) =>
      checked({ adjustment: text.trim() === '' ? undefined : typedPercent(text, 'penalty') }),
    ),
    ...read('discounts', old && { discounts: old.discounts }, (text) =>
      checked({ discounts: text.trim() === '' ? undefined : text.split(';').map(typedTier) }),
    ),
  };
}
