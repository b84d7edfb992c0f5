/** Drops the binary noise from a computed amount: 0.1 + 0.2 is 0.3, and there is no −0. */
export function tidy(amount: number): number {
  return Number(amount.toPrecision(15)) + 0;
}

/** Whether a price reaches a computed amount, its binary noise aside. */
export function covers(price: number, amount: number): boolean {
  return price >= amount || tidy(price) >= tidy(amount);
}

/** Neumaier's compensated sum, whose error does not grow with the number of terms. */
export function sum(terms: Iterable<number>): number {
  let total = 0;
  let lost = 0;
  for (const term of terms) {
    const next = total + term;
    lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    total = next;
  }
  return total + lost;
}

/** a − b, rounded at the fifteenth digit of the larger, since cancellation magnifies the noise. */
export function difference(a: number, b: number): number {
  const digits = Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b), 1e-80))) + 1;
  return Number((a - b).toFixed(Math.max(0, 15 - digits))) + 0;
}

/** The fewest decimals, up to `most`, that write every amount in full. */
export function decimalsOf(amounts: Iterable<number>, most: number): number {
  let decimals = Math.min(0, most);
  for (const amount of amounts) {
    while (decimals < most && Math.round(amount * 10 ** decimals) / 10 ** decimals !== amount) decimals++;
  }
  return decimals;
}

/** From this size on, a table with several columns of amounts must be set more tightly to fit. */
export const WIDE_AMOUNT = 1e8;

export const MAX_SHOWN_DECIMALS = 8;

/** Cents at least, and more where the bids have more. */
export function shownDecimals(prices: readonly number[]): number {
  const largest = prices.reduce((most, price) => Math.max(most, price), 0) || 1;
  // Six, unless the largest would then show fewer than four digits.
  return Math.max(2, decimalsOf(prices, Math.max(6, 3 - Math.floor(Math.log10(largest)))));
}

/** Writes amounts as 1,234.50, the form in which the application also reads them. */
export function amountFormat(decimals: number, mostDecimals = decimals): (amount: number) => string {
  const format = new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: mostDecimals,
    signDisplay: 'negative',
  });
  return (amount) => format.format(amount);
}

/** The greatest whole number that divides all these whole numbers. It is 1 if they are all zero. */
export function commonDivisor(numbers: Iterable<number>): number {
  let divisor = 0;
  for (const number of numbers) {
    for (let rest = Math.abs(number); rest > 0;) [divisor, rest] = [rest, divisor % rest];
    if (divisor === 1) break;
  }
  return divisor || 1;
}

/** The power of ten that makes these figures whole, as far as thirteen digits of the largest allow. */
export function wholeScale(figures: readonly number[]): number {
  const largest = figures.reduce((most, figure) => Math.max(most, figure), 0) || 1;
  return 10 ** decimalsOf(figures, Math.max(13 - Math.ceil(Math.log10(largest)), 0));
}
