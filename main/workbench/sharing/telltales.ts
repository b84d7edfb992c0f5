/** A shorter name, such as "EE", tells only as a word of its own: it is inside many others by chance. */
const SHORTEST_INSIDE = 3;

/** Without case or accents, so that "Télénord" is found in "TELENORD". */
function wordsOf(name: string): string[] {
  const folded = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return folded.match(/[\p{L}\p{N}]+/gu) ?? [];
}

const hasLetter = (word: string): boolean => /\p{L}/u.test(word);

/** Gives the test of whether a text holds one of the names, however it is spaced, or a word of one. */
export function namesOneOf(names: Iterable<string>): (text: string) => boolean {
  const [wholes, words] = [new Set<string>(), new Set<string>()];
  for (const name of names) {
    const own = wordsOf(name);
    const whole = own.join('');
    if (!hasLetter(whole)) continue;
    if (whole.length >= SHORTEST_INSIDE) wholes.add(whole);
    for (const word of own.filter(hasLetter)) {
      if (word.length >= SHORTEST_INSIDE) words.add(word);
    }
    if (whole.length > 1) words.add(whole);
  }
  return (text) => {
    const own = wordsOf(text);
    const joined = own.join('');
    for (let start = 0; start < joined.length; start++) {
      for (let end = start + SHORTEST_INSIDE; end <= joined.length; end++)
        if (wholes.has(joined.slice(start, end))) return true;
    }
    return own.some((word) => words.has(word));
  };
}
