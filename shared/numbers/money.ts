import { amountFormat } from './amounts.ts';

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

export function moneyIn(currency: string, decimals: number): Money {
  const format = amountFormat(decimals);
  const amount: Money['amount'] = (value) => (typeof value === 'number' ? format(value) : '–');
  return {
    amount,
    full: (value) => (value === null ? '' : currency.replace(/\p{L}$/u, '$&\u00a0')) + amount(value),
    exact: amountFormat(decimals, Math.max(decimals, ALL_DECIMALS)),
    titled: (title) => (currency ? `${title} (${currency})` : title),
  };
}
