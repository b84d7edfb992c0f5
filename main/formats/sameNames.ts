// Finds the spellings in a file that are one name.
import { looseKey, nameKey } from '../../shared/auction/names.ts';
import { compareText, listed, quote } from '../../shared/text/wording.ts';
import { noteTaken } from './format.ts';
import type { ReadContext } from './format.ts';

export interface NamesInFile {
  /** "goods" or "bidders". */
  readonly what: string;
  /** Each spelling, with the line on which it first stands. */
  readonly firstLines: ReadonlyMap<string, number>;
  /** Names that the file or the user lists as such. They keep their spelling, and are distinct. */
  readonly declared: ReadonlySet<string>;
  /** Whether the file uses two of one group as different things, such as in one package. */
  showsDistinct(groupOf: ReadonlyMap<string, readonly string[]>): boolean;
  place(line: number): string;
}

function groupsOf(names: Iterable<string>, keyOf: (name: string) => string): string[][] {
  const firsts = new Map<string, string>();
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const key = keyOf(name);
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, name);
    else if (groups.has(key)) groups.get(key)?.push(name);
    else groups.set(key, [first, name]);
  }
  return [...groups.values()];
}

/** "North" before "NORTH" and "north", and "2" before "02". It does not depend on the order of the rows. */
function byNeatness(a: string, b: string): number {
  const flaws = (name: string): number =>
    4 * Number(/\b0\d|\.0+$|\s\s|[^\S ]|\p{Cf}|[！-～]/u.test(name)) +
    2 * Number(/^\p{Ll}/u.test(name)) +
    Number(name === name.toUpperCase());
  return flaws(a) - flaws(b) || b.length - a.length || compareText(a, b);
}

const pairsText = (groups: readonly string[][]): string =>
  listed(
    groups.map((group) => listed(group.map(quote), ' and ')),
    '; ',
  );

/**
 * The spelling that replaces each of the others. Names that differ only in case or spacing are the same,
 * unless the file shows that they are not. Those that differ in accents or punctuation are asked about.
 */
export function sameNames(file: NamesInFile, context: ReadContext): Map<string, string> {
  const { what, firstLines, declared } = file;
  const { options, findings } = context;
  const all = declared.size === 0 ? firstLines.keys() : new Set([...declared, ...firstLines.keys()]);
  const alike = groupsOf(all, looseKey).filter((group) => group.some((name) => firstLines.has(name)));
  const renames = new Map<string, string>();
  if (alike.length === 0) return renames;

  const isShownDistinct = (groups: readonly string[][]): boolean =>
    groups.some((group) => group.filter((name) => declared.has(name)).length > 1) ||
    file.showsDistinct(new Map(groups.flatMap((group) => group.map((name) => [name, group]))));
  const close = alike.flatMap((group) => groupsOf(group, nameKey));
  let same = options.names === 'same' ? alike : [];
  if (options.names === undefined && !isShownDistinct(close)) {
    const doubtful = alike.filter((group) => new Set(group.map(nameKey)).size > 1);
    same = doubtful.length > 0 && !isShownDistinct(doubtful) ? alike : close;
    if (same === alike) {
      const line = Math.max(...doubtful[0].slice(0, 9).map((name) => firstLines.get(name) ?? 0));
      findings.doubt({
        place: file.place(line),
        line,
        cause: `these ${what} differ only in accents or punctuation: ${pairsText(doubtful)}`,
        choices: [
          { label: 'names that look alike are the same', answer: { names: 'same' } },
          { label: 'every spelling is a name of its own', answer: { names: 'distinct' } },
        ],
      });
    }
  }
  for (const group of same) {
    const kept = group.find((name) => declared.has(name)) ?? group.toSorted(byNeatness)[0];
    for (const name of group) if (name !== kept && !declared.has(name)) renames.set(name, kept);
  }
  noteTaken(context, { names: renames.size > 0 ? 'same' : 'distinct' });
  if (renames.size > 0) findings.note(`These were read as the same ${what}: ${pairsText(same)}.`);
  else if (options.names === undefined && !context.known)
    findings.note(
      `These look alike, and the file shows that they are different ${what}: ${pairsText(alike)}.`,
    );
  return renames;
}
