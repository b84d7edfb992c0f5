import * as z from 'zod';
import { CLOCK_TIME_LIMIT, MEASURES_OF_CLOCKS } from '../clock/clockExperiments.ts';
import { usualMechanismOf } from '../clock/designs.ts';
import { gameSchema } from '../game/game.ts';
import { SEED, TIME_LIMIT } from '../parameters/commonParameters.ts';
import { within } from '../parameters/parameterSchemas.ts';
import { userRuleSchema } from '../parameters/userRuleSchema.ts';
import {
  GAME_TIME_LIMIT,
  MEASURES_OF_GAMES,
  MOST_CELLS,
  MOST_VALUES,
  USUAL_MEASURES,
  USUAL_SEEDS,
  USUAL_TIME_LIMIT,
} from './experiment.ts';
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

function kindOfEntry(entry: object): string {
  if ('game' in entry) return typeof entry.game === 'string' ? 'ready' : 'game';
  if ('world' in entry) return 'world';
  return 'auction' in entry ? 'stored' : 'drawn';
}

/** Tells the kinds apart first, so that a mistake is reported within its own kind. */
const auctionEntry = z.preprocess(
  (entry) => (typeof entry === 'object' && entry !== null ? { ...entry, is: kindOfEntry(entry) } : entry),
  z
    .discriminatedUnion('is', [
      z.strictObject({ is: z.literal('ready'), game: z.string(), parameters, timeLimit }),
      z.strictObject({ is: z.literal('game'), game: gameSchema, timeLimit }),
      z.strictObject({ is: z.literal('world'), world: z.string(), timeLimit }),
      z.strictObject({ is: z.literal('stored'), auction: z.string(), timeLimit }),
      z.strictObject({
        is: z.literal('drawn'),
        distribution: z.string(),
        goods: values,
        bids: values,
        bidders: values.optional(),
        parameters,
        timeLimit,
      }),
    ])
    .transform(({ is: _, ...entry }) => entry),
);

const withDesign = z.looseObject({ design: z.string(), parameters: z.looseObject({}).optional() });

/** A mechanism may be given by its id alone. A design may stand beside it, and then has its usual one. */
function inFull(entry: unknown): unknown {
  if (typeof entry === 'string') return { mechanism: entry };
  const { data } = withDesign.safeParse(entry);
  if (!data) return entry;
  const { design, ...rest } = data;
  return { mechanism: usualMechanismOf(design), ...rest, parameters: { design, ...rest.parameters } };
}

const described = z.strictObject({
  name: z.string().trim().min(1, 'is empty').default('Experiment'),
  auctions: z.array(auctionEntry).min(1, 'needs an entry').readonly(),
  mechanisms: z
    .array(
      z.preprocess(
        inFull,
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
  epsilon: z.number().positive('must be above zero').optional(),
  measures: z.array(z.string()).min(1, 'needs an entry').readonly().default(USUAL_MEASURES),
  along: z.string().optional(),
  published: z.string().optional(),
});

const hasGames = z.looseObject({
  auctions: z.tuple([z.object({ game: z.union([z.string(), z.object({})]) })], z.unknown()),
});

const hasDesigns = z.looseObject({
  mechanisms: z.tuple(
    [z.preprocess(inFull, z.object({ parameters: withDesign.extend({ design: values }) }))],
    z.unknown(),
  ),
});

/** An equilibrium is a mean over all values already, so games have other defaults. So have auctions in rounds. */
function withDefaults(given: unknown): unknown {
  if (hasGames.safeParse(given).success)
    return { seeds: 1, timeLimit: GAME_TIME_LIMIT, measures: MEASURES_OF_GAMES, ...(given as object) };
  return hasDesigns.safeParse(given).success
    ? { timeLimit: CLOCK_TIME_LIMIT, measures: MEASURES_OF_CLOCKS, ...(given as object) }
    : given;
}

export const experimentSchema: z.ZodType<Experiment> = z.preprocess(withDefaults, described);
