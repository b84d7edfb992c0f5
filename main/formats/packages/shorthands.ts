// Terms that stand for other goods than they name: "All", "1-3" and "2A".
import { nameKey } from '../../../shared/names.ts';
import type { Convention, Verdict } from './convention.ts';
import { singular } from './prefixes.ts';
import type { Term, Vocabulary } from './terms.ts';

const EVERY =
  'all|both|everything|every|whole|entire|full|complete|grand|total|combined|together|package|bundle|combo|alle|alles|beide|gesamt|gesamtpaket|tous|toutes|tout|todos|todas|todo|ambos|tutti|全部|すべて';
const FILLER =
  'the|of|them|above|two|three|four|five|six|\\d+|lots?|items?|goods?|licen[cs]es?|blocks?|regions?|areas?|routes?|zones?|set|coalition|lose';
const ALL = new RegExp(
  `^(\\*|(the )?(${EVERY})( (${EVERY}|${FILLER})){0,4}|(all|both) (the )?\\p{L}+s)$`,
  'iu',
);

export function meansAll(name: string): boolean {
  // "Package 2" is a name, and "All 3" is not.
  return ALL.test(name.replace(/[_\s]+/g, ' ').replace(/^\(|[).!]$/g, '')) && !/^(?!all)\S+ \d+$/i.test(name);
}

export const all: Convention = {
  splitter({ firsts, terms }) {
    const every = new Set(firsts.keys().filter((term) => !term.isLiteral && meansAll(term.name)));
    if (every.size === 0) return undefined;
    const others = [...firsts.keys()].filter((term) => !every.has(term));
    const names = new Map(
      [...others.map(({ name }) => name), ...terms.declaredNames].map((name) => [nameKey(name), name]),
    );
    const goods = Array.from(names.values(), (name) => terms.named(name));
    return (term) => (every.has(term) ? goods : undefined);
  },
  verdict: () => 'ask',
};

const LONGEST_RANGE = 1000;
const RANGE =
  /^(|\p{L}[\p{L} ]{0,30}?[ #_.-]{0,2})(\d{1,9}|(?<!\p{L})\p{L})(?:\s?([-–—])\s?|\s?(?:\.{2,3}|…|[~～〜])\s?| (?:to|through|thru|bis|à) )(|\p{L}[\p{L} ]{0,30}?[ #_.-]{0,2})(\d{1,9}|(?<!\p{L})\p{L})$/iu;

/** The names from one end to the other. It is empty where the ends descend. */
function rangeOf(name: string): string[] | undefined {
  const [, prefix, from, , again, to] = RANGE.exec(name) ?? [];
  const isNumeric = /\d/.test(from);
  if (
    !from ||
    isNumeric !== /\d/.test(to) ||
    (again && nameKey(singular(again)) !== nameKey(singular(prefix)))
  )
    return undefined;
  const [first, last] = [from, to].map((end) => (isNumeric ? Number(end) : (end.codePointAt(0) ?? 0)));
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
      (rangeOf(name)?.length === 0 || /^(\w{1,4}[-–]){2,}\w{1,4}$/.test(name));
    if (!isStated && firsts.keys().some(isOtherDash)) return undefined;
    return (term) => rangeOf(term.name)?.map((name) => terms.partOf(term, name));
  },
  verdict({ term, parts, known, allKnown, someKnown, shared, vocabulary }): Verdict {
    const [, prefix, from, dash] = RANGE.exec(term.name) ?? [];
    const isNumeric = /\d/.test(from);
    if (prefix !== singular(prefix) || (parts.length === 2 && allKnown)) return 'take';
    // "A to C" may be a route, and "A-C" a pair.
    if (someKnown && (isNumeric ? !dash || known.slice(1, -1).includes(true) || vocabulary.hasLists : false))
      return 'take';
    return someKnown || shared || (isNumeric && !dash) ? 'ask' : 'leave';
  },
};

const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const COUNT_BEFORE = new RegExp(
  `^(?:(\\d{1,9}) ?|(${NUMBER_WORDS.join('|')}) )(?![\\d.,:/–-])(.*\\p{L}.*)$`,
  'iu',
);
const COUNT_WORD = /^(?:[x×] ?|(?:units?|lots?|blocks?|pcs|copies) (?:of )?|of )/i;
const COUNT_AFTER = /^(.*\S) ?(?:[([{] ?[x×]?(\d{1,9}) ?(?:[x×]|units?|lots?)? ?[)\]}]|[x×^] ?(\d{1,9}))$/i;
const BARE_AFTER = /^(.*\p{L}) ?(\d{1,9})$/u;
const MEASURE = /^(st|nd|rd|th|[kMG]Hz|[kMG]Wh?|kV|kg|km|m|t|ft|h|am|pm|[MGT]B|G)\b/i;

/** The good and its units, where the name can be read as both. */
function countIn(name: string, isGood: (name: string) => boolean): [string, number] | undefined {
  const good = (...names: string[]): string | undefined =>
    names.flatMap((each) => [each, each.replace(/s$/, '')]).find(isGood);
  const before = COUNT_BEFORE.exec(name);
  if (before) {
    const [, digits, word, rest] = before;
    const units = digits ? Number(digits) : NUMBER_WORDS.indexOf(word.toLowerCase()) + 1;
    const known = good(rest, rest.replace(COUNT_WORD, ''));
    if (known) return [known, units];
    if (digits && units < 100 && !MEASURE.test(rest)) return [rest.replace(/^(x |units? of )/i, ''), units];
  }
  const after = COUNT_AFTER.exec(name);
  // "Box 2" ends in an x and a number too.
  if (after && (after[2] || isGood(after[1]) || /[ ^]/.test(name[after[1].length])))
    return [after[1], Number(after[2] ?? after[3])];
  const bare = BARE_AFTER.exec(name);
  return bare && isGood(bare[1]) ? [bare[1], Number(bare[2])] : undefined;
}

/** `hasUnits` says that the user gave a supply above one, so that some bids probably have counts. */
export function counts(hasUnits: boolean): Convention {
  return {
    splitter({ firsts, terms }: Vocabulary) {
      const keys = new Set(firsts.keys().map(({ key }) => key));
      const isGood = (name: string): boolean => keys.has(nameKey(name)) || terms.declares(nameKey(name));
      return ({ text, name }) => {
        // A list such as "2A 3B" is parted first.
        const counted =
          text === name && name.length < 200 && !/\S \d+ ?\p{L}/u.test(name)
            ? countIn(name, isGood)
            : undefined;
        return counted && [terms.named(...counted)];
      };
    },
    verdict({ term, parts, allKnown, shared, vocabulary }): Verdict {
      if (vocabulary.terms.declares(parts[0].key)) return 'take';
      // Without a package of several, 1A and 2A are rather the names of lots.
      const looksCounted = vocabulary.hasLists || /[\s(^]/.test(term.name);
      return allKnown || hasUnits || (shared && looksCounted) ? 'ask' : 'leave';
    },
  };
}
