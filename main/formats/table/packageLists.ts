// Packages whose goods are parted by something that could also be part of a name.
import type { Package } from '../../../shared/auction.ts';
import { InputError } from '../../../shared/errors.ts';
import type { GoodsSeparator } from '../../../shared/importing.ts';
import { EMPTY_PACKAGE, parsePackage, withoutBrackets } from '../../../shared/packageText.ts';
import { quote } from '../../../shared/wording.ts';
import { question } from '../problems.ts';

const SAMPLED = 2000;

/** Each pattern leaves quoted names and counts, such as "2 x A", in one piece. */
const BETWEEN: Record<Exclude<GoodsSeparator, 'none'>, RegExp> = {
  space: /("[^"]*"|'[^']*'|\b\d+ ?[x×*] | ?[:=] ?| [x×*] ?\d+\b)|\s+/g,
  and: /("[^"]*"|'[^']*')|&|\sand\s/g,
  slash: /("[^"]*"|'[^']*')|\//g,
  dash: /("[^"]*"|'[^']*')|[-–]/g,
  letters: /("[^"]*"|'[^']*')|(?<=\p{L})(?=\p{L})/gu,
};

/** Letters, numbers, or codes such as L12: a run of one kind is a list, and no name. */
const KINDS = [/^\p{L}$/u, /^\d+$/, /^\p{L}+_?\d+$/u];

export function parseList(text: string, separator: GoodsSeparator): Package {
  if (separator === 'none' || text === '') return parsePackage(text);
  return parsePackage(
    `{${withoutBrackets(text).replace(BETWEEN[separator], (_, kept?: string) => kept ?? '+')}}`,
  );
}

function goodsIn(text: string, separator: GoodsSeparator): string[] {
  try {
    return parseList(text, separator).map(([good]) => good);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The separator that the packages evidently have, where none of them has a usual one. */
export function detectSeparator(texts: readonly string[], declared: ReadonlySet<string>): GoodsSeparator {
  const sample = [...new Set(texts.slice(0, SAMPLED))].filter((text) => !declared.has(text));
  if (sample.some((text) => goodsIn(text, 'none').length > 1)) return 'none';
  const alone = new Set([...declared, ...sample]);
  const fits = (separator: GoodsSeparator): boolean => {
    const lists = sample
      .map((text) => ({ text, goods: goodsIn(text, separator) }))
      .filter(({ goods }) => goods.length > 1);
    // "North East" may be a third region beside North and East, and "R&D" is one thing.
    const isList = ({ text, goods }: (typeof lists)[number]): boolean =>
      goods.every(
        (good) =>
          declared.has(good) || (separator !== 'space' && alone.has(good)) || text.includes(`'${good}'`),
      ) ||
      (/\s/.test(text) && KINDS.some((kind) => goods.every((good) => kind.test(good))));
    return lists.length > 0 && lists.every(isList);
  };
  return (['and', 'slash', 'space'] as const).find(fits) ?? 'none';
}

/** "A B" is a package that lacks its plus sign far more often than one good. */
export function checkSeparated(good: string, goods: ReadonlySet<string>): void {
  if (/^(none|nothing|n\/a|[-–]|#[A-Z/0]+[!?]?)$/i.test(good)) {
    throw new InputError(
      `${quote(good)} is probably not a good; write ${EMPTY_PACKAGE} for the empty package, or list it in a "Supply" row`,
    );
  }
  const words = good.split(/\s*[&/]\s*|\s+and\s+|\s+/);
  if (words.length > 1 && KINDS.some((kind) => words.every((word) => goods.has(word) || kind.test(word))))
    throw question(
      `${quote(good)} could be one good or several; write ${quote(words.join(' + '))}, or say what separates goods`,
      'goodsSeparator',
    );
}
