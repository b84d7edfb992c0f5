import * as z from 'zod';
import { SEED, TIME_LIMIT } from '../parameters/commonParameters.ts';
import { within } from '../parameters/parameterSchemas.ts';
import { userRuleSchema } from '../parameters/userRuleSchema.ts';
import { MOST_CELLS, MOST_VALUES, USUAL_MEASURES, USUAL_SEEDS, USUAL_TIME_LIMIT } from './experiment.ts';
import type { Experiment } from './experiment.ts';

const value = z.union([z.string(), z.number()]);
const values = z.union(
  [
    value,
    z.array(value).min(1).max(MOST_VALUES).readonly(),
    z.strictObject({ from: z.number(), to: z.number(), points: z.int().min(2).max(MOST_VALUES) }),
  ],
  'must be a value, a list of values, or {"from", "to", "points"} with 2 to 1,000 points',
);
const parameters = z.record(z.string(), values).optional();
const timeLimit = within(TIME_LIMIT).optional();

/** Tells the kinds apart first, so that a mistake is reported within its own kind. */
const auctionEntry = z.preprocess(
  (entry) => (typeof entry === 'object' && entry !== null ? { ...entry, stored: 'auction' in entry } : entry),
  z
    .discriminatedUnion('stored', [
      z.strictObject({ stored: z.literal(true), auction: z.string(), timeLimit }),
      z.strictObject({
        stored: z.literal(false),
        distribution: z.string(),
        goods: values,
        bids: values,
        bidders: values.optional(),
        parameters,
        timeLimit,
      }),
    ])
    .transform(({ stored: _, ...entry }) => entry),
);

export const experimentSchema: z.ZodType<Experiment> = z.strictObject({
  name: z.string().trim().min(1, 'is empty').default('Experiment'),
  auctions: z.array(auctionEntry).min(1, 'needs an entry').readonly(),
  mechanisms: z
    .array(
      z.preprocess(
        (entry) => (typeof entry === 'string' ? { mechanism: entry } : entry),
        z.strictObject({ mechanism: z.string(), rule: userRuleSchema.optional(), parameters }),
      ),
    )
    .min(1, 'needs an entry')
    .readonly(),
  seeds: z
    .union(
      [z.int().min(1).max(MOST_CELLS), z.array(within(SEED)).min(1).readonly()],
      'must be a count from 1 to 200,000, or a list of seeds',
    )
    .default(USUAL_SEEDS),
  timeLimit: within(TIME_LIMIT).default(USUAL_TIME_LIMIT),
  untilLimit: z.boolean().optional(),
  measures: z.array(z.string()).min(1, 'needs an entry').readonly().default(USUAL_MEASURES),
  along: z.string().optional(),
  published: z.string().optional(),
});
