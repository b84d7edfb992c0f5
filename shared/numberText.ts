import { InputError } from './errors.ts';
import { checkAmount, checkUnits } from './validateAuction.ts';
import { quote } from './wording.ts';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Listed, since any three capitals would also take "5 MIO" for five. */
const CODES =
  'AUD|BRL|CAD|CHF|CNY|CZK|DKK|EUR|GBP|HKD|HUF|INR|JPY|KRW|MXN|NOK|NZD|PLN|RON|SEK|SGD|TRY|USD|ZAR';
const CURRENCY = new RegExp(`^(-?)(?:[A-Z]{0,2}\\p{Sc}|${CODES})\\s*|\\s?(?:\\p{Sc}|${CODES})$`, 'gu');
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}(([,'’\s])\d{3}(\2\d{3})*|(,\d{2})+,\d{3})(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(\1\d{3})*(,\d*)?$/,
};

/** A number as a program writes it. Unlike `Number`, it refuses blanks, hexadecimals and "Infinity". */
export function plainNumber(text: string): number | undefined {
  return PLAIN.test(text) ? Number(text) : undefined;
}

/** A number as a person writes it, with digit groups and a currency, given which mark is the decimal one. */
export function writtenNumber(text: string, mark: DecimalMark): number | undefined {
  if (mark === '.' && PLAIN.test(text)) return Number(text);
  let digits = text.trim().replace('−', '-').replace(CURRENCY, '$1');
  if (GROUPED[mark].test(digits)) digits = digits.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  if (mark === '.') return plainNumber(digits);
  return digits.includes('.') ? undefined : plainNumber(digits.replace(',', '.'));
}

export function currencyOf(text: string): string | undefined {
  return text.match(CURRENCY)?.[0].replace('-', '').trim();
}

export function parseNumber(text: string, what: string, mark: DecimalMark): number {
  if (text.trim() === '') throw new InputError(`the ${what} is missing`);
  const value = writtenNumber(text, mark);
  if (value === undefined) throw new InputError(`the ${what} is not a number (${quote(text)})`);
  return value;
}

/** The application shows 1,234.50, so that reading comes first; 12,5 can only have a decimal comma. */
export function typedNumber(text: string, what: string): number {
  return writtenNumber(text, '.') ?? parseNumber(text, what, ',');
}

export function typedAmount(text: string, what: string): number {
  return checkAmount(typedNumber(text, what), what);
}

export function typedUnits(text: string, what: string): number {
  return checkUnits(typedNumber(text, what), what);
}
