import { checkAmount, checkUnits } from '../auction/validateAuction.ts';
import { InputError } from '../input/errors.ts';
import { quote } from '../text/wording.ts';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Listed, since any three capitals would also take "5 MIO" for five. */
const CODES =
  'AUD|BRL|CAD|CHF|CNY|CZK|DKK|EUR|GBP|HKD|HUF|INR|JPY|KRW|MXN|NOK|NZD|PLN|RON|SEK|SGD|TRY|USD|ZAR';
const UNIT = `${CODES}|${CODES.toLowerCase()}|[Ee]uros?|[Kk]r\\.?|S?Fr\\.|Rs\\.?|zł|Kč|Ft|lei|円|元`;
const CURRENCY = new RegExp(
  `^(-?)(?:[A-Z]{0,2}\\p{Sc}|${UNIT})\\s*|\\s?(?:(?:US|CA|AU)?\\p{Sc}|${UNIT})$`,
  'gu',
);
/** "12,-" and "12.–" are whole amounts. */
const NO_CENTS: Record<DecimalMark, RegExp> = { '.': /(?<=\d)\.[-–]{1,2}$/, ',': /(?<=\d),[-–]{1,2}$/ };
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}(([,'’\s])\d{3}(\2\d{3})*|(,\d{2})+,\d{3})(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(\1\d{3})*(,\d*)?$/,
};

/** A number as a program writes it. Unlike `Number`, it refuses blanks, hexadecimals and "Infinity". */
export function plainNumber(text: string): number | undefined {
  return PLAIN.test(text) ? Number(text) : undefined;
}

function undressed(text: string, mark: DecimalMark): string {
  const narrow = text.trim().replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
  return narrow.replace('−', '-').replace(CURRENCY, '$1').replace(NO_CENTS[mark], '');
}

/** A number as a person writes it, with digit groups and a currency, given which mark is the decimal one. */
export function writtenNumber(text: string, mark: DecimalMark): number | undefined {
  if (mark === '.' && PLAIN.test(text)) return Number(text);
  let digits = /^[\d.,]+$/.test(text) ? text : undressed(text, mark);
  if (GROUPED[mark].test(digits)) digits = digits.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  if (mark === '.') return plainNumber(digits);
  return digits.includes('.') ? undefined : plainNumber(digits.replace(',', '.'));
}

export function currencyOf(text: string): string | undefined {
  return PLAIN.test(text) ? undefined : text.match(CURRENCY)?.[0].replace('-', '').trim();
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

/** Nobody gives a count three decimals, so "2.000" may well be two thousand. */
export function checkCountText(text: string, what: string): void {
  const [, whole, group] = /^\s*([1-9]\d{0,2})\.(\d{3})\s*$/.exec(text) ?? [];
  if (whole)
    throw new InputError(`${what} is ambiguous (${quote(text)}); write ${whole} or ${whole}${group}`);
}

export function typedUnits(text: string, what: string): number {
  checkCountText(text, `the ${what}`);
  return checkUnits(typedNumber(text, what), what);
}
