import { useMemo } from 'react';
import { shownDecimals } from '../../shared/numbers/amounts.ts';
import { moneyIn } from '../../shared/numbers/money.ts';
import type { Money } from '../../shared/numbers/money.ts';
import { useWorkbench } from '../api/queries.ts';

/** In the project's currency and precision. Where it sets no precision, `prices` suggest one. */
export function useMoney(prices: readonly number[]): Money {
  const settings = useWorkbench().project?.settings;
  const currency = settings?.currency ?? '';
  const decimals = settings?.decimals ?? shownDecimals(prices);
  return useMemo(() => moneyIn(currency, decimals), [currency, decimals]);
}
