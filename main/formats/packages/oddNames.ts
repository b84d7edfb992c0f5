// Names that no convention explains, and that are still unlikely to be goods.
import type { Term, Vocabulary } from './terms.ts';

const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-zä]*';
const DATE = new RegExp(
  `^(\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.]\\d\\d?[/.]\\d{2,4}|\\d\\d?[-. ]+${MONTH}|${MONTH}[- ]\\d\\d)( 00:00(:00)?)?$`,
  'i',
);
const CONNECTIVE =
  /(?:^|\s)(?:or|xor|either|but|except|excluding|without|not|only|alone|just|both|any|also|then)(?:\s|$)/i;
const CODE = /\bdtype\b|\bnp\.|^[\w.]*[([{].*['"]|['"].*[:=]|^[[{]|[\]}]$/;

export const hasConnective = (name: string): boolean => CONNECTIVE.test(name);

/** Each such term, with what is odd about it. */
export function oddNames({ firsts, terms, has: isGood }: Vocabulary): [Term, string][] {
  const numbered =
    firsts
      .keys()
      .filter(({ name }) => /^\d{1,2}$/.test(name))
      .take(1)
      .toArray().length > 0;
  const hasShownDates = firsts.keys().some(({ name }) => !/^\d{4}-/.test(name) && DATE.test(name));
  const oddity = ({ name, key, isLiteral }: Term): string | undefined => {
    if (terms.declares(key)) return undefined;
    if (hasShownDates && /^\d{4}-/.test(name) && DATE.test(name))
      return 'is a date that other cells write in another way; write the dates alike';
    if (numbered && DATE.test(name))
      return 'is a date among numbered goods; a spreadsheet makes dates of lists such as 1-3';
    if (isLiteral) return undefined;
    if (/^(all|both|lots|items) ?[([]/i.test(name))
      return 'is probably not a good; write each package in full';
    if (CODE.test(name) && !/^[\p{L}\d ]+\[[\p{L}\d ]+\]$/u.test(name))
      return "looks like a piece of a program's output";
    if (/^(any|either|each|(the )?rest|others?|remainder|(everything|anything) else|\.{2,}|…)$/i.test(name))
      return 'is probably not a good; write each package in full';
    const parts = name
      .split(CONNECTIVE)
      .map((part) => part.replace(/[()]/g, '').trim())
      .filter(Boolean);
    if (
      hasConnective(name) &&
      (parts.some(isGood) || /^(all|everything|both|only|either|or) | (only|alone)$/i.test(name))
    )
      return 'speaks of other goods; write each package in full, in a row of its own';
    return undefined;
  };
  return [...firsts.keys()].flatMap((term): [Term, string][] => {
    const cause = oddity(term);
    return cause ? [[term, cause]] : [];
  });
}
