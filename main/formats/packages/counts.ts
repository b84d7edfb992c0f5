// A count that is written against its good, as in "2A", "A (2)" or "2 units of A".
import type { Convention, Verdict } from './convention.ts';
import type { Term, Vocabulary } from './terms.ts';

type Counted = [good: string, units: number];
type IsGood = (name: string) => boolean;

const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const BEFORE = new RegExp(
  `^(?:(\\d{1,9})(?: |(?![\\d.,:/– -]))|(${NUMBER_WORDS.join('|')}) )(.*\\p{L}.*)$`,
  'iu',
);
const COUNT_WORD = /^(?:[x×] ?|(?:units?|lots?|blocks?|pcs|copies) (?:of )?|of )/i;
const AFTER = /^(.*?\S) ?(?:[([{] ?[x×]?(\d{1,9}) ?(?:[x×]|units?|lots?)? ?[)\]}]|[x×^] ?(\d{1,9}))$/i;
const BARE_AFTER = /^(.*\p{L})([ -]?)(\d{1,9})$/u;
/** A number after these is the good's own. */
const NUMBERED =
  /^(lot|item|good|block|licen[cs]e|region|zone|route|band|slot|area|site|plot|gate|room|tranche|los|lote|no)s?$/i;
const MEASURE = /^\d+ ?(x ?\d|(st|nd|rd|th|[kMG]Hz|[kMG]Wh?|kV|kg|km|ft|am|pm|[MGT]B)\b)/i;
/** As in 5G, 24h and "2 year". These are counts only if the user says that the file has counts. */
const SHORT_MEASURE = /^\d+(G| ?[mth]| (year|month|week|day|hour|bed(room)?|star)s?)\b/;
/** A list such as "2A 3B", which is parted first. */
const LIST = /\p{L}\S* \d+ ?\p{L}/u;

function countBefore(name: string, isGood: IsGood, isStated: boolean): Counted | undefined {
  const [, digits, word, rest] = BEFORE.exec(name) ?? [];
  if (!rest) return undefined;
  const units = digits ? Number(digits) : NUMBER_WORDS.indexOf(word.toLowerCase()) + 1;
  const known = [rest, rest.replace(COUNT_WORD, '')]
    .flatMap((each) => [each, each.replace(/s$/, '')])
    .find(isGood);
  if (known) return [known, units];
  const isMeasure = MEASURE.test(name) || (!isStated && SHORT_MEASURE.test(name));
  if (!digits || units >= 100 || isMeasure || LIST.test(name) || !/^\p{L}/u.test(rest)) return undefined;
  const good = rest.replace(/^(x |units? of )/i, '');
  // Beside "1 slot", the good of "2 slots" is "slot".
  return [isGood(`1 ${good.slice(0, -1)}`) && good.endsWith('s') ? good.slice(0, -1) : good, units];
}

function countAfter(name: string, isGood: IsGood): Counted | undefined {
  const [, good, inBrackets, afterSign] = AFTER.exec(name) ?? [];
  // "Box 2" ends in an x and a number too.
  if (good && (inBrackets || isGood(good) || /[ ^]/.test(name[good.length])))
    return [good, Number(inBrackets ?? afterSign)];
  const [, base, , units] = BARE_AFTER.exec(name) ?? [];
  return base && isGood(base) ? [base, Number(units)] : undefined;
}

/** "North 3" and "South 2" may have counts too, unless the file writes its counts first. */
function bareCounts(names: readonly string[], isGood: IsGood, isSuggested: boolean): Map<string, Counted> {
  const found = names.flatMap((name) => {
    const [, base, gap, units] = BARE_AFTER.exec(name) ?? [];
    return base && !NUMBERED.test(base) && Number(units) < 100
      ? [{ name, base, gap, units: Number(units) }]
      : [];
  });
  const isSeveral = new Set(found.map(({ base }) => base)).size > 1 && found.every(({ gap }) => gap === ' ');
  const applies = found.some(({ base }) => isGood(base)) || (isSuggested && isSeveral);
  return new Map(applies ? found.map(({ name, base, units }) => [name, [base, units]]) : []);
}

/** `mostUnits` is the largest supply that the user gave. Above one, some bids probably have counts. */
export function counts(mostUnits: number): Convention {
  return {
    splitter({ firsts, terms, has: isGood }: Vocabulary, isStated) {
      const isPlain = ({ text, name, isLiteral }: Term): boolean =>
        text === name && name.length < 200 && !isLiteral;
      const names = firsts
        .keys()
        .filter(isPlain)
        .map(({ name }) => name)
        .toArray();
      const hasBefore = names.some((name) => countBefore(name, isGood, false));
      const bare = bareCounts(hasBefore ? [] : names, isGood, isStated || mostUnits > 1);
      return (term) => {
        if (!isPlain(term)) return undefined;
        const { name } = term;
        const counted =
          countBefore(name, isGood, isStated) ??
          (LIST.test(name) ? undefined : countAfter(name, isGood)) ??
          bare.get(name);
        return counted && [terms.named(...counted)];
      };
    },
    verdict({ term, parts: [{ key, item }], allKnown, shared, vocabulary }): Verdict {
      if (vocabulary.terms.declares(key)) return 'take';
      const isInSupply = mostUnits > 1 && !(item instanceof Error) && item[1] <= mostUnits;
      // Without a package of several, 1A and 2A are rather the names of lots.
      const looksCounted = vocabulary.hasLists || /[\s(^]/.test(term.name);
      return allKnown || isInSupply || (shared && looksCounted) ? 'ask' : 'leave';
    },
  };
}
