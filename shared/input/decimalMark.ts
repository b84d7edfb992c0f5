import { currencyOf, writtenNumber } from '../numbers/numberText.ts';
import type { DecimalMark } from '../numbers/numberText.ts';

/** What a list of amounts shows about its decimal mark. */
export interface MarkEvidence {
  /** The mark that most of the amounts need. It is a point where none needs either. */
  readonly mark: DecimalMark;
  /** The index of an amount that has two values, such as 1.250, where the others do not settle which. */
  readonly doubtful?: number;
  /** The index of such an amount that was read by custom alone, as $1,250 is. */
  readonly assumed?: number;
  /** The index of such an amount that the others' mark makes far too large, as 9.125 is beside 8,25. */
  readonly outlier?: number;
}

function isOutlier(amounts: readonly (string | number)[], index: number, mark: DecimalMark): boolean {
  const valueOf = (amount: string | number): number =>
    typeof amount === 'number' ? amount : (writtenNumber(amount, mark) ?? 0);
  const value = valueOf(amounts[index]);
  return (
    amounts.length > 2 &&
    !String(amounts[index]).includes(mark) &&
    amounts.every((other, each) => each === index || 100 * valueOf(other) < value)
  );
}

/**
 * Decides once for all the amounts whether 1,234 is a thousand or about one. `fromProgram` says that they
 * come from a format in which programs write bare decimal points, such as CSV with commas.
 */
export function markOf(amounts: readonly (string | number)[], fromProgram = false): MarkEvidence {
  const votes = { '.': 0, ',': 0 };
  let first: DecimalMark | undefined;
  let doubtful: number | undefined;
  let [hasPadded, hasWhole] = [false, false];
  amounts.forEach((text, index) => {
    if (typeof text === 'number') return;
    if (!/[.,]/.test(text)) return void (hasWhole ||= /^[1-9]\d*$/.test(text));
    // Most amounts are like 12.5, and need no second look.
    const isPlain = /^\d+\.\d{1,2}$/.test(text);
    const [withPoint, withComma] = isPlain ? [0] : [writtenNumber(text, '.'), writtenNumber(text, ',')];
    if (withPoint === withComma) return;
    if (withPoint === undefined || withComma === undefined) {
      const needed = withPoint === undefined ? ',' : '.';
      first ??= needed;
      return void votes[needed]++;
    }
    hasPadded ||= text.endsWith('0');
    if (doubtful === undefined || (text.includes(',') && !String(amounts[doubtful]).includes(',')))
      doubtful = index;
  });
  if (first) {
    const mark = votes['.'] === votes[','] ? first : votes['.'] > votes[','] ? '.' : ',';
    return {
      mark,
      outlier: doubtful !== undefined && isOutlier(amounts, doubtful, mark) ? doubtful : undefined,
    };
  }
  if (doubtful === undefined) return { mark: '.' };

  const text = String(amounts[doubtful]);
  if (/^[$£]/.test(text)) return { mark: '.', assumed: doubtful };
  const isBare = !text.includes(',') && currencyOf(text) === undefined;
  // A program that writes 12.500 for twelve and a half would write 900.000, and not 900.
  return fromProgram && isBare && !(hasPadded && hasWhole) ? { mark: '.' } : { mark: '.', doubtful };
}
