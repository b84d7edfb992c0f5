// Finds the good or the bidder that a typed name stands for.
import { looseKey, nameKey } from '../../shared/auction/names.ts';
import { InputError } from '../../shared/input/errors.ts';
import { listed, quote } from '../../shared/text/wording.ts';

export interface Named {
  readonly name: string;
}

type Lookup = <Row extends Named>(rows: readonly Row[], name: string) => readonly Row[];

/** An edit shares the lists and rows that it leaves alone, so their indexes and keys are worked out once. */
function lookupBy(keyOf: (name: string) => string): Lookup {
  const keys = new WeakMap<Named, string>();
  const indexes = new WeakMap<readonly Named[], Map<string, Named[]>>();
  const keyOfRow = (row: Named): string => {
    let key = keys.get(row);
    if (key === undefined) keys.set(row, (key = keyOf(row.name)));
    return key;
  };
  return <Row extends Named>(rows: readonly Row[], name: string) => {
    const index = indexes.get(rows) ?? Map.groupBy<string, Named>(rows, keyOfRow);
    indexes.set(rows, index);
    return (index.get(keyOf(name)) ?? []) as Row[];
  };
}

/** The rows whose names differ from this one in case or spacing at most. */
export const namesakes = lookupBy(nameKey);

/** The rows whose names differ from this one in case, spacing, accents or punctuation at most. */
export const lookalikes = lookupBy(looseKey);

/** The row that is spelt exactly so, or else all its namesakes. A file may have both "Alpha" and "alpha". */
export function rowsCalled<Row extends Named>(rows: readonly Row[], name: string): readonly Row[] {
  const found = namesakes(rows, name);
  const exact = found.find((row) => row.name === name);
  return exact ? [exact] : found;
}

/** Throws if the name could stand for several rows. */
export function rowCalled<Row extends Named>(rows: readonly Row[], name: string): Row | undefined {
  const found = rowsCalled(rows, name);
  if (found.length < 2) return found.at(0);
  const spellings = found.map((row) => quote(row.name));
  throw new InputError(`${quote(name)} could be ${listed(spellings, ' or ')}; write it exactly`);
}

/** Gives each name of one edit its spelling: that of a row, or else the first that the edit used. */
export function speller(rows: readonly Named[]): (name: string) => string {
  const firsts = new Map<string, string>();
  return (name) => {
    const known = rowCalled(rows, name);
    if (known) return known.name;
    const key = nameKey(name);
    if (!firsts.has(key)) firsts.set(key, name);
    return firsts.get(key) ?? name;
  };
}

export function isListed(rows: readonly Named[], name: string): boolean {
  return namesakes(rows, name).some((row) => row.name === name);
}
