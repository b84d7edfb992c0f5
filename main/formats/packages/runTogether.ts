// Goods of the file with nothing certain between them: "NorthEast", "L1L2", or the number 101102.
import type { Convention } from './convention.ts';
import type { Term, Vocabulary } from './terms.ts';

const LONGEST = 120;
const isDigits = (text: string): boolean => /^\d+$/.test(text);

/** The name as two or more of the others, with or without gaps. It is never cut inside a number or a word. */
function segments(name: string, names: ReadonlySet<string>): string[] | undefined {
  const cuts = Array.from(
    name.matchAll(/(?<=[\p{L}\p{N}])(?:[^\p{Ll}\p{N}]|(?<=\p{N})\p{Ll}|(?<=\p{L})\p{N})/gu),
    ({ index }) => index,
  );
  if (cuts.length === 0 || /^[IVX]+$/.test(name)) return undefined;
  const reached = new Map<number, string[]>([[0, []]]);
  for (const end of [...cuts, name.length]) {
    for (const [start, before] of reached) {
      const part = name.slice(start, end).replace(/^[^\p{L}\p{N}]+/u, '');
      if (part === name || !names.has(part)) continue;
      reached.set(end, [...before, part]);
      break;
    }
  }
  return reached.get(name.length);
}

/** A spreadsheet makes 101102 of the list "101,102", and people write 123 for the goods 1, 2 and 3. */
function digitGroups(name: string, names: ReadonlySet<string>, hasLists: boolean): string[] | undefined {
  const ascends = (parts: string[]): boolean =>
    parts.every((part, index) => index === 0 || Number(part) > Number(parts[index - 1]));
  const thousands = name.split(/(?=(?:\d{3})+$)/);
  const found = thousands.filter((part) => names.has(part)).length;
  if (thousands.length > 1 && (found === thousands.length || (found > 0 && name.length % 3 === 0)))
    return thousands;
  const digits = [...name];
  return !hasLists && digits.length > 1 && ascends(digits) && digits.some((digit) => names.has(digit))
    ? digits
    : undefined;
}

function splitter({ firsts, terms, hasLists }: Vocabulary): (term: Term) => Term[] | undefined {
  const names = new Set([...terms.declaredNames, ...Array.from(firsts.keys(), ({ name }) => name)]);
  const numbers = [...names].filter((name) => name.length <= LONGEST && isDigits(name));
  // The halves of 101102 and 102103 are goods, since 102 ends one number and starts the other.
  const halves = numbers
    .filter(({ length }) => length === 6)
    .map((name) => [name.slice(0, 3), name.slice(3)]);
  const starts = new Set(halves.map(([start]) => start));
  if (halves.every(([start, end]) => start < end) && halves.some(([, end]) => starts.has(end)))
    for (const half of halves.flat()) names.add(half);
  // If another number of two digits can only be one good, then 12 is one good too.
  let longestPlain = 0;
  for (const name of numbers) {
    if (name.length > longestPlain && !digitGroups(name, names, hasLists)) longestPlain = name.length;
  }
  return ({ text, name }) => {
    if (text !== name || name.length > LONGEST) return undefined;
    if (!isDigits(name)) return segments(name, names)?.map(terms.of);
    return name.length > longestPlain ? digitGroups(name, names, hasLists)?.map(terms.of) : undefined;
  };
}

export const runTogether: Convention = { splitter, verdict: () => 'ask' };
