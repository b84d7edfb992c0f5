import * as z from 'zod';
import type { Auction } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import { findById } from '../../../shared/parameters/parameters.ts';
import { EXPERIMENT_SIZES } from '../../../shared/studies/experiment.ts';
import type { Experiment, ExperimentSize, MechanismEntry } from '../../../shared/studies/experiment.ts';
import { experimentSchema } from '../../../shared/studies/experimentSchema.ts';
import { quote } from '../../../shared/text/wording.ts';
import { withChosenRules } from '../../engine/rules/chosenRules.ts';
import { loadRules } from '../../engine/rules/loadRule.ts';
import { experimentJson, runExperiment } from '../../engine/runExperiment.ts';
import type { ExperimentJson } from '../../engine/runExperiment.ts';
import { READY_MADE } from '../../studies/experiments/papers/papers.ts';
import { readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { parseOptions } from './options.ts';
import { mechanismSchema } from './runs.ts';
import type { MechanismInput } from './runs.ts';
import { withEngine, WORK_OPTIONS } from './withEngine.ts';
import type { WorkOptions } from './withEngine.ts';

/** An experiment as its file describes it. */
export interface ExperimentInput extends Partial<Omit<Experiment, 'mechanisms'>> {
  readonly auctions: Experiment['auctions'];
  readonly mechanisms: readonly (string | MechanismEntry | (Partial<MechanismEntry> & { design: string }))[];
}

export interface ExperimentOptions extends WorkOptions {
  /** The auctions that the description names, by those names. */
  readonly auctions?: Readonly<Record<string, AuctionInput>>;
  /** The payment rules of one's own that the description names by their ids. */
  readonly rules?: readonly MechanismInput[];
}

const experimentOptionsSchema = z.strictObject({
  ...WORK_OPTIONS,
  auctions: z.record(z.string(), z.unknown()).default({}),
  rules: z.array(mechanismSchema).default([]),
});

async function auctionsNamedIn(
  described: Experiment,
  given: Record<string, unknown>,
): Promise<Map<string, Auction>> {
  const auctions = new Map<string, Auction>();
  for (const { auction: name } of described.auctions.filter((entry) => 'auction' in entry)) {
    if (!Object.hasOwn(given, name))
      throw new InputError(`the experiment names the auction ${quote(name)}, which options.auctions lacks`);
    auctions.set(name, (await readingOf(given[name])).auction);
  }
  return auctions;
}

/** Runs every mechanism on every auction for every seed, and gives what `bidbench experiment --json` prints. */
export async function experiment(
  description: ExperimentInput,
  options: ExperimentOptions = {},
): Promise<ExperimentJson> {
  const chosen = parseOptions(experimentOptionsSchema, options);
  const described = parseWith(experimentSchema, description, 'the experiment');
  const auctions = await auctionsNamedIn(described, chosen.auctions);
  return withEngine(chosen, async (engine, control) => {
    const complete = withChosenRules(described, await loadRules(engine, chosen.rules, control));
    return experimentJson(await runExperiment(engine, complete, auctions, control));
  });
}

/** The description of one of the papers' experiments, for `experiment`. */
export function readyMade(id: string, size: ExperimentSize = 'quick'): Experiment {
  return structuredClone(
    findById(READY_MADE, id, 'experiment')[parseWith(z.enum(EXPERIMENT_SIZES), size, 'the size')],
  );
}
