import * as z from 'zod';
import { COLUMN_ROLES, GOODS_SEPARATORS, ROW_ROLES, SHORTHANDS, WORD_OPTIONS } from './importing.ts';
import type { ReadOptions } from './importing.ts';

const goodsSeparator = z.enum(GOODS_SEPARATORS);

export const readOptionsSchema: z.ZodType<ReadOptions, ReadOptions> = z.strictObject({
  ...Object.fromEntries(Object.entries(WORD_OPTIONS).map(([key, words]) => [key, z.enum(words).optional()])),
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  separator: z.string().length(1).optional(),
  decimal: z.enum(['.', ',']).optional(),
  headerRow: z.int().min(0).optional(),
  column: z
    .array(z.tuple([z.union([z.string(), z.int().min(0)]), z.enum(COLUMN_ROLES)]).readonly())
    .readonly()
    .optional(),
  row: z
    .array(z.tuple([z.int().min(1), z.int().min(1), z.enum(ROW_ROLES)]).readonly())
    .readonly()
    .optional(),
  goodsSeparator: z.union([goodsSeparator, z.array(goodsSeparator).readonly()]).optional(),
  shorthand: z
    .array(z.tuple([z.enum(SHORTHANDS), z.boolean()]).readonly())
    .readonly()
    .optional(),
  supply: z
    .array(z.tuple([z.string().nullable(), z.number()]).readonly())
    .readonly()
    .optional(),
});

/** A chosen, dropped or pasted file, with the user's corrections. */
export const FILE_TO_READ = {
  fileName: z.string(),
  base64: z.string(),
  options: readOptionsSchema.optional(),
};
