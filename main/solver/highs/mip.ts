// Loads HiGHS, and states a linear model to it in arrays, so that no name of a user's reaches a parser.
import type { Highs, Model as Mip } from 'highs';
import type { LinearModel, Row } from '../linearModel.ts';
import { BARRED } from '../packingModel.ts';
import { HIGHS_FEASIBILITY } from '../tolerances.ts';

export type Settings = Readonly<Record<string, string | number>>;

let runtime: Promise<Highs> | undefined;

/** HiGHS is loaded on first use, as most runs never need it. */
export function loadHighs(): Promise<Highs> {
  // Some builds print whatever the options say, and nothing may reach `--json` output.
  const silent = (): void => {};
  runtime ??= import('highs').then(({ default: load }) => load({ print: silent, printErr: silent }));
  return runtime;
}

export function addRow(mip: Mip, { terms, min = -Infinity, max = Infinity }: Row): void {
  mip.addRow(min, max, {
    indices: terms.map(([column]) => column),
    values: terms.map(([, coefficient]) => coefficient),
  });
}

/** The program that maximises `costs`. The caller must dispose of it. */
export function createMip(
  highs: Highs,
  { packingRows, rows, helpers }: LinearModel,
  costs: Float64Array,
  settings: Settings,
): Mip {
  const { objectiveSense, variableType } = highs.constants;
  const numCols = costs.length;
  const numRows = packingRows.capacities.length;
  const colLower = new Float64Array(numCols);
  const colUpper = costs.map((cost) => (cost === BARRED ? 0 : 1));
  const integrality = new Int32Array(numCols).fill(variableType.integer);
  helpers.forEach(({ kind, min, max }, helper) => {
    const column = numCols - helpers.length + helper;
    colLower[column] = min;
    colUpper[column] = max;
    if (kind === 'continuous') integrality[column] = variableType.continuous;
  });
  // Helper columns have no entries in the packing rows.
  const starts = new Int32Array(numCols + 1).fill(packingRows.rows.length);
  starts.set(packingRows.starts);

  const mip = highs.createModel();
  mip.options.set({
    output_flag: false,
    mip_rel_gap: 0,
    mip_abs_gap: 0,
    mip_feasibility_tolerance: HIGHS_FEASIBILITY,
    // This heuristic looks for a first feasible point, and a packing always starts with one.
    mip_heuristic_run_feasibility_jump: rows.length > 0,
    ...settings,
  });
  mip.passModel({
    numCols,
    numRows,
    sense: objectiveSense.maximize,
    colCost: costs.map((cost) => (cost === BARRED ? 0 : cost)),
    colLower,
    colUpper,
    rowLower: new Float64Array(numRows).fill(-highs.infinity),
    rowUpper: packingRows.capacities,
    matrix: { format: 'csc', numRows, numCols, starts, indices: packingRows.rows, values: packingRows.units },
    integrality,
  });
  for (const row of rows) addRow(mip, row);
  return mip;
}
