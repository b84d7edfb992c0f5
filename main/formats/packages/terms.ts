// A column of packages as lists of terms. A term is what stands between two separators, such as "2 x A".
import { mergePackages } from '../../../shared/auction/auction.ts';
import type { Item, Package } from '../../../shared/auction/auction.ts';
import { nameKey } from '../../../shared/auction/names.ts';
import { parseTerm } from '../../../shared/auction/packageText.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { checkCount, MOST } from '../../../shared/input/sizeLimits.ts';

export interface Term {
  readonly text: string;
  /** The text without its units or quotes. */
  readonly name: string;
  readonly key: string;
  /** An error where the units are no whole number. */
  readonly item: Item | InputError;
  /** Quoted, declared, or plainly one thing, so that no convention takes it apart. */
  readonly isLiteral: boolean;
  /** Whether the text starts with "and" or its like. */
  readonly hasConjunction: boolean;
}

/** Each package's terms, in the order of the rows. */
export type TermLists = readonly (readonly Term[])[];

const SHORT_PACKAGE = 16;
const DATE =
  /^((\d{4}([-/.])\d\d?\3\d\d?|\d\d?([-/.])\d\d?\4\d{4})([ T]\d\d?:\d\d(:\d\d)?)?|20\d\d-\d\d|(\p{L}+ )?\d\d?:\d\d ?[-–] ?\d\d?:\d\d)$/u;

const CONJUNCTION = /^([Aa]nd|AND|&|plus|et|und|sowie|y|e|en|och|og|i|oraz|ja|ve|és|и)\s/;
/** Such as "Lot 12" and "G7", which are one good under any convention. */
const NUMBERED = /^\p{L}*[ _]?\d+$/u;

/** Makes each distinct term once, so that it is parsed and judged once however many packages have it. */
export class Terms {
  /** The terms that close a list with commas, as "B and C" does in "A, B and C". */
  readonly closing = new Set<Term>();
  /** How many of the terms are plainly goods, by which a file with too many is refused early. */
  numberedGoods = 0;
  private readonly made = new Map<string, Term>();
  private readonly declared: ReadonlySet<string>;
  private readonly declaredKeys: ReadonlySet<string>;

  constructor(declared: ReadonlySet<string>) {
    this.declared = declared;
    this.declaredKeys = new Set(Array.from(declared, nameKey));
  }

  /** Whether the file or the user lists a good with this key. */
  declares(key: string): boolean {
    return this.declaredKeys.has(key);
  }

  get declaredNames(): ReadonlySet<string> {
    return this.declared;
  }

  readonly of = (text: string): Term => this.made.get(text) ?? this.make(text, this.itemOf(text));

  /** A term that follows another in its list. The last of "A, B, and C" is C. */
  following(text: string): Term {
    const known = this.made.get(text);
    if (known && !known.hasConjunction) return known;
    return this.of(CONJUNCTION.test(text) && !this.declared.has(text) ? text.replace(/^\S+\s+/, '') : text);
  }

  /** A term for so many units of a good, whatever its name looks like. */
  named(name: string, units = 1): Term {
    const text = `${units} × "${name.replaceAll('"', '""')}"`;
    return this.made.get(text) ?? this.make(text, [name, units]);
  }

  /** A part of a term, with that term's units. */
  partOf({ item }: Term, name: string): Term {
    return this.of(item instanceof InputError || item[1] === 1 ? name : `${item[1]} × ${name}`);
  }

  private itemOf(text: string): Item | InputError {
    try {
      checkCount(text.length, 'characters in a row');
      const item = parseTerm(text, (name) => this.declared.has(name));
      checkCount(item[0].length, 'characters in a name');
      return item;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  private make(text: string, item: Item | InputError): Term {
    const name = item instanceof InputError ? text : item[0];
    const isTooLong = text.length > 20 * MOST['characters in a name'];
    const key = isTooLong ? name : nameKey(name);
    const isQuoted =
      name !== text && /^(-?[\d.]+\s*[x×*]\s*)?"[^"]*(""[^"]*){0,99}"(\s*[x×*:=]\s*[\d.]+)?$/.test(text);
    const isLiteral = isTooLong || isQuoted || this.declares(key) || DATE.test(name);
    const term = { text, name, key, item, isLiteral, hasConjunction: CONJUNCTION.test(text) };
    if (NUMBERED.test(text)) this.numberedGoods++;
    checkCount(this.made.set(text, term).size / 4, 'goods');
    return term;
  }
}

/** What the packages show as a whole, under the reading so far. */
export class Vocabulary {
  readonly lists: TermLists;
  readonly terms: Terms;
  /** Each distinct term, with the index of the first package that has it. */
  readonly firsts = new Map<Term, number>();
  /** Whether any package has several terms. If so, its author knows how to part goods. */
  readonly hasLists: boolean;
  private keys?: ReadonlySet<string>;

  constructor(lists: TermLists, terms: Terms) {
    this.lists = lists;
    this.terms = terms;
    this.hasLists = lists.some((list) => list.length > 1);
    lists.forEach((list, index) => {
      for (const term of list) if (!this.firsts.has(term)) this.firsts.set(term, index);
    });
  }

  /** Whether a package or a list of goods has this name, in any case or spacing. */
  readonly has = (name: string): boolean => {
    const key = nameKey(name);
    this.keys ??= new Set(this.firsts.keys().map((term) => term.key));
    return this.keys.has(key) || this.terms.declares(key);
  };

  /** With each of these terms replaced by its parts. */
  with(parts: ReadonlyMap<Term, readonly Term[]>): Vocabulary {
    let listed = 0;
    const replaced = (list: readonly Term[]): readonly Term[] => {
      for (const term of list)
        checkCount((listed += parts.get(term)?.length ?? 1), 'goods listed in packages');
      return list.some((term) => parts.has(term)) ? list.flatMap((term) => parts.get(term) ?? term) : list;
    };
    return new Vocabulary(this.lists.map(replaced), this.terms);
  }
}

const isNone = (item: Item): boolean => item[1] === 0;

/** Only a short package is searched, since merging a long one costs less than comparing all its pairs. */
function mayRepeat(items: Package): boolean {
  if (items.length > SHORT_PACKAGE) return true;
  for (let later = 1; later < items.length; later++)
    for (let earlier = 0; earlier < later; earlier++) if (items[earlier][0] === items[later][0]) return true;
  return false;
}

/** The package that the terms make up, or what is wrong with the first faulty one. */
export function packageOf(list: readonly Term[]): Package | InputError {
  for (const { item } of list) if (item instanceof InputError) return item;
  const all = list.map(({ item }) => item as Item);
  const items = all.some(isNone) ? all.filter((item) => !isNone(item)) : all;
  return mayRepeat(items) ? mergePackages([items]) : items;
}
