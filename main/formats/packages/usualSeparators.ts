// The first parting of a package's text, at + , ; and |.
import { nameKey } from '../../../shared/auction/names.ts';
import { EMPTY_PACKAGE, withoutBrackets } from '../../../shared/auction/packageText.ts';
import { SOLE_SEPARATORS } from '../../../shared/input/importing.ts';
import type { ReadOptions, SoleSeparator } from '../../../shared/input/importing.ts';
import { checkCount, MOST } from '../../../shared/input/sizeLimits.ts';
import type { Term, Terms } from './terms.ts';

export const MARKS = { plus: '+', comma: ',', semicolon: ';', bar: '|' } as const;

/** A run of text between separators. Those inside double quotes do not count. */
const termBetween = (marks: string): RegExp => new RegExp(`(?:"[^"]*"|[^${marks}\\n])+`, 'g');
const TERMS = {
  usual: termBetween('+,;|'),
  plus: termBetween('+'),
  comma: termBetween(','),
  semicolon: termBetween(';'),
  bar: termBetween('|'),
};

/** The separator of the first parting, which the Supply row obeys too. */
export function soleSeparatorOf({ goodsSeparator }: ReadOptions): SoleSeparator {
  return SOLE_SEPARATORS.find((each) => [goodsSeparator].flat().includes(each)) ?? 'usual';
}

/** Cells that are kept whole still give units, as in "2 x Reno, NV", if the rest is a cell of its own. */
function wholeCells(texts: readonly string[], terms: Terms): Term[][] {
  const cells = new Set(texts.map(nameKey));
  return texts.map((text) => {
    if (text === '' || text === EMPTY_PACKAGE) return [];
    const term = terms.of(text);
    return [term.isLiteral || cells.has(term.key) ? term : terms.named(text)];
  });
}

/** Refuses packages that list too many goods, before any of those has taken memory. */
function checkListed(texts: readonly string[], pattern: RegExp): void {
  const characters = texts.reduce((total, { length }) => total + length + 1, 0);
  // A good takes a character and a separator at least.
  if (characters / 2 <= MOST['goods listed in packages']) return;
  let listed = 0;
  for (const text of texts) {
    while (pattern.test(text)) listed++;
    checkCount(listed, 'goods listed in packages');
  }
}

/** The dots of "1, ..., 4" make a range. */
const withRangeDots = (text: string): string =>
  text.includes('..') || text.includes('…') ? text.replace(/, ?(\.{2,3}|…) ?, ?/g, '..') : text;

const endsInConjunction = (text: string): boolean =>
  text.includes(',') && /,[^,+;|]* (and|&) [^,+;|]*$/i.test(text.slice(-200));

export function partedAt(separator: SoleSeparator, texts: readonly string[], terms: Terms): Term[][] {
  if (separator === 'none') return wholeCells(texts, terms);
  const pattern = TERMS[separator];
  checkListed(texts, pattern);
  return texts.map((text) => {
    if (terms.declaredNames.has(text)) return [terms.of(text)];
    const list: Term[] = [];
    for (const piece of withoutBrackets(withRangeDots(text)).match(pattern) ?? []) {
      const trimmed = piece.trim();
      if (trimmed !== '') list.push(list.length > 0 ? terms.following(trimmed) : terms.of(trimmed));
    }
    if (list.length > 1 && endsInConjunction(text)) terms.closing.add(list[list.length - 1]);
    checkCount(terms.numberedGoods, 'goods');
    return list.slice();
  });
}

const SIMPLE = /^(\p{L}|[\d\s.–-]+|\p{L}+[ _]?\d+)$/u;

/**
 * The first package in which a comma seems to be part of a name, as in "Dallas, TX": what follows a comma
 * never comes first or stands alone, and it makes bids collide that otherwise would not.
 */
function withCommaInName(texts: readonly string[]): number | undefined {
  const [heads, tails, alone] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const names = new Set<string>();
  let [first, parts, hasOtherMark] = [-1, 0, false];
  if (!texts.some((text) => text.includes(','))) return undefined;
  for (const [index, text] of texts.entries()) {
    if (/^[[{(]|"/.test(text)) continue;
    for (const piece of text.split(/[+;|\n]/)) {
      const [head, ...rest] = piece
        .split(',')
        .map((part) => part.trim().toLowerCase())
        .filter(Boolean);
      if (rest.length === 0) alone.add(head);
      if (rest.length === 0 || names.has([head, ...rest].join())) continue;
      if (rest.length > 2 || rest.some((tail) => /^(and|&) |\s(and|&)\s/.test(tail))) return undefined;
      if ([head, ...rest].every((part) => SIMPLE.test(part))) return undefined;
      names.add([head, ...rest].join());
      // A town is in one state, unless that is a code as in "Portland, ME".
      if (heads.has(head) && rest.some((tail) => tail.length > 3)) return undefined;
      heads.add(head);
      for (const tail of rest) tails.add(tail);
      if (first < 0) first = index;
      parts += 1 + rest.length;
      hasOtherMark ||= piece !== text;
    }
  }
  if (first < 0 || !tails.isDisjointFrom(heads) || !tails.isDisjointFrom(alone)) return undefined;
  const isRepeated = parts > heads.size + tails.size;
  return heads.isDisjointFrom(alone) && (isRepeated || hasOtherMark) ? first : undefined;
}

const isUnbalanced = ({ name, isLiteral }: Term): boolean =>
  !isLiteral && /[()[\]{}]/.test(name) && name.split(/[([{]/).length !== name.split(/[)\]}]/).length;

/** A package in which one of the usual separators may be part of a name, and that separator. */
export function doubtfulMark(
  texts: readonly string[],
  firsts: ReadonlyMap<Term, number>,
  terms: Terms,
): { index: number; mark: string } | undefined {
  const isDeclared = (index: number): boolean => terms.declaredNames.has(texts[index]);
  for (const [term, index] of firsts) {
    // As in "Lot 1 (north, south)".
    const mark = isUnbalanced(term)
      ? /[([{][^)\]}+,;|]*([+,;|])/.exec(withoutBrackets(texts[index]))?.[1]
      : undefined;
    if (mark) return { index, mark };
  }
  // As in "C++" and "Canal+, Arte".
  const dangling = texts.findIndex(
    (text, index) => /\+\s?($|[+,;|])/.test(text) && !text.includes('"') && !isDeclared(index),
  );
  if (dangling >= 0) return { index: dangling, mark: '+' };
  const index = withCommaInName(texts.map((text, each) => (isDeclared(each) ? '' : text)));
  const isSettled =
    index === undefined || partedAt('usual', [texts[index]], terms)[0].every(({ isLiteral }) => isLiteral);
  return isSettled ? undefined : { index, mark: ',' };
}
