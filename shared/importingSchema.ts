import * as z from 'zod';
import { COLUMN_ROLES, GOODS_SEPARATORS } from './importing.ts';
import type { ReadOptions } from './importing.ts';

const readOptionsSchema: z.ZodType<ReadOptions, ReadOptions> = z.strictObject({
  sheet: z.string().optional(),
  encoding: z.string().optional(),
  separator: z.string().length(1).optional(),
  decimal: z.enum(['.', ',']).optional(),
  headerRow: z.int().min(0).optional(),
  column: z
    .array(z.tuple([z.union([z.string(), z.int().min(0)]), z.enum(COLUMN_ROLES)]).readonly())
    .readonly()
    .optional(),
  goodsSeparator: z.enum(GOODS_SEPARATORS).optional(),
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
