// The library's calls for value models and auctions in rounds.
import * as z from 'zod';
import type { Auction, Package } from '../../../shared/auction/auction.ts';
import { DEFAULT_DESIGN } from '../../../shared/clock/designs.ts';
import { MOST_DEMANDED } from '../../../shared/clock/trueValues.ts';
import type { HistoryFindings } from '../../../shared/clock/history.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { readOptionsSchema } from '../../../shared/input/importingSchema.ts';
import { DEFAULT_SEED, SEED } from '../../../shared/parameters/commonParameters.ts';
import { within } from '../../../shared/parameters/parameterSchemas.ts';
import type { WorldAnswer } from '../../bidding/clock/worldQueries.ts';
import { askWorld } from '../../engine/askWorld.ts';
import { checkRounds } from '../../engine/checkRounds.ts';
import type { GivenFile } from '../../engine/checkRounds.ts';
import { clockJson, clockSettingsOf, runClock } from '../../engine/runClock.ts';
import type { ClockJson } from '../../engine/runClock.ts';
import { designParametersSchema } from '../../formats/designReader.ts';
import { FileProblems } from '../../formats/problems.ts';
import { documentText } from '../../formats/text/documentText.ts';
import { bytesOf } from '../../workbench/files/auctionFiles.ts';
import { readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { parseOptions, pathOf } from './options.ts';
import { readErrorOf } from './readError.ts';
import { RUN_OPTIONS } from './runs.ts';
import type { RunOptions, SolveOptions } from './runs.ts';
import { withEngine, WORK_OPTIONS } from './withEngine.ts';

/** `gsvm`, `lsvm`, `srvm` or `mrvm`, or an auction whose bids are the true values. */
export type WorldInput = string | AuctionInput;

type ByName = Readonly<Record<string, number>>;

export interface ClockOptions extends Omit<RunOptions, 'scenario' | 'parameters'> {
  /** `cca` (the default), `smra` or `ml-cca`. */
  readonly design?: string;
  /** The parameters of the design and those of the mechanism, together. */
  readonly parameters?: Readonly<Record<string, string | number | ByName>>;
}

const worldOf = async (given: WorldInput): Promise<string | Auction> =>
  typeof given === 'string' ? given : (await readingOf(given)).auction;

const clockSchema = z
  .strictObject({
    ...RUN_OPTIONS,
    design: z.string().default(DEFAULT_DESIGN),
    parameters: designParametersSchema.optional(),
  })
  .omit({ scenario: true });

/** Gives what `bidbench clock --json` prints, and the sealed stage as an auction. */
export async function clock(
  world: WorldInput,
  options: ClockOptions = {},
): Promise<ClockJson & { sealed: Auction }> {
  const [chosen, given] = [parseOptions(clockSchema, options), await worldOf(world)];
  return withEngine(chosen, async (engine, control) => {
    const { design: parameters, settings } = await clockSettingsOf(engine, chosen.design, {
      ...chosen,
      ...control,
    });
    const run = await runClock(
      engine,
      { world: given, design: chosen.design, parameters, seed: settings.seed },
      settings,
      control,
    );
    return { ...clockJson(run), sealed: run.sealed };
  });
}

export interface ValuesOptions extends Omit<SolveOptions, 'parameters'> {
  /** Asks each bidder's value for this package. */
  readonly goods?: ByName;
  /** Asks each bidder's `count` most profitable packages at these prices. */
  readonly prices?: ByName;
  readonly count?: number;
}

const pairsOf = (figure: z.ZodNumber): z.ZodOptional<z.ZodType<Package>> =>
  z
    .record(z.string(), figure.min(0))
    .transform((figures): Package => Object.entries(figures))
    .optional();

const valuesSchema = z.strictObject({
  ...WORK_OPTIONS,
  seed: within(SEED).default(DEFAULT_SEED),
  timeLimit: RUN_OPTIONS.timeLimit,
  goods: pairsOf(z.int()),
  prices: pairsOf(z.number()),
  count: z.int().min(1).max(MOST_DEMANDED).optional(),
});

/** Gives what `bidbench values --json` prints. */
export async function values(world: WorldInput, options: ValuesOptions = {}): Promise<WorldAnswer> {
  const { seed, goods, prices, count, timeLimit, ...work } = parseOptions(valuesSchema, options);
  const question = { world: await worldOf(world), seed, goods, prices, count };
  return withEngine(work, (engine, control) => askWorld(engine, question, { ...control, timeLimit }));
}

export interface ActivityOptions {
  /** The file of the clock prices. */
  readonly prices?: string | URL;
  readonly parameters?: ClockOptions['parameters'];
  readonly reading?: ReadOptions;
}

/** Checks the rounds in a file, and gives what `bidbench activity --json` prints. */
export async function activity(
  file: string | URL,
  options: ActivityOptions = {},
): Promise<HistoryFindings & { explanation: string }> {
  const { prices, parameters, reading } = parseOptions(
    z.strictObject({
      prices: z.unknown().optional(),
      parameters: designParametersSchema.default({}),
      reading: readOptionsSchema.optional(),
    }),
    options,
  );
  const given = (name: unknown): GivenFile => ({ fileName: pathOf(name), bytes: bytesOf(pathOf(name)) });
  try {
    const { findings, document } = await checkRounds(
      given(file),
      prices === undefined ? undefined : given(prices),
      parameters,
      reading,
    );
    return { ...findings, explanation: documentText(document) };
  } catch (error) {
    throw error instanceof FileProblems ? readErrorOf(error) : error;
  }
}
