// Packages written by position: "011" and "[0, 1, 1]" are the second good and the third.
import { withoutBrackets } from '../../../shared/packageText.ts';
import type { Verdict } from './convention.ts';

/** Of the packages. The rest are then faults. */
const LEAST_SHARE = 0.6;

export interface Indicators {
  readonly verdict: Verdict;
  /** How many goods there are. */
  readonly size: number;
  /** The units of each good, for each package that is an indicator. */
  readonly vectors: readonly (readonly number[] | undefined)[];
}

function entriesOf(text: string): string[] | undefined {
  const digits = /^([YN]{3,}|[TF]{3,})$/.test(text) ? text.replace(/[YT]/g, '1').replace(/[NF]/g, '0') : text;
  const inner = withoutBrackets(digits)
    .replace(/^('|0b)/, '')
    .trim();
  // A dash between other digits than these is a date's or a range's.
  if (inner.includes('-') && /[2-9]|\d\d/.test(inner)) return undefined;
  if (!/^\d[\d\s.,;|-]*$/.test(inner)) return undefined;
  const entries = /^\d+$/.test(inner) ? [...inner] : inner.split(/[\s,;|-]+/).filter(Boolean);
  return entries.every((entry) => /^\d{1,9}(\.0*)?$/.test(entry)) ? entries : undefined;
}

const isBits = (entries: readonly string[]): boolean => entries.every((entry) => Number(entry) <= 1);

/** Undefined where the packages are plainly no indicators. `hasUnits` says that a supply above one was given. */
export function indicatorsOf(
  texts: readonly string[],
  isStated: boolean,
  hasUnits: boolean,
): Indicators | undefined {
  const all: (string[] | undefined)[] = [];
  const lengths = new Map<number, number>();
  let [filled, failed] = [0, 0];
  for (const text of texts) {
    const entries = entriesOf(text);
    all.push(entries);
    if (text !== '') filled++;
    if (entries) lengths.set(entries.length, (lengths.get(entries.length) ?? 0) + 1);
    else if (text !== '' && ++failed > (1 - LEAST_SHARE) * texts.length && !isStated) return undefined;
  }
  const written = texts.flatMap((text, index) => (all[index] ? [{ text, entries: all[index] }] : []));
  const isStrings = written.every(({ text }) => !/\d\D+\d/.test(text));
  const [usual = 0, count = 0] = [...lengths].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0) ?? [];
  const hasLeadingZero = isStrings && written.some(({ entries }) => entries.length > 1 && entries[0] === '0');
  // A spreadsheet makes the number 10 of "010".
  const isPadded = isStrings && !hasLeadingZero;
  const size = isPadded ? Math.max(0, ...lengths.keys()) : usual;
  const result = (verdict: Verdict): Indicators => ({
    verdict,
    size,
    vectors: all.map((entries) =>
      entries && (isPadded || entries.length === size) && size <= 1000
        ? [...Array<string>(size - entries.length).fill('0'), ...entries].map(Number)
        : entries?.length === size
          ? entries.map(Number)
          : undefined,
    ),
  });
  if (isStated) return result('take');
  if (size < 2) return undefined;

  const areBits = written.every(({ entries }) => isBits(entries));
  if (isStrings) {
    if (areBits && hasLeadingZero) return result(count >= LEAST_SHARE * filled ? 'take' : 'ask');
    if (areBits && failed === 0 && new Set(written.map(({ text }) => text)).size > 1) return result('ask');
    return hasUnits && hasLeadingZero && count === filled && size > 2 ? result('ask') : undefined;
  }
  if (count < LEAST_SHARE * filled) return undefined;
  const repeats = written.filter(({ entries }) => new Set(entries.map(Number)).size < entries.length).length;
  if (areBits) return result(repeats > 0 ? 'take' : 'ask');
  const isShuffled = ({ entries }: (typeof written)[number]): boolean =>
    entries.some((entry, index) => Number(entry) < Number(entries[index - 1]));
  const hasZero = written.some(({ entries }) => entries.some((entry) => Number(entry) === 0));
  // A list of goods names each once, and mostly in order.
  const isOdd =
    (repeats > 0 && (count === filled || repeats > count / 2)) ||
    (count === filled && written.some(isShuffled) && (hasUnits || hasZero));
  return isOdd ? result('ask') : undefined;
}
