// The library's calls for bid histories, rule sets and assignment stages.
import * as z from 'zod';
import { STAGE_CHOICES } from '../../../shared/api/auctions.ts';
import { optionsByWinner } from '../../../shared/auction/assignment/bands.ts';
import type { WinnerOptions } from '../../../shared/auction/assignment/bands.ts';
import { stageFromRun } from '../../../shared/auction/assignment/stageFromRun.ts';
import type { StageChoices } from '../../../shared/auction/assignment/stageFromRun.ts';
import { AUCTION_FIELDS } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { ruleSetOf, withRuleSet } from '../../../shared/auction/ruleSet.ts';
import type { RuleSet } from '../../../shared/auction/ruleSet.ts';
import { fieldsWhere } from '../../../shared/auction/schema/fields.ts';
import { typed, zodShape } from '../../../shared/auction/schema/zodShape.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { readOptionsSchema } from '../../../shared/input/importingSchema.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { parameterValuesSchema } from '../../../shared/parameters/parameterSchemas.ts';
import { FileProblems } from '../../formats/problems.ts';
import { ruleSetText } from '../../formats/ruleSetJson.ts';
import { DEFAULT_MECHANISM } from '../../mechanisms/mechanisms.ts';
import { outcomeSchema } from '../../mechanisms/outcomeSchema.ts';
import { faultOf } from '../../studies/check/storedResult.ts';
import { withFurtherFiles } from '../../workbench/files/auctionFiles.ts';
import { checkedPayment, RuleSets } from '../../workbench/files/ruleSets.ts';
import { writeOutput } from '../../workbench/files/writeOutput.ts';
import { userPlaces } from '../../workbench/preferences.ts';
import { handOver, readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { parseOptions, pathOf } from './options.ts';
import { readErrorOf } from './readError.ts';

/** The auction with the bids of further files. Of a bidder's bids on one package, it keeps the highest. */
export async function addBids(
  auction: AuctionInput,
  files: string | URL | readonly (string | URL)[],
  options: ReadOptions = {},
): Promise<Auction> {
  const [paths, chosen] = [[files].flat().map(pathOf), parseOptions(readOptionsSchema, options)];
  const first = await readingOf(auction);
  try {
    return handOver(await withFurtherFiles(first, paths, chosen));
  } catch (error) {
    throw error instanceof FileProblems ? readErrorOf(error) : error;
  }
}

const paymentSchema = z.strictObject({
  name: z.string().optional(),
  mechanism: z.string().default(DEFAULT_MECHANISM),
  parameters: parameterValuesSchema.default({}),
});

/** Writes the auction's goods and rules, with a mechanism and its parameters, as a rule set's file. */
export async function writeRuleSet(
  auction: AuctionInput,
  file: string | URL,
  options: Partial<Pick<RuleSet, 'name' | 'mechanism' | 'parameters'>> = {},
): Promise<void> {
  const { name, ...payment } = parseOptions(paymentSchema, options);
  const { auction: given } = await readingOf(auction);
  writeOutput(pathOf(file), ruleSetText(ruleSetOf(given, name ?? given.name, checkedPayment(payment))));
}

/** Reads a rule set's file, or finds a saved rule set by its name. */
export function readRuleSet(fileOrName: string | URL): RuleSet {
  return new RuleSets(userPlaces()).find(pathOf(fileOrName));
}

const ruleSetSchema = typed<RuleSet>(
  z.strictObject({
    ...zodShape(
      fieldsWhere(AUCTION_FIELDS, (_, key) => ['name', 'goods', 'rules'].includes(key)),
      { strict: true },
    ),
    mechanism: z.string(),
    parameters: parameterValuesSchema,
  }),
);

/** The auction's bids under the rule set's goods and rules. Its `mechanism` and `parameters` are for `run`. */
export async function applyRuleSet(auction: AuctionInput, ruleSet: RuleSet): Promise<Auction> {
  const reading = await readingOf(auction);
  return handOver({
    ...reading,
    auction: withRuleSet(reading.auction, parseWith(ruleSetSchema, ruleSet, 'the rule set')),
  });
}

/** The assignment stage that follows a result of `run` on this auction. It has no bids yet. */
export async function assignmentStage(
  auction: AuctionInput,
  result: RunResult,
  options: StageChoices = {},
): Promise<Auction> {
  const run = {
    auction: (await readingOf(auction)).auction,
    outcome: parseWith(outcomeSchema, result, 'the result', 'result'),
  };
  const fault = faultOf(run);
  if (fault !== undefined) throw new InputError(`the result does not fit this auction: ${fault}`);
  return stageFromRun(run.auction, run.outcome, parseOptions(z.strictObject(STAGE_CHOICES), options));
}

/** Each winner's options in an assignment stage, as `bidbench options --json` lists them. */
export async function assignmentOptions(stage: AuctionInput): Promise<WinnerOptions[]> {
  return optionsByWinner((await readingOf(stage)).auction);
}
