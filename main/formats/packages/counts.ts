// A count that is written against its good, as in "2A", "A (2)" or "2 units of A".
import type { Convention, Verdict } from './convention.ts';
import type { Vocabulary } from './terms.ts';

const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const COUNT_BEFORE = new RegExp(
  `^(?:(\\d{1,9}) ?|(${NUMBER_WORDS.join('|')}) )(?![\\d.,:/–-])(.*\\p{L}.*)$`,
  'iu',
);
const COUNT_WORD = /^(?:[x×] ?|(?:units?|lots?|blocks?|pcs|copies) (?:of )?|of )/i;
const COUNT_AFTER = /^(.*\S) ?(?:[([{] ?[x×]?(\d{1,9}) ?(?:[x×]|units?|lots?)? ?[)\]}]|[x×^] ?(\d{1,9}))$/i;
const BARE_AFTER = /^(.*\p{L}) ?(\d{1,9})$/u;
const MEASURE = /^\d+ ?(st|nd|rd|th|[kMG]Hz|[kMG]Wh?|kV|kg|km|ft|am|pm|[MGT]B)\b/i;
/** As in 5G and 24h. These are counts only if the user says that the file has counts. */
const SHORT_MEASURE = /^\d+(G| ?[mth])\b/;

/** The good and its units, where the name can be read as both. */
function countIn(
  name: string,
  isGood: (name: string) => boolean,
  isStated: boolean,
): [string, number] | undefined {
  const good = (...names: string[]): string | undefined =>
    names.flatMap((each) => [each, each.replace(/s$/, '')]).find(isGood);
  const before = COUNT_BEFORE.exec(name);
  if (before) {
    const [, digits, word, rest] = before;
    const units = digits ? Number(digits) : NUMBER_WORDS.indexOf(word.toLowerCase()) + 1;
    const known = good(rest, rest.replace(COUNT_WORD, ''));
    if (known) return [known, units];
    if (digits && units < 100 && !MEASURE.test(name) && (isStated || !SHORT_MEASURE.test(name)))
      return [rest.replace(/^(x |units? of )/i, ''), units];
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
    splitter({ terms, has: isGood }: Vocabulary, isStated) {
      return ({ text, name }) => {
        // A list such as "2A 3B" is parted first.
        const counted =
          text === name && name.length < 200 && !/\S \d+ ?\p{L}/u.test(name)
            ? countIn(name, isGood, isStated)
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
