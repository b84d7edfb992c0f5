import { useMemo } from 'react';
import { amountFormat, shownDecimals } from '../../shared/amounts.ts';
import { useWorkbench } from '../api/queries.ts';

const ALL_DECIMALS = 20;

export interface Money {
  /** A dash for what is not established. */
  readonly amount: (amount: number | null | undefined) => string;
  /** With the currency, for an amount that stands outside a table. */
  readonly full: (amount: number | null) => string;
  /** With every digit, for what the user typed. */
  readonly exact: (amount: number) => string;
  /** A column's title with the currency. */
  readonly titled: (title: string) => string;
}

/** In the project's currency and precision. Where it sets no precision, `prices` suggest one. */
export function useMoney(prices: readonly number[]): Money {
  const settings = useWorkbench().project?.settings;
  const currency = settings?.currency ?? '';
  const decimals = settings?.decimals ?? shownDecimals(prices);
  return useMemo(() => {
    const format = amountFormat(decimals);
    const amount: Money['amount'] = (value) => (typeof value === 'number' ? format(value) : '–');
    return {
      amount,
      full: (value) => (value === null ? '' : currency.replace(/\p{L}$/u, '$&\u00a0')) + amount(value),
      exact: amountFormat(decimals, Math.max(decimals, ALL_DECIMALS)),
      titled: (title) => (currency ? `${title} (${currency})` : title),
    };
  }, [currency, decimals]);
}
