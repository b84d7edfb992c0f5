import { checkAmount } from '../../shared/auction/validateAuction.ts';
import { markOf } from '../../shared/input/decimalMark.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { Choice } from '../../shared/input/importing.ts';
import { currencyOf, parseNumber, writtenNumber } from '../../shared/numbers/numberText.ts';
import type { DecimalMark } from '../../shared/numbers/numberText.ts';
import { quote } from '../../shared/text/wording.ts';
import type { ReadContext } from './format.ts';

export interface Amount {
  readonly line: number;
  /** As written. A workbook's number cell is a number, and leaves no doubt. */
  readonly amount: string | number;
}

/** How the amounts of one file are written. */
export interface Notation {
  readonly mark: DecimalMark;
  read(amount: string | number, what: string): number;
}

interface Source {
  /** Of cells. Files of programs, such as CATS, count as having commas. */
  readonly separator?: string;
  place(line: number): string;
}

const MARK_NAMES = { '.': 'point', ',': 'comma' } as const;

function detect(amounts: readonly Amount[], source: Source, { findings }: ReadContext): DecimalMark {
  const { mark, doubtful, assumed, outlier } = markOf(
    amounts.map(({ amount }) => amount),
    source.separator === ',',
  );
  if (mark === ',') findings.note('Commas in amounts were read as decimal marks.');
  const index = doubtful ?? assumed ?? outlier;
  if (index === undefined) return mark;
  const [{ line }, text] = [amounts[index], String(amounts[index].amount)];
  const [withPoint, withComma] = [writtenNumber(text, '.'), writtenNumber(text, ',')];
  const place = source.place(line);
  const choiceOf = (decimal: DecimalMark): Choice => ({
    label: `the decimal mark is a ${MARK_NAMES[decimal]}`,
    answer: { decimal },
  });
  if (outlier !== undefined) {
    const cause = `${quote(text)} has another mark than the other amounts, which makes it far larger than they are`;
    findings.doubt({ place, line, cause, choices: [choiceOf(mark)] });
  } else if (doubtful === undefined)
    findings.note(`${quote(text)} on ${place} was read as ${withPoint}, and the other amounts likewise.`);
  else
    findings.doubt({
      place,
      line,
      cause: `${quote(text)} is ambiguous: it could be ${withPoint} or ${withComma}`,
      choices: [choiceOf('.'), choiceOf(',')],
    });
  return mark;
}

/** The currency that most of the amounts have, so that the odd one out is blamed. */
function usualCurrency(amounts: readonly Amount[]): { currency: string; text: string } | undefined {
  const counts = new Map<string, { currency: string; text: string; count: number }>();
  for (const { amount: text } of amounts) {
    const currency = typeof text === 'string' && /\d/.test(text) ? currencyOf(text) : undefined;
    if (currency === undefined) continue;
    const entry = counts.get(currency) ?? { currency, text: String(text), count: 0 };
    counts.set(currency, entry);
    entry.count++;
  }
  return [...counts.values()].sort((a, b) => b.count - a.count).at(0);
}

/** Decides once for the whole file whether 1,234 is a thousand or about one, and asks rather than guess. */
export function notationOf(amounts: readonly Amount[], source: Source, context: ReadContext): Notation {
  const mark = context.options.decimal ?? detect(amounts, source, context);
  context.layout.decimal = mark;
  let usual: ReturnType<typeof usualCurrency>;
  const read = (text: string | number, what: string): number => {
    if (typeof text === 'number') return checkAmount(text, what);
    const value = writtenNumber(text, mark);
    if (value === undefined && writtenNumber(text, mark === '.' ? ',' : '.') !== undefined)
      throw new InputError(
        `the ${what} is not a number (${quote(text)}) where the decimal mark is a ${MARK_NAMES[mark]}`,
      );
    const currency = value === undefined ? undefined : currencyOf(text);
    if (currency) usual ??= usualCurrency(amounts) ?? { currency, text };
    if (currency && usual && currency !== usual.currency)
      throw new InputError(`${quote(text)} is not in the currency of ${quote(usual.text)}`);
    return checkAmount(value ?? parseNumber(text, what, mark), what);
  };
  return { mark, read };
}
