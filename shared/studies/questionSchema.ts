import * as z from 'zod';
import { packageSchema } from '../auction/scenarioSchema.ts';
import { SEED, TIME_LIMIT } from '../parameters/commonParameters.ts';
import type { NumberParameter } from '../parameters/parameters.ts';
import {
  ALTERNATIVES,
  AUDITED_BIDDERS,
  MOST_ENTRANTS,
  RACE_SECONDS,
  SWEEP_FROM,
  SWEEP_POINTS,
  SWEEP_TO,
} from './studies.ts';
import type { Question } from './studies.ts';

export const within = ({ kind, min, max }: NumberParameter): z.ZodNumber =>
  (kind === 'integer' ? z.int() : z.number()).min(min).max(max);

export const parameterValuesSchema = z.record(z.string(), z.union([z.string(), z.number()]));

export const RUN_SETTINGS = {
  mechanism: z.string(),
  parameters: parameterValuesSchema,
  seed: within(SEED),
  timeLimit: within(TIME_LIMIT).optional(),
};

const settings = z.strictObject(RUN_SETTINGS);

export const questionSchema: z.ZodType<Question, Question> = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('why'), bidder: z.string() }),
  z.strictObject({ kind: z.literal('core-check') }),
  z.strictObject({ kind: z.literal('polygon'), bidders: z.tuple([z.string(), z.string()]).readonly() }),
  z.strictObject({ kind: z.literal('alternatives'), count: within(ALTERNATIVES) }),
  z.strictObject({ kind: z.literal('compare') }),
  z.strictObject({ kind: z.literal('verify') }),
  z.strictObject({ kind: z.literal('quote'), goods: packageSchema }),
  z.strictObject({
    kind: z.literal('race'),
    entrants: z.array(parameterValuesSchema).min(1).max(MOST_ENTRANTS).readonly(),
    seconds: within(RACE_SECONDS),
  }),
  z.strictObject({ kind: z.literal('audit'), settings, bidders: within(AUDITED_BIDDERS) }),
  z.strictObject({
    kind: z.literal('sweep'),
    settings,
    quantity: z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('reserve'), good: z.string().optional() }),
      z.strictObject({ kind: z.literal('bid'), bid: z.string() }),
      z.strictObject({ kind: z.literal('parameter'), key: z.string() }),
    ]),
    from: within(SWEEP_FROM),
    to: within(SWEEP_TO),
    points: within(SWEEP_POINTS),
  }),
]);
