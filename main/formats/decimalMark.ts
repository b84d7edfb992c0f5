import { InputError } from '../../shared/errors.ts';
import { currencyOf, parseNumber, writtenNumber } from '../../shared/numberText.ts';
import type { DecimalMark } from '../../shared/numberText.ts';
import { checkAmount } from '../../shared/validateAuction.ts';
import { quote } from '../../shared/wording.ts';
import type { ReadContext } from './format.ts';
import { question } from './problems.ts';
import type { Problems } from './problems.ts';

export interface Amount {
  readonly line: number;
  /** As written. A workbook's number cell is a number, and leaves no doubt. */
  readonly amount: string | number;
}

/** How the amounts of one file are written. */
export interface Notation {
  readonly mark: DecimalMark;
  readonly warnings: readonly string[];
  read(amount: string | number, what: string): number;
}

interface Source {
  /** Of cells. Files of programs, such as CATS, count as having commas. */
  readonly separator?: string;
  place(line: number): string;
}

function detect(amounts: Iterable<Amount>, source: Source, problems: Problems): [DecimalMark, ...string[]] {
  let doubtful: { line: number; text: string } | undefined;
  for (const { line, amount: text } of amounts) {
    if (typeof text === 'number' || !/[.,]/.test(text)) continue;
    const [withPoint, withComma] = [writtenNumber(text, '.'), writtenNumber(text, ',')];
    if (withPoint === withComma) continue;
    if (withComma === undefined) return ['.'];
    if (withPoint === undefined) return [',', 'Commas in amounts were read as decimal marks.'];
    if (!doubtful || (text.includes(',') && !doubtful.text.includes(','))) doubtful = { line, text };
  }
  if (!doubtful) return ['.'];

  const { line, text } = doubtful;
  const [withPoint, withComma] = [writtenNumber(text, '.'), writtenNumber(text, ',')];
  // Programs that separate cells with commas write bare decimal points, as do the users of dollars and pounds.
  const isBare = !text.includes(',') && currencyOf(text) === undefined;
  if (source.separator === ',' && isBare) return ['.'];
  if (/^[$£]/.test(text) || (source.separator !== ';' && isBare))
    return [
      '.',
      `${quote(text)} on ${source.place(line)} was read as ${withPoint}, and the other amounts likewise.`,
    ];
  const cause = `${quote(text)} is ambiguous: it could be ${withPoint} or ${withComma}; choose the decimal mark`;
  problems.add(source.place(line), question(cause, 'decimal'));
  return ['.'];
}

/** Decides once for the whole file whether 1,234 is a thousand or about one, and asks rather than guess. */
export function notationOf(
  amounts: Iterable<Amount>,
  source: Source,
  { options, layout }: ReadContext,
  problems: Problems,
): Notation {
  const [mark, ...warnings] = options.decimal ? [options.decimal] : detect(amounts, source, problems);
  layout.decimal = mark;
  let priced: { text: string; currency: string } | undefined;
  const read = (text: string | number, what: string): number => {
    if (typeof text === 'number') return checkAmount(text, what);
    const value = writtenNumber(text, mark);
    if (value === undefined && writtenNumber(text, mark === '.' ? ',' : '.') !== undefined)
      throw new InputError(
        `the ${what} is not a number (${quote(text)}) where the decimal mark is a ${mark === '.' ? 'point' : 'comma'}`,
      );
    const currency = currencyOf(text);
    if (currency && value !== undefined && currency !== (priced ??= { text, currency }).currency)
      throw new InputError(`${quote(text)} is not in the currency of ${quote(priced.text)}`);
    return checkAmount(value ?? parseNumber(text, what, mark), what);
  };
  return { mark, warnings, read };
}
