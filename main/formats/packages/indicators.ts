// Packages written by position: "011" and "[0, 1, 1]" are the second good and the third.
import { withoutBrackets } from '../../../shared/auction/packageText.ts';
import type { Verdict } from './convention.ts';

/** The share of the packages that must be indicators. The others are then reported as faults. */
const LEAST_SHARE = 0.6;
const LONGEST_PADDED = 1000;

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

/** A package that has the form of an indicator. */
interface Written {
  readonly text: string;
  readonly entries: readonly string[];
}

/** How a column's possible indicators are written. */
interface Survey {
  readonly written: readonly Written[];
  /** How many packages are not blank. */
  readonly filled: number;
  /** How many indicators have the most usual length. */
  readonly usual: number;
  readonly size: number;
  /** Whether the digits stand without separators, as in "011". */
  readonly isStrings: boolean;
  readonly hasLeadingZero: boolean;
}

function surveyOf(texts: readonly string[], all: readonly (string[] | undefined)[]): Survey {
  const written = texts.flatMap((text, index) => (all[index] ? [{ text, entries: all[index] }] : []));
  const byLength = Map.groupBy(written, ({ entries }) => entries.length);
  const [usualSize = 0, usual = []] =
    [...byLength].sort((a, b) => b[1].length - a[1].length || b[0] - a[0]).at(0) ?? [];
  const isStrings = written.every(({ text }) => !/\d\D+\d/.test(text));
  const hasLeadingZero = isStrings && written.some(({ entries }) => entries.length > 1 && entries[0] === '0');
  const size = isStrings && !hasLeadingZero ? Math.max(0, ...byLength.keys()) : usualSize;
  return {
    written,
    filled: texts.filter(Boolean).length,
    usual: usual.length,
    size,
    isStrings,
    hasLeadingZero,
  };
}

function stringsVerdict(
  { written, filled, usual, size, hasLeadingZero }: Survey,
  hasUnits: boolean,
): Verdict {
  const areBits = written.every(({ entries }) => isBits(entries));
  if (areBits && hasLeadingZero) return usual >= LEAST_SHARE * filled ? 'take' : 'ask';
  if (areBits && written.length === filled && new Set(written.map(({ text }) => text)).size > 1) return 'ask';
  return hasUnits && hasLeadingZero && usual === filled && size > 2 ? 'ask' : 'leave';
}

/** A list of goods names each once, and mostly in order, and a list of counts does neither. */
function listsVerdict({ written, filled, usual }: Survey, hasUnits: boolean): Verdict {
  if (usual < LEAST_SHARE * filled) return 'leave';
  const repeats = written.filter(({ entries }) => new Set(entries.map(Number)).size < entries.length).length;
  if (written.every(({ entries }) => isBits(entries))) return repeats > 0 ? 'take' : 'ask';
  if (usual < filled) return repeats > usual / 2 ? 'ask' : 'leave';
  const isShuffled = ({ entries }: Written): boolean =>
    entries.some((entry, index) => Number(entry) < Number(entries[index - 1]));
  const hasZero = ({ entries }: Written): boolean => entries.some((entry) => Number(entry) === 0);
  return repeats > 0 || (written.some(isShuffled) && (hasUnits || written.some(hasZero))) ? 'ask' : 'leave';
}

function vectorOf(
  entries: readonly string[] | undefined,
  { size, isStrings, hasLeadingZero }: Survey,
): number[] | undefined {
  if (!entries || entries.length === size) return entries?.map(Number);
  // A spreadsheet makes the number 10 of "010".
  const hasLostZeros = isStrings && !hasLeadingZero && size <= LONGEST_PADDED;
  return hasLostZeros ? [...Array<number>(size - entries.length).fill(0), ...entries.map(Number)] : undefined;
}

/** Undefined where the packages are plainly no indicators. `hasUnits` means a given supply above one. */
export function indicatorsOf(
  texts: readonly string[],
  isStated: boolean,
  hasUnits: boolean,
): Indicators | undefined {
  const all: (string[] | undefined)[] = [];
  let failed = 0;
  for (const text of texts) {
    const entries = entriesOf(text);
    all.push(entries);
    if (!entries && text !== '' && ++failed > (1 - LEAST_SHARE) * texts.length && !isStated) return undefined;
  }
  const survey = surveyOf(texts, all);
  const verdict = isStated ? 'take' : (survey.isStrings ? stringsVerdict : listsVerdict)(survey, hasUnits);
  if (verdict === 'leave' || (survey.size < 2 && !isStated)) return undefined;
  return { verdict, size: survey.size, vectors: all.map((entries) => vectorOf(entries, survey)) };
}
