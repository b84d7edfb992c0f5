// The pieces of a search that other workers can take on.
import type { Game } from '../../../shared/game/game.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import type { Mechanism, Spread, Task } from '../../mechanisms/mechanism.ts';
import type { Play } from './bidSampler.ts';
import { lossOnOne } from './onePackage.ts';
import type { Sampling } from './onePackage.ts';
import type { Situation } from './outlook.ts';
import { PricedGame } from './pricedGame.ts';
import { expectationsOf } from './severalPackages.ts';
import type { Expectation } from './severalPackages.ts';

export interface GameRequest {
  readonly game: Game;
  readonly settings: RunSettings;
  /** The ε to aim at, in money. */
  readonly target: number;
}

export interface GameTools {
  readonly spread: Spread<GameTools>;
  mechanismOf(settings: RunSettings): Promise<Mechanism>;
}

export async function pricedGameOf({ game, settings }: GameRequest, tools: GameTools): Promise<PricedGame> {
  return new PricedGame(game, await tools.mechanismOf(settings), settings);
}

interface Common {
  readonly request: GameRequest;
  readonly plays: readonly Play[];
}

/** What a situation has besides the game and the plays. */
export type Seat = Omit<Situation, 'priced' | 'plays'>;

async function situationOf({ request, plays }: Common, seat: Seat, tools: GameTools): Promise<Situation> {
  return { ...seat, plays, priced: await pricedGameOf(request, tools) };
}

export const lossTask: Task<Common, { seat: Seat; sampling: Sampling }, number, GameTools> = {
  id: 'loss',
  run: async (common, { seat, sampling }, tools) =>
    lossOnOne(await situationOf(common, seat, tools), sampling),
};

export const expectationsTask: Task<
  Common & { seat: Seat; samples: number },
  readonly (readonly number[])[],
  Expectation[],
  GameTools
> = {
  id: 'expectations',
  run: async (common, bids, tools) =>
    expectationsOf(await situationOf(common, common.seat, tools), common.samples, bids),
};
