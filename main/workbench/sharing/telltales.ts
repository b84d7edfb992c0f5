import { COMMON_WORDS, LEGAL_FORMS } from './commonWords.ts';

/** A shorter name, such as "EE", tells only as a word of its own: it is inside many others by chance. */
const SHORTEST_NAME_INSIDE = 3;
/** A shorter word of a name tells only at the start or the end of a word. */
const SHORTEST_WORD_INSIDE = 4;
/** These scripts put no space between words, and two of their characters make a name. */
const UNSPACED = /^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]{2,}$/u;

/** Letters whose marks Unicode does not take apart, each with its plain form. */
const PLAIN: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
};
/** How German and the Nordic languages write their letters where only A to Z can be had. */
const SPELT_OUT: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };

function respelt(text: string, letters: Readonly<Record<string, string>>): string {
  return text.replace(/[^ -~]/g, (letter) => {
    const lower = letter.toLowerCase();
    if (!Object.hasOwn(letters, lower)) return letter;
    return lower === letter ? letters[lower] : letters[lower].toUpperCase();
  });
}

const withoutAccents = (text: string): string =>
  respelt(text.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, ''), PLAIN);
const spellingsOf = (text: string): Set<string> => new Set([text, respelt(text.normalize(), SPELT_OUT)]);
/** Upper case first, so that "Straße" meets "STRASSE". */
const folded = (word: string): string => word.toUpperCase().toLowerCase();
const hasLetter = (word: string): boolean => /\p{L}/u.test(word);

/** Without case or accents, so that "Télénord" is found in "TELENORD". */
function wordsOf(text: string): string[] {
  return (withoutAccents(text).match(/[\p{L}\p{N}]+/gu) ?? []).map(folded);
}

/** The runs of letters, also parted where the case changes: "exBT800" has "ex" and "bt". */
function piecesOf(text: string): string[] {
  const parted = withoutAccents(text).replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ');
  return (parted.match(/\p{L}+/gu) ?? []).map(folded);
}

/** The texts that give a bidder away, by where in another text they must stand. */
interface Signs {
  readonly inside: Set<string>;
  readonly atEdge: Set<string>;
  readonly alone: Set<string>;
  /** Found in the text as it is written, but for its spaces. */
  readonly verbatim: Set<string>;
}

function addWholeName({ inside, atEdge, alone }: Signs, name: string): void {
  if (!hasLetter(name) || name.length < 2) return;
  if (name.length >= SHORTEST_NAME_INSIDE || UNSPACED.test(name)) inside.add(name);
  // A name such as "O2" runs into the figures that follow it.
  else (/\d$/.test(name) ? atEdge : alone).add(name);
}

/** Such as "H3G" and "O2". A word that only numbers something, such as "bidder12", is none. */
function isCode(word: string): boolean {
  return hasLetter(word) && /\d/.test(word) && !/^\p{L}{3,}\d+$/u.test(word);
}

function addSigns(signs: Signs, name: string): void {
  const words = wordsOf(name);
  for (const code of words.filter(isCode)) addWholeName(signs, code);
  // A name without letters, such as "1&1", tells by its punctuation.
  for (const [figures] of name.replace(/\s/g, '').matchAll(/\d+[&+]\d+/g)) signs.verbatim.add(figures);
  // Any two characters of a longer word may be what the bidder is commonly called.
  for (const word of words.filter((each) => UNSPACED.test(each)))
    for (let start = 0; start + 2 <= word.length; start++) signs.inside.add(word.slice(start, start + 2));
  addWholeName(signs, words.join(''));
  addWholeName(signs, words.filter((word) => !LEGAL_FORMS.has(word)).join(''));
  const own = words
    .flatMap((word) => (word.length === 2 ? word : (word.match(/\p{L}+/gu) ?? [])))
    .filter((word) => word.length > 1 && hasLetter(word) && !COMMON_WORDS.has(word));
  for (const word of own) {
    if (word.length >= SHORTEST_WORD_INSIDE || UNSPACED.test(word)) signs.inside.add(word);
    else if (word.length > 2) signs.atEdge.add(word);
    else if (own.length === 1) addWholeName(signs, word);
    // "Voda" is short for "Vodacall".
    for (let end = SHORTEST_WORD_INSIDE; end < word.length; end++)
      if (!COMMON_WORDS.has(word.slice(0, end))) signs.alone.add(word.slice(0, end));
  }
}

function holdsOneOf(text: string, signs: ReadonlySet<string>, lengths: readonly number[]): boolean {
  for (let start = 0; start < text.length; start++)
    if (lengths.some((length) => signs.has(text.slice(start, start + length)))) return true;
  return false;
}

/** Gives the test of whether a text holds one of the names, however it is spaced, or a telling word of one. */
export function namesOneOf(names: Iterable<string>): (text: string) => boolean {
  const signs: Signs = { inside: new Set(), atEdge: new Set(), alone: new Set(), verbatim: new Set() };
  for (const name of names) for (const spelling of spellingsOf(name)) addSigns(signs, spelling);
  const lengths = [...new Set([...signs.inside].map(({ length }) => length))];
  const isTelling = (word: string): boolean =>
    signs.alone.has(word) ||
    (!COMMON_WORDS.has(word) &&
      [2, 3].some(
        (length) => signs.atEdge.has(word.slice(0, length)) || signs.atEdge.has(word.slice(-length)),
      ));
  const tells = (text: string): boolean => {
    const words = wordsOf(text);
    const unspaced = text.replace(/\s/g, '');
    if ([...signs.verbatim].some((sign) => unspaced.includes(sign))) return true;
    return holdsOneOf(words.join(''), signs.inside, lengths) || [...words, ...piecesOf(text)].some(isTelling);
  };
  return (text) => [...spellingsOf(text)].some(tells);
}
