// A word that is written once for several goods, as in "Lots 1+2" or "700+800 MHz".
import { nameKey } from '../../../shared/names.ts';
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

function partsOf(name: string): [prefix: string, tail: string] | undefined {
  // In "Block A1", the A belongs to the code and not to the word.
  const [, prefix, tail] =
    (/ \p{Lu}{1,2}\d+$/u.test(name) ? null : PREFIXED[0].exec(name)) ?? PREFIXED[1].exec(name) ?? [];
  return prefix && !hasConnective(name) && !meansAll(name) ? [prefix, tail] : undefined;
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
  private readonly prefixed = new Map<Term, [prefix: string, tail: string]>();

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
    for (const term of vocabulary.firsts.keys()) {
      const parts = partsOf(term.name);
      if (parts) this.prefixed.set(term, parts);
    }
  }

  get hasWords(): boolean {
    const { firsts, terms } = this.vocabulary;
    return (
      this.prefixed.size > 0 ||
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
    const [prefix, tail] = this.prefixed.get(term) ?? [];
    if (prefix === undefined || tail === undefined || term.isLiteral) return undefined;
    const { has } = this.vocabulary;
    const isList = next !== undefined && this.prefixed.get(next)?.[0] !== prefix;
    if (!isList && singular(prefix) === prefix) return undefined;
    const known = stemsOf(prefix).find((stem) => has(stem + tail) || (isList && has(stem + next.name)));
    return (
      known ??
      (singular(prefix) !== prefix && CODE.test(tail) ? singular(prefix).replace(':', '') : undefined)
    );
  }

  /** Gives each term the word of the one before it, or the unit of the last. */
  readonly carry = (list: readonly Term[], index: number): readonly Term[] => {
    const { has } = this.vocabulary;
    const suffix = list.length > 1 ? SUFFIXED.exec(list[list.length - 1].name)?.[1] : undefined;
    let carried: { prefix: string; tail: string; isPlural: boolean } | undefined;
    const completed = list.map((from, place) => {
      const own = this.prefixed.get(from);
      if (carried && !from.isLiteral && own?.[0] !== carried.prefix) {
        const name = carried.prefix + from.name.replace(carried.prefix.endsWith('#') ? /^#/ : /^$/, '');
        const isAlike =
          BARE.test(from.name) && BARE.test(carried.tail) && isNumber(from.name) === isNumber(carried.tail);
        if (carried.isPlural && (has(name) || CODE.test(from.name) || (!own && !CODE.test(carried.tail))))
          return this.change(index, from, name, 'take');
        if (isAlike || (!own && has(name)))
          return this.change(index, from, name, isAlike && has(name) ? 'take' : 'ask');
      }
      const stem = this.stemOf(from, list.at(place + 1));
      carried = own && { prefix: stem ?? own[0], tail: own[1], isPlural: stem !== undefined };
      if (own && stem !== undefined) return this.change(index, from, stem + own[1], 'take');
      if (suffix && !from.isLiteral && isNumber(from.name) && BARE.test(from.name))
        return this.change(index, from, from.name + suffix, has(from.name + suffix) ? 'take' : 'ask');
      this.alone.add(from);
      return from;
    });
    return this.changes.at(-1)?.index === index ? completed : list;
  };

  /** Beside "Lot 2", a cell with "2" may mean the same. */
  joinBare(carried: Vocabulary): Vocabulary {
    const byTail = new Map<string, Map<string, string>>();
    for (const name of [...carried.terms.declaredNames, ...carried.firsts.keys().map((term) => term.name)]) {
      const [, prefix, tail] = PREFIXED[0].exec(name) ?? [];
      if (prefix && !hasConnective(name))
        byTail.set(tail, (byTail.get(tail) ?? new Map<string, string>()).set(nameKey(name), name));
    }
    const parts = new Map<Term, Term[]>();
    for (const [term, index] of carried.firsts) {
      const names = term.isLiteral ? undefined : byTail.get(term.name);
      if (names?.size === 1) parts.set(term, [this.change(index, term, [...names.values()][0], 'ask')]);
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
