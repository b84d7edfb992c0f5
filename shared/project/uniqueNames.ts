import { InputError } from '../input/errors.ts';
import { freeName, quote } from '../text/wording.ts';

type Listed = readonly { readonly id: string; readonly name: string }[];

/** Refuses a new name that another row has. Rows of an older project that share a name may keep it. */
export function checkNameFree(name: string, id: string, rows: Listed, what: string): void {
  const holders = rows.filter((row) => row.name === name);
  if (holders.length > 0 && !holders.some((row) => row.id === id))
    throw new InputError(`There is already ${what} called ${quote(name)}. Choose another name.`);
}

/** The name, numbered if one of the rows has it. */
export function freeNameAmong(wanted: string, rows: Listed): string {
  const taken = new Set(rows.map(({ name }) => name));
  return freeName(wanted, (name) => taken.has(name));
}
