// "1-3", "Lots 1 to 3" and "A..C".
import { nameKey } from '../../../shared/auction/names.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import { question } from '../problems.ts';
import type { Convention, Verdict } from './convention.ts';
import { singular } from './prefixes.ts';
import type { Term, Vocabulary } from './terms.ts';

export const LONGEST_RANGE = 1000;
const COMPARED_GOODS = 100;
const MOST_IN_RANGES = 2_000_000;
const RANGE =
  /^(|\p{L}[\p{L} ]{0,30}?[ #_.-]{0,2})(\d{1,9}|(?<!\p{L})\p{L})(?:\s?([-–—])\s?|\s?(?:\.{2,3}|…|[~～〜])\s?| (?:to|through|thru|bis|à) )(|\p{L}[\p{L} ]{0,30}?[ #_.-]{0,2})(\d{1,9}|(?<!\p{L})\p{L})$/iu;

const SEQUENCES = [
  'Mon Tue Wed Thu Fri Sat Sun',
  'Monday Tuesday Wednesday Thursday Friday Saturday Sunday',
  'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec',
  'January February March April May June July August September October November December',
].map((names) => names.split(' '));

interface Range {
  /** It is 0 where the ends descend. */
  readonly length: number;
  nameAt(step: number): string;
}

function namedRangeOf(name: string): Range | undefined {
  const [, from, to] = /^(\p{L}{3,9})(?: ?[-–] ?| to )(\p{L}{3,9})$/u.exec(name) ?? [];
  const sequence = SEQUENCES.find((names) => names.includes(from) && names.indexOf(to) > names.indexOf(from));
  const names = sequence?.slice(sequence.indexOf(from), sequence.indexOf(to) + 1);
  return names && { length: names.length, nameAt: (step) => names[step] };
}

/** Whether a range ends with only its last digits, as "101-4" does. */
const isShortened = (from: string, to: string): boolean => from.length > 2 && to.length < from.length;

function rangeOf(name: string): Range | undefined {
  if (!/[-–—.…~～〜]| \p{Ll}+ /u.test(name)) return undefined;
  const [, written, from, , again, to] = RANGE.exec(name) ?? [];
  if (!from) return namedRangeOf(name);
  const [prefix, isNumeric] = [singular(written), /\d/.test(from)];
  if (isNumeric !== /\d/.test(to) || (again && nameKey(singular(again)) !== nameKey(prefix)))
    return undefined;
  const fullTo = isShortened(from, to) ? from.slice(0, -to.length) + to : to;
  const [first, last] = [from, fullTo].map((end) => (isNumeric ? Number(end) : (end.codePointAt(0) ?? 0)));
  if (last - first >= (isNumeric ? LONGEST_RANGE : 26)) return undefined;
  const width = from.startsWith('0') ? from.length : 0;
  return {
    length: last > first ? last - first + 1 : 0,
    nameAt: (step) =>
      prefix + (isNumeric ? String(first + step).padStart(width, '0') : String.fromCodePoint(first + step)),
  };
}

const ANY_RANGE =
  /^(\D{0,33}?)(\d+)(\s?[-–—~]\s?|\s?(?:\.{2,3}|…)\s?| (?:to|through|thru|bis|à) )(?:\1)?(\d+)$/iu;

/** The numbers of the goods that are called by a word and a number, by that word. */
function numbersByWord(terms: Iterable<Term>): Map<string, number[]> {
  const numbers = new Map<string, number[]>();
  for (const { name } of terms) {
    const [, word = '', number] = /^(\D{0,33})(\d+)$/.exec(name) ?? [];
    if (!number) continue;
    if (!numbers.has(word)) numbers.set(word, []);
    numbers.get(word)?.push(Number(number));
  }
  return numbers;
}

/**
 * The first term that seems to be a range too long to write out. A dash is also common in codes such as
 * 12-4711, so it counts only from 1, or around another good, or where the column `usesRanges`.
 */
export function overlongRange({ firsts }: Vocabulary, usesRanges: boolean): Term | undefined {
  let numbers: Map<string, number[]> | undefined;
  const isOverlong = ({ name, isLiteral }: Term): boolean => {
    const [, written, start, mark, end] = ANY_RANGE.exec(name) ?? [];
    const [from, to] = [Number(start), Number(end)];
    if (isLiteral || !(to - from >= LONGEST_RANGE)) return false;
    if (usesRanges || singular(written) !== written || !/[-–—]/.test(mark) || /^[01]$/.test(start))
      return true;
    numbers ??= numbersByWord(firsts.keys());
    return (
      numbers
        .get(written)
        ?.slice(0, COMPARED_GOODS)
        .some((number) => from <= number && number <= to) ?? false
    );
  };
  return firsts.keys().find(isOverlong);
}

const DASHED_LIST = /^((\p{L}+ ?)?\d+|\p{L})( ?[-–] ?((\p{L}+ ?)?\d+|\p{L})){2,}$/u;

export const ranges: Convention = {
  splitter({ firsts, terms }, isStated) {
    const found = new Map<Term, Range>();
    let total = 0;
    for (const term of firsts.keys()) {
      const range = term.isLiteral ? undefined : rangeOf(term.name);
      // "3-1" and "1-2-4" show that a dash means something else in this file.
      const isOtherDash =
        !term.isLiteral && /[-–]/.test(term.name) && (range?.length === 0 || DASHED_LIST.test(term.name));
      if (isOtherDash && !isStated) return undefined;
      if (range) found.set(term, range);
      total += range?.length ?? 0;
    }
    if (total > MOST_IN_RANGES)
      throw question(
        `the limit is ${wholeNumbers(MOST_IN_RANGES)} goods in ranges; say so if they are no ranges`,
        'shorthand',
      );
    return (term) => {
      const range = found.get(term);
      return (
        range && Array.from({ length: range.length }, (_, step) => terms.partOf(term, range.nameAt(step)))
      );
    };
  },
  verdict({ term, known, allKnown, someKnown, shared, longest, vocabulary }): Verdict {
    const [, prefix = '', from = '', dash, , to = ''] = RANGE.exec(term.name) ?? [];
    if (isShortened(from, to)) return someKnown ? 'ask' : 'leave';
    const isNumeric = /\d/.test(from);
    // Where each joins neighbours, a range and a pair are the same.
    if (prefix !== singular(prefix) || (longest === 2 && allKnown)) return 'take';
    // "A to C" may be a route, and "A-C" a pair.
    if (someKnown && isNumeric && (!dash || known.slice(1, -1).includes(true) || vocabulary.hasLists))
      return 'take';
    // Beside the lots 4 and 5, "1-3" is the three before them.
    const isBesideNumbers =
      isNumeric && [Number(from) - 1, Number(to) + 1].some((number) => vocabulary.has(prefix + number));
    if (isBesideNumbers && longest > 2) return 'take';
    return someKnown || shared || (isNumeric && !dash) ? 'ask' : 'leave';
  },
};
