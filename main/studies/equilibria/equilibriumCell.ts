// An equilibrium as a cell of an experiment.
import type { Equilibrium } from '../../../shared/game/equilibrium.ts';
import type { CellResult } from '../../../shared/studies/experiment.ts';
import type { Measure } from '../../../shared/studies/measure.ts';

export const GAME_MEASURES: readonly Measure[] = [
  { id: 'efficiency', name: 'Efficiency', unit: 'ratio' },
  { id: 'revenue', name: 'Revenue', unit: 'number' },
  { id: 'shading', name: 'Shading', unit: 'ratio' },
  { id: 'epsilon', name: 'ε', unit: 'number' },
  { id: 'seconds', name: 'Seconds', unit: 'seconds' },
];

/** A search that is under way or was cancelled is shown, but counts in no mean. */
export function cellOfEquilibrium(equilibrium: Equilibrium, seconds = 0): CellResult {
  const { status, figures, epsilon } = equilibrium;
  if (status === 'searching' || status === 'cancelled')
    return { state: 'unfinished', figures: {}, equilibrium };
  return {
    state: status === 'time-limit' ? status : 'done',
    figures: { ...figures, epsilon, seconds },
    equilibrium,
  };
}
