import * as z from 'zod';
import { SEED, TIME_LIMIT } from './commonParameters.ts';
import type { NumberParameter } from './parameters.ts';

export function within({ kind, min, max }: Pick<NumberParameter, 'kind' | 'min' | 'max'>): z.ZodNumber {
  return (kind === 'integer' ? z.int() : z.number()).min(min).max(max);
}

export const parameterValuesSchema = z.record(z.string(), z.union([z.string(), z.number()]));

export const RUN_SETTINGS = {
  mechanism: z.string(),
  parameters: parameterValuesSchema,
  seed: within(SEED),
  timeLimit: within(TIME_LIMIT).optional(),
};
