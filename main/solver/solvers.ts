import { InputError } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import type { Parameter } from '../../shared/parameters/parameters.ts';
import { quote } from '../../shared/text/wording.ts';
import { anyModel } from './anyModel.ts';
import { autoSolver, suitsTable } from './autoSolver.ts';
import { bidderSearch } from './bidders/bidderSearch.ts';
import { byContest } from './contest.ts';
import { highsSolver } from './highs/highsSolver.ts';
import { configurationOf, ensureApplies } from './lab/configuration.ts';
import { labSolve } from './lab/labSolver.ts';
import type { GoodRows } from './lab/labSolver.ts';
import { PRESETS, SEARCH_PARAMETERS } from './lab/searchParameters.ts';
import { packingSolver } from './packing/packingSolver.ts';
import { isPlainPacking } from './packingModel.ts';
import type { PackingModel } from './packingModel.ts';
import type { Deadline, Solve, SolveOptions, Solver } from './solver.ts';
import { gridOf } from './supply/grid.ts';
import { halvesSearch } from './supply/halves.ts';
import { tableSearch, workWithoutEach } from './supply/table.ts';
import type { WarmStart } from './warmStart.ts';

export const bidderSolver: Solver = {
  id: 'bidders',
  name: 'Search by bidders',
  within: (deadline) => byContest(deadline, () => [bidderSearch]),
};

export const supplySolver: Solver = {
  id: 'supply-vectors',
  name: 'Dynamic program over supply vectors',
  within: (deadline) => byContest(deadline, ({ model }) => [gridOf(model) ? tableSearch : halvesSearch]),
};

export const SOLVERS: readonly Solver[] = [
  autoSolver,
  packingSolver,
  bidderSolver,
  supplySolver,
  highsSolver,
];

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
  if (!isLabSearch(parameters)) return;
  const model = modelOf();
  if (!isPlainPacking(model))
    throw new InputError(
      `The search ${quote(String(parameters.solver))} takes only sales whose limits are all caps, with no floor or share. Choose the solver "auto".`,
    );
  ensureApplies(configurationOf(parameters), model);
}

export function solveWith(
  parameters: ParameterValues,
  deadline: Deadline,
  onSearch?: SolveOptions['onSearch'],
  goods?: GoodRows,
): Solve {
  const search =
    SOLVERS.find(({ id }) => id === parameters.solver)?.within(deadline) ??
    labSolve(configurationOf(parameters), deadline, goods);
  const solve =
    parameters.solver === autoSolver.id
      ? search
      : anyModel(search, deadline, { natively: parameters.solver === highsSolver.id });
  return (model, values, options) => {
    if (isLabSearch(parameters)) onSearch?.('laboratory');
    return solve(model, values, { onSearch, ...options });
  };
}

/** The work of getting so many winners' marginal economies from one table, where the chosen solver would. */
export function workOfTable(
  { solver }: ParameterValues,
  model: PackingModel,
  winners: number,
  warm?: WarmStart,
): number | undefined {
  if (!isPlainPacking(model)) return undefined;
  if (solver === supplySolver.id) return gridOf(model) && 0;
  return solver === autoSolver.id && suitsTable(model, warm) ? workWithoutEach(model, winners) : undefined;
}
