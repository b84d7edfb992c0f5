// JavaScript callers get no type check, so their arguments are checked here. A misspelt option is refused,
// because ignoring it would give the prices of some other setting.
import { fileURLToPath } from 'node:url';
import type * as z from 'zod';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';

export function parseOptions<Schema extends z.ZodType>(schema: Schema, options: unknown): z.output<Schema> {
  return parseWith(schema, options, 'options', 'options');
}

export function pathOf(file: unknown): string {
  if (typeof file === 'string') return file;
  if (file instanceof URL && file.protocol === 'file:') return fileURLToPath(file);
  throw new InputError("the file must be a path or a file's URL");
}

/** Keeps what `JSON.stringify` would silently drop, so that the reader can take it or refuse it. */
function losingNothing(_key: string, value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** The file that would hold `value`, for a reader. */
export function jsonBytesOf(value: unknown, what: string): Buffer {
  try {
    return Buffer.from(JSON.stringify(value, losingNothing));
  } catch (error) {
    throw new InputError(`${what} is not plain data (${messageOf(error)})`);
  }
}
