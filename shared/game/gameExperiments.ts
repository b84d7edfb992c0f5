// Equilibria are kept, shared and sharded as the cells of experiments. These are the experiments that Bidbench offers.
import type { ParameterValues } from '../outcome/outcome.ts';
import type { NumberParameter } from '../parameters/parameters.ts';
import { GAME_TIME_LIMIT, MEASURES_OF_GAMES } from '../studies/experiment.ts';
import type { Experiment, MechanismEntry } from '../studies/experiment.ts';
import type { Game } from './game.ts';

export const EPSILON: NumberParameter = {
  key: 'epsilon',
  label: 'Target',
  symbol: 'ε',
  help: 'The most that a bidder may gain by another bid.',
  kind: 'number',
  min: 1e-50,
  max: 1e15,
  default: null,
};

export const KNOWN_RULES: readonly {
  readonly name: string;
  readonly mechanism: string;
  readonly parameters: ParameterValues;
}[] = [
  { name: 'Core, quadratic', mechanism: 'core', parameters: {} },
  { name: 'Core, proxy', mechanism: 'core', parameters: { reference: 'zero' } },
  { name: 'Core, nearest bid', mechanism: 'core', parameters: { reference: 'bids' } },
  { name: 'VCG', mechanism: 'vcg', parameters: {} },
  { name: 'Pay as bid', mechanism: 'pay-as-bid', parameters: {} },
];

function gameExperiment(name: string, game: Game, mechanisms: readonly MechanismEntry[]): Experiment {
  return {
    name,
    auctions: [{ game }],
    mechanisms,
    seeds: 1,
    timeLimit: GAME_TIME_LIMIT,
    measures: MEASURES_OF_GAMES,
  };
}

export function ruleComparison(
  game: Game,
  mechanisms: readonly MechanismEntry[] = KNOWN_RULES.map(({ mechanism, parameters }) => ({
    mechanism,
    parameters,
  })),
): Experiment {
  return gameExperiment(`How would they bid? ${game.name ?? ''}`.trim(), game, mechanisms);
}

/** The family of Bünz, Lubin and Seuken: every reference point, with equal weights and with each weight amplified. */
export function coreRuleRanking(game: Game): Experiment {
  const reference = ['vcg', 'zero', 'bids', 'shapley', 'mirrored'];
  const weights = ['bid', 'inverse-bid', 'vcg-payoff', 'inverse-vcg-payoff'];
  return gameExperiment(`Core rules on ${game.name ?? 'a game'}`, game, [
    { mechanism: 'core', parameters: { reference } },
    { mechanism: 'core', parameters: { reference, weights, amplification: [0.5, 1, 3] } },
  ]);
}
