import { InputError } from '../../../shared/errors.ts';
import { writtenNumber } from '../../../shared/numberText.ts';
import type { DecimalMark } from '../../../shared/numberText.ts';
import { quote } from '../../../shared/wording.ts';

export interface Amount {
  readonly line: number;
  readonly text: string;
}

/** Decides once for the whole file whether 1,234 is a thousand or about one, and refuses to guess. */
export function decimalMarkOf(
  amounts: readonly Amount[],
  separator: string,
): { mark: DecimalMark; warnings: string[] } {
  let doubtful: Amount | undefined;
  for (const amount of amounts) {
    const [withPoint, withComma] = [writtenNumber(amount.text, '.'), writtenNumber(amount.text, ',')];
    if (withPoint === withComma) continue;
    if (withComma === undefined) return { mark: '.', warnings: [] };
    if (withPoint === undefined)
      return { mark: ',', warnings: ['Commas in amounts were read as decimal marks.'] };
    doubtful ??= amount;
  }
  if (!doubtful) return { mark: '.', warnings: [] };

  const { line, text } = doubtful;
  // Programs that separate cells with commas write decimal points, as do the users of dollars and pounds.
  if (separator === ',' && !text.includes(',')) return { mark: '.', warnings: [] };
  if (/^[$£]/.test(text) || (separator !== ';' && !text.includes(','))) {
    return {
      mark: '.',
      warnings: [
        `Line ${line}: ${quote(text)} was read as ${writtenNumber(text, '.')}, and the other amounts likewise.`,
      ],
    };
  }
  throw new InputError(
    `line ${line}: ${quote(text)} is ambiguous: it could be ${writtenNumber(text, '.')} or ${writtenNumber(text, ',')}. ` +
      'Save the amounts without thousands separators, or with two or four decimals',
  );
}
