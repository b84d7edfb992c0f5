// A word that is written once for several goods, as in "Lots 1+2" or "700+800 MHz".
import { nameKey } from '../../../shared/auction/names.ts';
import type { Verdict } from './convention.ts';
import { meansAll } from './everyGood.ts';
import { hasConnective } from './oddNames.ts';
import { Vocabulary } from './terms.ts';
import type { Term } from './terms.ts';

const PLURAL =
  /^(lot|item|good|block|licen[cs]e|region|zone|area|route|lane|slot|band|unit|parcel|plot|tract|site|channel|section|segment|day|week|no|lote|bloc|gate|room|berth|field)s(?=[\s#_.:-]*$)/i;
/** A word and a number, with or without a gap, or a word and whatever follows its space. */
const PREFIXED = [
  /^(\p{L}[\p{L} ]{0,30}?[ #_.:-]{0,3})(\d{1,9}|(?<= )\p{L})$/u,
  /^(\p{L}{2,30}:? )(\S.{0,40})$/u,
];
const SUFFIXED = /^[\d.]{1,9}( ?\p{L}{2,20})$/u;
/** Such as 12, B, 1A, N2, 1.2 and IV, which are seldom a good's whole name beside a word. */
const CODE = /^(#?\p{Lu}{0,2}\d[\d.]{0,8}\p{L}?|\p{L}|[IVX]{2,4})$/u;
const BARE = /^(\d{1,9}(\.\d+)?|\p{L})$/u;

export const singular = (prefix: string): string => prefix.replace(PLURAL, '$1');

/** What a plural may be the plural of, in the languages that files most often have. */
function stemsOf(prefix: string): string[] {
  const [, word = '', gap = ''] = /^(.*\p{L}):?(.*)$/u.exec(prefix) ?? [];
  const stems = [
    word.replace(/ies$/, 'y'),
    word.replace(/i$/, 'o'),
    word.replace(/[senx]$/i, ''),
    word.replace(/e[snr]$/i, ''),
  ];
  return [...new Set(stems)].filter((stem) => stem !== word).map((stem) => stem + gap);
}

const isNumber = (text: string): boolean => /^\d/.test(text);

/** The word that a name starts with, such as "Lots ", and the rest of the name. */
interface Word {
  readonly prefix: string;
  readonly tail: string;
  readonly isPlural: boolean;
}

function wordOf(name: string): Word | undefined {
  // In "Block A1", the A belongs to the code and not to the word.
  const [, prefix, tail] =
    (/ \p{Lu}{1,2}\d+$/u.test(name) ? null : PREFIXED[0].exec(name)) ?? PREFIXED[1].exec(name) ?? [];
  if (!prefix || hasConnective(name) || meansAll(name)) return undefined;
  return { prefix, tail, isPlural: singular(prefix) !== prefix };
}

interface Change {
  readonly index: number;
  readonly from: Term;
  readonly verdict: Verdict;
}

export interface Completion {
  readonly verdict: Verdict;
  readonly vocabulary: Vocabulary;
  /** The first package that it changes. */
  readonly index: number;
}

class Completer {
  readonly changes: Change[] = [];
  /** The terms that stand with no word to take from a neighbour. They may be goods in their own right. */
  readonly alone = new Set<Term>();
  private readonly vocabulary: Vocabulary;
  private readonly words = new Map<Term, Word>();

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
    for (const term of vocabulary.firsts.keys()) {
      const word = wordOf(term.name);
      if (word) this.words.set(term, word);
    }
  }

  get hasWords(): boolean {
    const { firsts, terms } = this.vocabulary;
    return (
      this.words.size > 0 ||
      terms.declaredNames.size > 0 ||
      firsts.keys().some(({ name }) => SUFFIXED.test(name))
    );
  }

  private change(index: number, from: Term, name: string, verdict: Verdict): Term {
    this.changes.push({ index, from, verdict });
    return this.vocabulary.terms.partOf(from, name);
  }

  /** The singular of a term's word, if the word is a plural. */
  private stemOf(term: Term, next: Term | undefined): string | undefined {
    const word = this.words.get(term);
    if (!word || term.isLiteral) return undefined;
    const { prefix, tail, isPlural } = word;
    const { has } = this.vocabulary;
    const isList = next !== undefined && this.words.get(next)?.prefix !== prefix;
    if (!isList && !isPlural) return undefined;
    const known = stemsOf(prefix).find((stem) => has(stem + tail) || (isList && has(stem + next.name)));
    return known ?? (isPlural && CODE.test(tail) ? singular(prefix).replace(':', '') : undefined);
  }

  /** Gives each term the word of the one before it, or the unit of the last. */
  readonly carry = (list: readonly Term[], index: number): readonly Term[] => {
    if (this.isInFull(list)) {
      for (const term of list) this.alone.add(term);
      return list;
    }
    const suffix = list.length > 1 ? SUFFIXED.exec(list[list.length - 1].name)?.[1] : undefined;
    let carried: Word | undefined;
    const completed = list.map((from, place) => {
      const withWord = carried && this.withWord(from, carried, index);
      if (withWord) return withWord;
      const [own, stem] = [this.words.get(from), this.stemOf(from, list.at(place + 1))];
      carried = own && { prefix: stem ?? own.prefix, tail: own.tail, isPlural: stem !== undefined };
      if (own && stem !== undefined) return this.change(index, from, stem + own.tail, 'take');
      if (suffix && !from.isLiteral && isNumber(from.name) && BARE.test(from.name))
        return this.change(
          index,
          from,
          from.name + suffix,
          this.vocabulary.has(from.name + suffix) ? 'take' : 'ask',
        );
      this.alone.add(from);
      return from;
    });
    return this.changes.at(-1)?.index === index ? completed : list;
  };

  /** Whether every term has the same word in the singular, as in "Lot 1 + Lot 2". */
  private isInFull(list: readonly Term[]): boolean {
    const first = this.words.get(list[0]);
    return first?.isPlural === false && list.every((term) => this.words.get(term)?.prefix === first.prefix);
  }

  /** The term with the word of an earlier one, if that may be meant for it too. */
  private withWord(from: Term, { prefix, tail, isPlural }: Word, index: number): Term | undefined {
    const { has } = this.vocabulary;
    const own = this.words.get(from);
    if (from.isLiteral || own?.prefix === prefix) return undefined;
    const name = prefix + (prefix.endsWith('#') ? from.name.replace(/^#/, '') : from.name);
    if (isPlural && (has(name) || CODE.test(from.name) || (!own && !CODE.test(tail))))
      return this.change(index, from, name, 'take');
    const isAlike = BARE.test(from.name) && BARE.test(tail) && isNumber(from.name) === isNumber(tail);
    if (isAlike) return this.change(index, from, name, has(name) ? 'take' : 'ask');
    return !own && has(name) ? this.change(index, from, name, 'ask') : undefined;
  }

  /** Beside "Lot 2", a cell with "2" may mean the same. */
  joinBare(carried: Vocabulary): Vocabulary {
    const bare = [...carried.firsts].filter(([term]) => !term.isLiteral && BARE.test(term.name));
    if (bare.length === 0) return carried;
    const byTail = new Map(bare.map(([{ name }]) => [name, new Map<string, string>()]));
    for (const name of [...carried.terms.declaredNames, ...carried.firsts.keys().map((term) => term.name)]) {
      const [, prefix, tail] = PREFIXED[0].exec(name) ?? [];
      if (prefix && !hasConnective(name)) byTail.get(tail)?.set(nameKey(name), name);
    }
    const parts = new Map<Term, Term[]>();
    for (const [term, index] of bare) {
      const names = [...(byTail.get(term.name)?.values() ?? [])];
      if (names.length === 1) parts.set(term, [this.change(index, term, names[0], 'ask')]);
    }
    return parts.size > 0 ? carried.with(parts) : carried;
  }
}

const isRepeated = (list: readonly Term[]): boolean => new Set(list.map(({ key }) => key)).size < list.length;

/** The packages with each good's name in full. Undefined where that changes nothing. */
export function completed(before: Vocabulary): Completion | undefined {
  const completer = new Completer(before);
  const { changes, alone } = completer;
  if (!completer.hasWords) return undefined;
  const lists = before.lists.map(completer.carry);
  const vocabulary = completer.joinBare(changes.length > 0 ? new Vocabulary(lists, before.terms) : before);
  if (changes.length === 0) return undefined;

  // "Lot 2" and "2" in one package are two goods.
  const isRefuted = vocabulary.lists.some(
    (list, index) => list !== before.lists[index] && isRepeated(list) && !isRepeated(before.lists[index]),
  );
  const isEvident = changes.some(({ verdict }) => verdict === 'take');
  const isContested = changes.some(({ from }) => alone.has(from));
  const hasTwin = changes.some(({ index, from }) => lists[index].includes(from));
  const verdict =
    isRefuted || (isContested && !isEvident && !hasTwin)
      ? 'leave'
      : isEvident && !isContested
        ? 'take'
        : 'ask';
  return { verdict, vocabulary, index: changes[0].index };
}
