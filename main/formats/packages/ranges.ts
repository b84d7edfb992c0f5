// "1-3", "Lots 1 to 3" and "A..C".
import { nameKey } from '../../../shared/names.ts';
import type { Convention, Verdict } from './convention.ts';
import { singular } from './prefixes.ts';
import type { Term } from './terms.ts';

const LONGEST_RANGE = 1000;
const RANGE =
  /^(|\p{L}[\p{L} ]{0,30}?[ #_.-]{0,2})(\d{1,9}|(?<!\p{L})\p{L})(?:\s?([-–—])\s?|\s?(?:\.{2,3}|…|[~～〜])\s?| (?:to|through|thru|bis|à) )(|\p{L}[\p{L} ]{0,30}?[ #_.-]{0,2})(\d{1,9}|(?<!\p{L})\p{L})$/iu;

const SEQUENCES = [
  'Mon Tue Wed Thu Fri Sat Sun',
  'Monday Tuesday Wednesday Thursday Friday Saturday Sunday',
  'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec',
  'January February March April May June July August September October November December',
].map((names) => names.split(' '));

function namedRangeOf(name: string): string[] | undefined {
  const [, from, to] = /^(\p{L}{3,9})(?: ?[-–] ?| to )(\p{L}{3,9})$/u.exec(name) ?? [];
  const sequence = SEQUENCES.find((names) => names.includes(from) && names.indexOf(to) > names.indexOf(from));
  return sequence?.slice(sequence.indexOf(from), sequence.indexOf(to) + 1);
}

/** As in "101-4" and "2025-26". */
const isShortened = (from: string, to: string): boolean => from.length > 2 && to.length < from.length;

/** The names from one end to the other. It is empty where the ends descend. */
function rangeOf(name: string): string[] | undefined {
  const named = namedRangeOf(name);
  if (named) return named;
  const [, prefix, from, , again, to] = RANGE.exec(name) ?? [];
  const isNumeric = /\d/.test(from);
  if (
    !from ||
    isNumeric !== /\d/.test(to) ||
    (again && nameKey(singular(again)) !== nameKey(singular(prefix)))
  )
    return undefined;
  const fullTo = isShortened(from, to) ? from.slice(0, -to.length) + to : to;
  const [first, last] = [from, fullTo].map((end) => (isNumeric ? Number(end) : (end.codePointAt(0) ?? 0)));
  if (last - first >= (isNumeric ? LONGEST_RANGE : 26)) return undefined;
  const width = from.startsWith('0') ? from.length : 0;
  const written = (each: number): string =>
    isNumeric ? String(each).padStart(width, '0') : String.fromCodePoint(each);
  return Array.from(
    { length: last > first ? last - first + 1 : 0 },
    (_, step) => singular(prefix) + written(first + step),
  );
}

export const ranges: Convention = {
  splitter({ firsts, terms }, isStated) {
    // "3-1" and "1-2-4" show that a dash means something else in this file.
    const isOtherDash = ({ name, isLiteral }: Term): boolean =>
      !isLiteral &&
      /[-–]/.test(name) &&
      (rangeOf(name)?.length === 0 ||
        /^((\p{L}+ ?)?\d+|\p{L})( ?[-–] ?((\p{L}+ ?)?\d+|\p{L})){2,}$/u.test(name));
    if (!isStated && firsts.keys().some(isOtherDash)) return undefined;
    return (term) => rangeOf(term.name)?.map((name) => terms.partOf(term, name));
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
