// JavaScript callers get no type check, so their arguments are checked here. A misspelt option is refused,
// because ignoring it would give the prices of some other setting.
import { fileURLToPath } from 'node:url';
import type * as z from 'zod';
import { InputError } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';

export function parseOptions<Schema extends z.ZodType>(schema: Schema, options: unknown): z.output<Schema> {
  return parseWith(schema, options, 'options', 'options');
}

export function pathOf(file: unknown): string {
  if (typeof file === 'string') return file;
  if (file instanceof URL && file.protocol === 'file:') return fileURLToPath(file);
  throw new InputError("the file must be a path or a file's URL");
}
