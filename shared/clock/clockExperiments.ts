// Auctions in rounds are kept, shared and sharded as the cells of experiments. A design is a parameter of a mechanism there.
import type { Experiment, MechanismEntry, StoredEntry, WorldEntry } from '../studies/experiment.ts';
import { DEFAULT_DESIGN, SMRA } from './designs.ts';
import { WORLDS } from './worlds.ts';

export const MEASURES_OF_CLOCKS = ['efficiency', 'revenue', 'rounds', 'exposureLoss', 'roundLimit'];
export const CLOCK_TIME_LIMIT = 600;

export function clockExperiment(
  name: string,
  world: WorldEntry | StoredEntry,
  mechanisms: readonly MechanismEntry[],
  seeds: Experiment['seeds'] = 1,
): Experiment {
  return {
    name,
    auctions: [world],
    mechanisms,
    seeds,
    timeLimit: CLOCK_TIME_LIMIT,
    measures: MEASURES_OF_CLOCKS,
  };
}

export const clockTitle = (world: string): string => `Clock auctions: ${world}`;

/** What the screen opens on. */
export const CLOCK_EXAMPLE = clockExperiment(clockTitle(WORLDS.srvm.name), { world: WORLDS.srvm.id }, [
  { mechanism: 'core', parameters: { design: DEFAULT_DESIGN } },
  { mechanism: SMRA.mechanism, parameters: { design: SMRA.design } },
]);

export function isOnClocks({ mechanisms }: Pick<Experiment, 'mechanisms'>): boolean {
  return mechanisms.some(({ parameters = {} }) => Object.hasOwn(parameters, 'design'));
}
