import type { ParameterValues } from '../../shared/outcome.ts';
import { autoSolver } from './autoSolver.ts';
import { highsSolver } from './highsSolver.ts';
import { configurationOf, ensureApplies, PRESETS, SEARCH_PARAMETERS } from './lab/configuration.ts';
import { labSolve } from './lab/labSolver.ts';
import { packingSolver } from './packing/packingSolver.ts';
import type { PackingModel } from './packingModel.ts';
import type { Limits, Solve, Solver } from './solver.ts';
import type { Parameter } from '../../shared/parameters.ts';

export const SOLVERS: readonly Solver[] = [autoSolver, packingSolver, highsSolver];

export const SOLVER_PARAMETERS: readonly Parameter[] = [
  {
    key: 'solver',
    label: 'Solver',
    help: 'What determines the winners. Every choice is exact.',
    rare: true,
    kind: 'choice',
    choices: [...SOLVERS, ...PRESETS].map(({ id, name }) => ({ value: id, label: name })),
    default: 'auto',
  },
  ...SEARCH_PARAMETERS,
];

export function isLabSearch({ solver }: ParameterValues): boolean {
  return PRESETS.some(({ id }) => id === solver);
}

/** Throws if the choices contradict each other, or do not apply to the model. */
export function ensureSolvable(parameters: ParameterValues, modelOf: () => PackingModel): void {
  if (isLabSearch(parameters)) ensureApplies(configurationOf(parameters), modelOf());
}

export function solveWith(parameters: ParameterValues, limits: Limits): Solve {
  return (
    SOLVERS.find(({ id }) => id === parameters.solver)?.within(limits) ??
    labSolve(configurationOf(parameters), limits)
  );
}
