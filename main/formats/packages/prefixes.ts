// A word that is written once for several goods, as in "Lots 1+2" or "700+800 MHz".
import { nameKey } from '../../../shared/names.ts';
import type { Verdict } from './convention.ts';
import { meansAll } from './everyGood.ts';
import { hasConnective } from './oddNames.ts';
import { Vocabulary } from './terms.ts';
import type { Term } from './terms.ts';

const PLURAL =
  /^(lot|item|good|block|licen[cs]e|region|zone|area|route|lane|slot|band|unit|parcel|plot|tract|site|channel|section|segment|day|week|no|lote|bloc|gate|room|berth|field)s(?=[\s#_.-]*$)/i;
const PREFIXED = /^(\p{L}[\p{L} ]{0,30}?[ #_.-]{0,2})(\d{1,9}|(?<= )\p{L})$/u;
const SUFFIXED = /^[\d.]{1,9}( ?\p{L}{2,20})$/u;

export const singular = (prefix: string): string => prefix.replace(PLURAL, '$1');

const isBare = ({ name, isLiteral }: Term): boolean => !isLiteral && /^(\d{1,9}(\.\d+)?|\p{L})$/u.test(name);
const isNumber = (text: string): boolean => /^\d/.test(text);

export interface Completion {
  readonly verdict: Verdict;
  readonly vocabulary: Vocabulary;
  /** The first package that it changes. */
  readonly index: number;
}

/** Gives each bare number or letter the word of its neighbour. Undefined where that changes nothing. */
export function completed(vocabulary: Vocabulary): Completion | undefined {
  const { firsts, lists, terms, has: isGood } = vocabulary;
  const prefixed = new Map<Term, { prefix: string; tail: string }>();
  const byTail = new Map<string, Set<string>>();
  for (const term of firsts.keys()) {
    const [, written, tail] = PREFIXED.exec(term.name) ?? [];
    if (!written || hasConnective(term.name) || meansAll(term.name)) continue;
    const stem = written.replace(/s(?= $)/, '');
    const prefix = term.isLiteral ? written : isGood(stem + tail) ? stem : singular(written);
    prefixed.set(term, { prefix, tail });
  }
  for (const name of [
    ...terms.declaredNames,
    ...Array.from(prefixed.values(), ({ prefix, tail }) => prefix + tail),
  ]) {
    const [, prefix, tail] = PREFIXED.exec(name) ?? [];
    if (prefix) byTail.set(tail, (byTail.get(tail) ?? new Set()).add(nameKey(prefix)));
  }
  const suffixOf = (term: Term | undefined): string | undefined => SUFFIXED.exec(term?.name ?? '')?.[1];
  if (byTail.size === 0 && !firsts.keys().some(suffixOf)) return undefined;
  const prefixes = new Map(
    [...terms.declaredNames, ...Array.from(prefixed.values(), ({ prefix, tail }) => prefix + tail)]
      .flatMap((name) => PREFIXED.exec(name)?.[1] ?? [])
      .map((prefix) => [nameKey(prefix), prefix]),
  );

  /** Bare terms with no neighbour to take a word from. They may be goods in their own right. */
  const alone = new Set<Term>();
  const changes: { index: number; from: Term; isKnown: boolean; isPlural: boolean; isCarried: boolean }[] =
    [];
  const complete = (list: readonly Term[], index: number): readonly Term[] => {
    let carried: { prefix: string; tail: string; isPlural: boolean } | undefined;
    const suffix = suffixOf(list.at(-1));
    return list.map((from) => {
      const change = (name: string, isPlural: boolean, isCarried: boolean): Term => {
        changes.push({ index, from, isKnown: isGood(name), isPlural, isCarried });
        return terms.partOf(from, name);
      };
      const own = prefixed.get(from);
      if (!isBare(from)) {
        carried = own && { ...own, isPlural: own.prefix + own.tail !== from.name };
        return carried?.isPlural ? change(carried.prefix + carried.tail, true, true) : from;
      }
      if (carried && isNumber(carried.tail) === isNumber(from.name))
        return change(carried.prefix + from.name, carried.isPlural, true);
      if (suffix && isNumber(from.name)) return change(from.name + suffix, false, true);
      alone.add(from);
      const [only, other] = byTail.get(from.name) ?? [];
      // Beside "Lot 2", a cell with "2" may mean the same. In one package they are two goods.
      const name = only && !other ? `${prefixes.get(only)}${from.name}` : undefined;
      return name ? change(name, false, false) : from;
    });
  };
  const changed = lists.map(complete);
  const isRepeated = (list: readonly Term[]): boolean =>
    new Set(list.map(({ key }) => key)).size < list.length;
  if (changes.length === 0) return undefined;

  const isRefuted = changes.some(
    ({ index }, place) =>
      index !== changes[place - 1]?.index && isRepeated(changed[index]) && !isRepeated(lists[index]),
  );
  const isEvident = changes.some(({ isKnown, isPlural }) => isKnown || isPlural);
  const isContested = changes.some(
    ({ from, isCarried, isPlural }) => !isCarried || (alone.has(from) && !isPlural),
  );
  const verdict =
    isRefuted || (isContested && !isEvident) ? 'leave' : isEvident && !isContested ? 'take' : 'ask';
  return { verdict, vocabulary: new Vocabulary(changed, terms), index: changes[0].index };
}
