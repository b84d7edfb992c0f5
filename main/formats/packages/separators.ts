// What may part the goods of a package, and may as well be part of a name.
import type { ExtraSeparator } from '../../../shared/input/importing.ts';
import type { Convention, Evidence, Split, Verdict } from './convention.ts';
import { meansAll } from './everyGood.ts';
import { hasConnective } from './oddNames.ts';
import { runTogether } from './runTogether.ts';
import type { Term, Vocabulary } from './terms.ts';

/** Letters, numbers or their ranges, or codes such as L12: a run of one kind is a list, and no name. */
const KINDS = [/^\p{L}$/u, /^\d+(\.0)?(\s?[-–]\s?\d+)?$/, /^\p{L}+_?\d+$/u, /^\d{0,2}\p{Lu}$/u];
/** The parts of a list may end alike, as "Lots 1" and "2" do, or "Block A" and "B". */
const ENDINGS = [/\d$/, /(^|[\s\d])\p{Lu}$/u];

const allMatch = (patterns: readonly RegExp[], parts: readonly Term[]): boolean =>
  patterns.some((pattern) => parts.every(({ name }) => pattern.test(name)));

/** Splits at each match of `between`, except those that its first group catches to keep them whole. */
function splitAt(between: RegExp, { terms }: Vocabulary): Split {
  return ({ text }) => {
    const parted = text.replace(between, (_, kept?: string) => kept ?? '\0');
    const parts =
      parted === text
        ? []
        : parted
            .split('\0')
            .map((part) => part.trim())
            .filter(Boolean);
    return parts.length > 1 ? parts.map(terms.of) : undefined;
  };
}

/** Whether the compound is worth a question. A file that has usual lists must know all its parts. */
function isSuspect({ parts, allKnown, someKnown, moves, vocabulary }: Evidence): boolean {
  // The goods of a list are capitalised alike, and the words of "Green tea" or "Reno to Waco" are not.
  const isAlike = new Set(parts.map(({ name }) => /^\p{Ll}/u.test(name))).size === 1;
  return allKnown || (!vocabulary.hasLists && isAlike && (someKnown || moves));
}

const and: Convention = {
  splitter: (vocabulary) => splitAt(/("[^"]*")|&|\sand\s/gi, vocabulary),
  verdict({ term, parts, allKnown, someKnown, shared, vocabulary }): Verdict {
    if (vocabulary.terms.closing.has(term) && !allMatch(ENDINGS, parts)) return someKnown ? 'take' : 'ask';
    if (allKnown || (/\s/.test(term.text) && allMatch(ENDINGS, parts))) return 'take';
    return someKnown || shared ? 'ask' : 'leave';
  },
};

const slash: Convention = {
  splitter: (vocabulary) => splitAt(/("[^"]*")|\//g, vocabulary),
  verdict(evidence): Verdict {
    const { term, parts, allKnown, someKnown } = evidence;
    if (allKnown || (/\s\/\s/.test(term.text) && allMatch(KINDS, parts))) return 'take';
    return someKnown || isSuspect(evidence) || (!evidence.vocabulary.hasLists && allMatch(ENDINGS, parts))
      ? 'ask'
      : 'leave';
  },
};

/** Any mark that no other convention claims, and "and" in other languages. */
const PLAIN_MARKS =
  /("[^"]*"|\b\d+ ?[x×*] ?| ?[x×*^] ?\d+\b)|[^\p{L}\p{N}\p{M}\p{Sc}\s"'’()[\]{}&/–.:=_#%°®™?!-]+|\s(?:und|et|en|och|og|oraz|ja|ve|és|plus|with)\s|(?<!(?:^|\s)\p{Ll})\s[yeiиx]\s|(?<=\S)[和与與と및](?=\S)/gu;
/** These are common inside names, so they count only in a file that has none of the others. */
const FAINT_MARKS = /("[^"]*"|:\s?\d+|\.0+$)|[._:]+/g;

/** A spreadsheet with decimal commas makes the number 10.2 of the list "10,20", and so loses its zeros. */
function pairIn(number: string, { has, terms }: Vocabulary): Term[] {
  const [first, digits] = number.split('.');
  const second = [digits, `${digits}0`, `${digits}00`].find((each) => each !== first && has(each));
  return [first, second ?? digits].map(terms.of);
}

const marks: Convention = {
  splitter(vocabulary) {
    const split = splitAt(PLAIN_MARKS, vocabulary);
    const isUsed = vocabulary.firsts.keys().some((term) => !term.isLiteral && split(term));
    const chosen = isUsed ? split : splitAt(FAINT_MARKS, vocabulary);
    return (term) => (/^\d+\.\d*[1-9]$/.test(term.text) ? pairIn(term.text, vocabulary) : chosen(term));
  },
  verdict(evidence): Verdict {
    const { term, known, allKnown, someKnown, shared, vocabulary } = evidence;
    if (/^\d+\.\d+$/.test(term.name)) return known[0] ? 'ask' : 'leave';
    if (/^[\p{L}\p{N}\p{M}\s._:-]+$/u.test(term.name) && /[._:]/.test(term.name))
      return isSuspect({
        ...evidence,
        moves: (evidence.moves && !/\d/.test(term.name)) || (shared && allMatch([KINDS[0]], evidence.parts)),
      })
        ? 'ask'
        : 'leave';
    const isSaid = /\s\p{Ll}{1,4}\s/u.test(term.name) && allMatch(ENDINGS, evidence.parts);
    if (allKnown || isSaid || /[、，；＋｜∪]/.test(term.name)) return 'take';
    return someKnown || isSuspect(evidence) || (shared && !vocabulary.hasLists) ? 'ask' : 'leave';
  },
};

/** Spaces part goods, except inside quotes, counts such as "2 x A", and ranges such as "1 - 3". */
const SPACES = /("[^"]*"|\b\d+ ?[x×*] | ?[:=] ?| [x×*] ?\d+\b| [-–] )|\s+/g;
/** "Lot 1 Lot 2" is parted before each "Lot", and "Lots 1 2" before each number but the first. */
const REPEATED_WORD = /^(\p{L}+) \S+(?: \1 \S+)+$/u;
const PLURAL_LIST = /^\p{L}+s \d+(?: \d+)+$/u;

const space: Convention = {
  splitter(vocabulary) {
    const split = splitAt(SPACES, vocabulary);
    const { terms } = vocabulary;
    return (term) => {
      if (meansAll(term.name) || hasConnective(term.name)) return undefined;
      if (REPEATED_WORD.test(term.text)) return term.text.match(/\S+ \S+/g)?.map(terms.of);
      if (PLURAL_LIST.test(term.text)) return term.text.split(/(?<=\d) /).map(terms.of);
      // Beside "Lot 1 Lot 2", "Lot 1" is one good.
      return /^(lot|item|good|block|licen[cs]e)s? \S+$/i.test(term.text) ? undefined : split(term);
    };
  },
  verdict(evidence): Verdict {
    const { term, parts, vocabulary } = evidence;
    if (parts.every(({ key, isLiteral }) => isLiteral || vocabulary.terms.declares(key))) return 'take';
    if (allMatch(KINDS, parts) || REPEATED_WORD.test(term.text) || PLURAL_LIST.test(term.text))
      return vocabulary.hasLists ? 'ask' : 'take';
    // Each part is a good with a count, as in "2North 3South".
    const isCounted = parts.every(({ name }) => vocabulary.has(name.replace(/^\d+|[x^(]?\d+\)?$/g, '')));
    // The compound extends another, as "North South East" extends "North South".
    const isNested =
      parts.length > 2 && !vocabulary.hasLists && vocabulary.has(term.name.replace(/ \S+$/, ''));
    return isSuspect(evidence) || isCounted || isNested ? 'ask' : 'leave';
  },
};

const dash: Convention = {
  splitter: (vocabulary) => splitAt(/("[^"]*")|[-–—]/g, vocabulary),
  verdict(evidence): Verdict {
    const { parts, allKnown, shared, vocabulary } = evidence;
    // Two parts may be a range or a route, and "North-East" a region.
    if (allKnown && parts.length > 2 && allMatch(KINDS, parts)) return 'take';
    return isSuspect(evidence) || (shared && !vocabulary.hasLists && allMatch(KINDS, parts))
      ? 'ask'
      : 'leave';
  },
};

/** AB and BC come from one end of the alphabet, in its order. DK, FR and NY are rather codes. */
const RUN_OF_LETTERS = /^(A?B?C?D?E?F?G?H?I?J?K?L?|U?V?W?X?Y?Z?|P?Q?R?S?T?)$/i;

const letters: Convention = {
  splitter(vocabulary, isStated) {
    const names = vocabulary.firsts
      .keys()
      .map(({ name }) => name)
      .toArray();
    const hasCodes = names.some(
      (name) => /^\p{Lu}{2,3}$/u.test(name) && !RUN_OF_LETTERS.test(name) && !meansAll(name),
    );
    const hasLetters = [...names, ...vocabulary.terms.declaredNames].some((name) => name.length === 1);
    if (!isStated && hasCodes && !hasLetters) return undefined;
    const split = splitAt(/("[^"]*")|(?<=\p{L})(?=\p{L})/gu, vocabulary);
    return (term) =>
      (isStated || /^(\p{Lu}{2,26}|\p{Ll}{2,26})$/u.test(term.text)) && !meansAll(term.name)
        ? split(term)
        : undefined;
  },
  verdict({ term, parts, allKnown, someKnown, shared, vocabulary }): Verdict {
    if (new Set(parts).size < parts.length) return allKnown && !/^[IVX]+$/.test(term.name) ? 'ask' : 'leave';
    if (allKnown && !vocabulary.has('II')) return vocabulary.hasLists ? 'ask' : 'take';
    if (/^[IVX]+$/.test(term.name) && vocabulary.has('II')) return 'leave';
    return !vocabulary.hasLists && (someKnown || (shared && RUN_OF_LETTERS.test(term.name)))
      ? 'ask'
      : 'leave';
  },
};

export const SEPARATOR_CONVENTIONS: Record<ExtraSeparator, Convention> = {
  and,
  slash,
  marks,
  space,
  dash,
  letters,
  joined: runTogether,
};
