import { printParseErrorCode, visit } from 'jsonc-parser';
import type * as z from 'zod';
import { itemMaker } from '../../shared/auction/packedAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { checkCount, MAX_NESTING, MOST } from '../../shared/input/sizeLimits.ts';
import { quote, wholeNumbers } from '../../shared/text/wording.ts';
import type { Problems } from './problems.ts';

/** A bid and its bidder are up to five objects and lists. */
const MOST_CONTAINERS = 5 * MOST.bids;
const MOST_FIELDS = 100;

const LINE = Symbol('line');
const COLUMN = Symbol('column');
type Placed = { readonly [LINE]?: number; readonly [COLUMN]?: number } | null | undefined;

/** Where an object of the tree starts. */
export const lineOf = (value: unknown): number => (value as Placed)?.[LINE] ?? 0;

export function placeOf(value: unknown): string {
  return lineOf(value) > 0 ? `line ${lineOf(value)}, column ${(value as Placed)?.[COLUMN]}` : 'in a list';
}

/** Parses one entry of a list, so that a fault in it leaves the others to be checked. */
export function parseEntry<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  path: () => string,
  problems: Problems,
): z.output<Schema> | undefined {
  // Asking for the wording at once would turn off the schema's fast path.
  const { data } = schema.safeParse(value);
  return data ?? problems.at(placeOf(value), () => parseWith(schema, value, path(), path()));
}

/** Refuses too many bids before the tree is built. Each bid matches `packageStart` once. */
export function checkBidCount(text: string, packageStart: RegExp): void {
  let bids = 0;
  const pattern = new RegExp(packageStart, 'g');
  while (pattern.test(text)) checkCount(++bids, 'bids');
}

/** An object whose keys are users' names. As a real object, keys such as "900" would each cost kilobytes. */
export class Pairs {
  entries: (readonly [key: string, value: unknown])[] = [];
}

/**
 * Unlike `JSON.parse`, it places every syntax error, and refuses a repeated key instead of keeping the last.
 * An object under one of the `pairsKeys` becomes `Pairs`.
 */
export function parseJsonTree(text: string, pairsKeys: readonly string[] = []): unknown {
  const root: unknown[] = [];
  const open: object[] = [root];
  const pairOf = itemMaker();
  /** For each open container: its key in its parent, and how many fields it has. */
  const [keys, fields]: [string[], number[]] = [[], []];
  let key = '';
  let [containers, listed] = [0, 0];
  const fail = (line: number, column: number, cause: string): never => {
    throw new InputError(`line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (typeof value === 'number' && (parent instanceof Pairs || Array.isArray(parent)))
      checkCount(++listed, 'goods listed in packages');
    if (Array.isArray(parent)) {
      if (parent.push(value) > MOST.bids)
        throw new InputError(`a list is longer than the limit of ${wholeNumbers(MOST.bids)} bids`);
    } else if (parent instanceof Pairs)
      checkCount(parent.entries.push(typeof value === 'number' ? pairOf(key, value) : [key, value]), 'goods');
    else (parent as Record<string, unknown>)[key] = value;
    key = '';
  };
  const begin = (container: object, line: number, column: number): void => {
    keys[open.length] = key;
    add(container);
    fields[open.length] = 0;
    if (open.push(container) > MAX_NESTING + 1)
      fail(line, column, `the JSON is nested too deeply; the limit is ${MAX_NESTING} levels`);
    if (++containers > MOST_CONTAINERS)
      fail(line, column, `there is more here than the limit of ${wholeNumbers(MOST.bids)} bids needs`);
  };
  /** A list grows with room for 16 more, which a copy sheds: most hold one bid or a few goods. */
  const endList = (): void => {
    const list = open.pop() as unknown[];
    const parent = open[open.length - 1] as Record<string, unknown>;
    if (parent[keys[open.length]] === list) parent[keys[open.length]] = list.slice();
  };
  const endObject = (): void => {
    const object = open.pop();
    if (object instanceof Pairs) object.entries = object.entries.slice();
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) =>
        begin(
          pairsKeys.includes(key) ? new Pairs() : { [LINE]: line + 1, [COLUMN]: column + 1 },
          line,
          column,
        ),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: endObject,
      onArrayEnd: endList,
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line, column) {
        key = name;
        const parent = open[open.length - 1];
        if (parent instanceof Pairs) return;
        if (++fields[open.length - 1] > MOST_FIELDS) fail(line, column, 'an object has too many fields');
        if (Object.hasOwn(parent, name)) fail(line, column, `${quote(name)} appears twice in one object`);
        if (name === '__proto__') fail(line, column, `there is an unknown field, ${quote(name)}`);
      },
      onError(code, offset, length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/(?<=.)[A-Z]/g, ' $&')
          .toLowerCase();
        fail(
          line,
          column,
          `not valid JSON (${cause} at ${length > 0 ? quote(text.slice(offset, offset + length)) : 'the end'})`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}
