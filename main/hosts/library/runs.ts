import * as z from 'zod';
import type { Auction } from '../../../shared/auction/auction.ts';
import type { Scenario } from '../../../shared/auction/scenario.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { SEED, TIME_LIMIT } from '../../../shared/parameters/commonParameters.ts';
import { describeMechanism } from '../../../shared/parameters/parameters.ts';
import type { MechanismDescription } from '../../../shared/parameters/parameters.ts';
import { parameterValuesSchema, within } from '../../../shared/parameters/parameterSchemas.ts';
import { compareMechanisms } from '../../engine/compareMechanisms.ts';
import type { ComparisonJson } from '../../engine/compareMechanisms.ts';
import { runAuction } from '../../engine/runAuction.ts';
import type { ResultJson } from '../../engine/runAuction.ts';
import { settingsOf, settingsToCompare } from '../../engine/settings.ts';
import { variantOf } from '../../engine/variant.ts';
import type { Variant } from '../../engine/variant.ts';
import { readScenario } from '../../formats/scenarioReader.ts';
import type { CustomRule } from '../../mechanisms/custom/types.ts';
import { MECHANISMS } from '../../mechanisms/mechanisms.ts';
import { readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { jsonBytesOf, parseOptions } from './options.ts';
import { withEngine, WORK_OPTIONS } from './withEngine.ts';
import type { WorkOptions } from './withEngine.ts';

export interface SolveOptions extends WorkOptions {
  readonly parameters?: ParameterValues;
  /** It fixes every random draw. The default is 1. */
  readonly seed?: number;
  /** In seconds. */
  readonly timeLimit?: number;
}

/** The id of a built-in mechanism, or a payment rule of one's own: its file's path or URL, or the rule itself. */
export type MechanismInput = string | URL | CustomRule;

export interface RunOptions extends SolveOptions {
  /** The default is `core`. */
  readonly mechanism?: MechanismInput;
  /** Changes to make to the auction first. */
  readonly scenario?: Scenario;
}

export interface CompareOptions extends SolveOptions {
  /** An id may carry parameters of its own, as in `core:distance=l1`. */
  readonly mechanisms: readonly MechanismInput[];
  /** Each mechanism runs on the auction, and then on each of these. */
  readonly scenarios?: readonly Scenario[];
}

/** A rule's object is passed on as it is, since a copy would lose its class and its closure's identity. */
export const mechanismSchema = z.custom<MechanismInput>(
  (value) => typeof value === 'string' || (typeof value === 'object' && value !== null),
  "must be a mechanism's id, the path or URL of a rule's file, or a rule",
);

const SOLVE_OPTIONS = {
  ...WORK_OPTIONS,
  parameters: parameterValuesSchema.optional(),
  seed: within(SEED).optional(),
  timeLimit: within(TIME_LIMIT).optional(),
};

export const RUN_OPTIONS = {
  ...SOLVE_OPTIONS,
  mechanism: mechanismSchema.optional(),
  scenario: z.unknown().optional(),
};

const runOptionsSchema = z.strictObject(RUN_OPTIONS);

const compareOptionsSchema = z.strictObject({
  ...SOLVE_OPTIONS,
  mechanisms: z.array(mechanismSchema).min(1, 'needs an entry'),
  scenarios: z.array(z.unknown()).default([]),
});

export function variantIn(auction: Auction, scenario: unknown, place = 'options.scenario'): Variant {
  if (scenario === undefined) return { auction };
  return variantOf(auction, readScenario(jsonBytesOf(scenario, place), place).scenario, place);
}

/**
 * Determines the winners and their payments, and gives what `bidbench run --json` prints. A run that reaches
 * its time limit or is aborted gives what it had found, and its `status` says so.
 */
export async function run(auction: AuctionInput, options: RunOptions = {}): Promise<ResultJson> {
  const chosen = parseOptions(runOptionsSchema, options);
  const given = await readingOf(auction);
  const variant = variantIn(given.auction, chosen.scenario);
  return withEngine(chosen, async (engine, control) => {
    const settings = await settingsOf(engine, { ...chosen, ...control }, given.auction);
    const { json } = await runAuction(engine, given, settings, { ...control, variant });
    return json;
  });
}

/** Runs several mechanisms on the same bids, and gives what `bidbench compare --json` prints. */
export async function compare(auction: AuctionInput, options: CompareOptions): Promise<ComparisonJson> {
  const chosen = parseOptions(compareOptionsSchema, options);
  const given = await readingOf(auction);
  const scenarios = chosen.scenarios.map((scenario, index) =>
    variantIn(given.auction, scenario, `options.scenarios[${index}]`),
  );
  return withEngine(chosen, async (engine, control) => {
    const settings = await settingsToCompare(engine, chosen.mechanisms, { ...chosen, ...control });
    const { json } = await compareMechanisms(engine, given, settings, { ...control, scenarios });
    return json;
  });
}

/** Lists the built-in mechanisms with their parameters, as `bidbench mechanisms --json` does. */
export function mechanisms(): MechanismDescription[] {
  return structuredClone(MECHANISMS.map(describeMechanism));
}
