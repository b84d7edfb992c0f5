import { InputError } from '../input/errors.ts';
import { MOST } from '../input/sizeLimits.ts';
import { checkCountText } from '../numbers/numberText.ts';
import { quote } from '../text/wording.ts';
import { placeText } from './assignment/bands.ts';
import { mergePackages } from './auction.ts';
import type { Bid, Item, Package } from './auction.ts';
import { checkUnits, cleanName } from './validateAuction.ts';

export const EMPTY_PACKAGE = '{}';

const BRACKETED = /^(?:\{(.*)\}|\[(.*)\]|\(([^()]*)\))$/s;
/** Python's and R's collections: set(), frozenset({…}), c(…), array([…]). */
const CALLED = /^(?:(?:frozen)?set|list|tuple|(?:np\.)?array|c)\((.*)\)$/s;
/** A run of text between separators; those inside double quotes do not count. */
const TERM = /(?:"[^"]*"|[^+,;|\n])+/g;
const UNITS_BEFORE = /^(-?[\d.]+)(?:\s*[×*]\s*|\s*x\s+|x(?=[A-Z"]))(.+)$/s;
/** A time of day, such as 7:30, is a name and not thirty units. */
const UNITS_AFTER = /^(?!.*\b\d\d?:\d\d$)(.*\S)(?:\s*[×*]|\sx|\s*[:=])\s*(-?[\d.]+)$/s;
const QUOTED = /^"(.*)"$|^'(.*)'$/s;

function unquote(text: string): string {
  const quoted = QUOTED.exec(text);
  return cleanName(quoted ? (quoted[1]?.replaceAll('""', '"') ?? quoted[2]) : text);
}

/** One good with its units, such as "2 x A". */
export function parseTerm(term: string, isGood: (name: string) => boolean = () => false): Item {
  if (isGood(term)) return [term, 1];
  // Too long for a name, and for the patterns below to be quick.
  if (term.length > MOST['characters in a name']) return [term, 1];
  const before = UNITS_BEFORE.exec(term);
  const after = before ? null : UNITS_AFTER.exec(term);
  const good = unquote(before?.[2] ?? after?.[1] ?? term);
  if (good === '') throw new InputError(`the package has a good without a name (${quote(term)})`);
  const units = before?.[1] ?? after?.[2];
  if (units === undefined) return [good, 1];
  const what = `number of units of ${quote(good)}`;
  checkCountText(units, `the ${what}`);
  // What is left of "1,000 x A" once the comma has parted it.
  if (/^0\d\d$/.test(units)) throw new InputError(`write the ${what} without a thousands separator`);
  return [good, checkUnits(Number(units), what)];
}

export function withoutBrackets(text: string): string {
  if (!')]}'.includes(text.slice(-1))) return text;
  const listed = CALLED.exec(text)?.[1] ?? text;
  return BRACKETED.exec(listed)?.slice(1).join('') ?? listed;
}

/** Reads "A + B", "2 x A, B", "{A:2, B}" or "['A', 'B']". A known good's name is never taken apart. */
export function parsePackage(text: string, isGood: (name: string) => boolean = () => false): Package {
  const whole = cleanName(text);
  if (whole === '') throw new InputError(`the package is missing; write ${EMPTY_PACKAGE} for an empty one`);
  if (isGood(whole)) return [[whole, 1]];
  const inner = withoutBrackets(whole);
  const terms = (inner.match(TERM) ?? []).map((term) => term.trim()).filter((term) => term !== '');
  if (terms.length === 0 && inner.trim() !== '')
    throw new InputError(`the package names no good (${quote(text)})`);
  return mergePackages([terms.map((term) => parseTerm(term, isGood))]).filter(([, units]) => units > 0);
}

export function writeName(name: string): string {
  const needsQuotes =
    /[+,;|\n"]|^['([{]/.test(name) || CALLED.test(name) || UNITS_BEFORE.test(name) || UNITS_AFTER.test(name);
  return needsQuotes ? `"${name.replaceAll('"', '""')}"` : name;
}

/** Writes what `parsePackage` reads back. */
export function packageText(items: Package): string {
  if (items.length === 0) return EMPTY_PACKAGE;
  return items.map(([good, units]) => (units === 1 ? '' : `${units} × `) + writeName(good)).join(' + ');
}

/** Parts a package's text after each plus sign, which is where its lines should break. */
export function termsOf(text: string): string[] {
  return text.split(/(?<= \+) /);
}

export function parseTags(text: string): string[] {
  const terms = (text.match(TERM) ?? []).map((term) => unquote(term.trim()));
  return [...new Set(terms.filter((tag) => tag !== ''))];
}

export function tagsText(tags: readonly string[] = []): string {
  return tags.map(writeName).join(', ');
}

/** What any bid is for: a place in a band, or else a package. */
export function subjectText({ items, start }: Pick<Bid, 'items' | 'start'>): string {
  return start === undefined ? packageText(items) : placeText(items, start);
}
