import path from 'node:path';
import * as z from 'zod';
import { parseGame } from '../../../shared/game/checkGame.ts';
import { usualTarget } from '../../../shared/game/game.ts';
import type { Game } from '../../../shared/game/game.ts';
import { coreRuleRanking as rankingOn, EPSILON } from '../../../shared/game/gameExperiments.ts';
import {
  gameFromAuction as spreadAround,
  SPREAD,
  USUAL_SPREAD,
} from '../../../shared/game/gameFromAuction.ts';
import { readyGame as makeReady } from '../../../shared/game/readyGames.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';
import { parameterValuesSchema, within } from '../../../shared/parameters/parameterSchemas.ts';
import type { Experiment } from '../../../shared/studies/experiment.ts';
import { findEquilibrium } from '../../engine/findEquilibrium.ts';
import { settingsOf } from '../../engine/settings.ts';
import { readGame as readGameBytes } from '../../formats/gameReader.ts';
import { equilibriumJson } from '../../engine/equilibriumJson.ts';
import type { EquilibriumJson } from '../../engine/equilibriumJson.ts';
import { bytesOf } from '../../workbench/files/auctionFiles.ts';
import { readingOf } from './auctionInput.ts';
import type { AuctionInput } from './auctionInput.ts';
import { parseOptions, pathOf } from './options.ts';
import { RUN_OPTIONS } from './runs.ts';
import type { RunOptions } from './runs.ts';
import { withEngine } from './withEngine.ts';

/** A game as its JSON file has it, or the id of a ready-made one. */
export type GameInput = Game | string;

export interface EquilibriumOptions extends Omit<RunOptions, 'scenario'> {
  /** The gain from another bid that is small enough, in money. */
  readonly epsilon?: number;
}

const optionsSchema = z
  .strictObject({ ...RUN_OPTIONS, epsilon: within(EPSILON).optional() })
  .omit({ scenario: true });

const gameOf = (given: unknown): Game => (typeof given === 'string' ? makeReady(given) : parseGame(given));

/** `llg`, `llllgg` or `single-good`. */
export function readyGame(id: string, parameters: ParameterValues = {}): Game {
  return makeReady(id, parseWith(parameterValuesSchema, parameters, 'parameters', 'parameters'));
}

export function readGame(file: string | URL): Game {
  const name = pathOf(file);
  return readGameBytes(bytesOf(name), name, path.parse(name).name);
}

/** A game in which each value is uniform within `spread` of a bid, as a share of that bid. */
export async function gameFromAuction(auction: AuctionInput, spread: number = USUAL_SPREAD): Promise<Game> {
  return spreadAround((await readingOf(auction)).auction, parseWith(within(SPREAD), spread, 'the spread'));
}

/**
 * Finds how the bidders would bid, and gives what `bidbench equilibrium --json` prints. A search that reaches its
 * time limit or is aborted gives the best that it had found, and its `status` says so.
 */
export async function equilibrium(
  game: GameInput,
  options: EquilibriumOptions = {},
): Promise<EquilibriumJson> {
  const chosen = parseOptions(optionsSchema, options);
  const checked = gameOf(game);
  return withEngine(chosen, async (engine, control) => {
    const settings = await settingsOf(engine, { ...chosen, ...control });
    const result = await findEquilibrium(
      engine,
      { game: checked, settings, target: chosen.epsilon ?? usualTarget(checked) },
      control,
    );
    return equilibriumJson(checked, { settings, result });
  });
}

/** The description, for `experiment`, that ranks the core rules by reference point and weights. */
export function coreRuleRanking(game: GameInput): Experiment {
  return rankingOn(gameOf(game));
}
