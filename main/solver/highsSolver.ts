import type { Highs, Model } from 'highs';
import { ascending, entriesOf, fillGreedily, fits, roomLeft, valueOf } from './packingModel.ts';
import type { Packing, PackingModel } from './packingModel.ts';
import { byOpposition, packingFrom, packingIn, partOf, valuesIn } from './parts.ts';
import { Stopped, throwIfStopped } from './solver.ts';
import type { Deadline, SolveOptions, Solver } from './solver.ts';
import {
  HIGHS_DOUBTFUL_UNITS,
  HIGHS_FEASIBILITY,
  HIGHS_OPTIMUM,
  HIGHS_SECOND_OPINIONS,
} from './tolerances.ts';
import { withStatus } from './withStatus.ts';

type Settings = Readonly<Record<string, string | number>>;

const SECOND_OPINION = { nodes: 300, runs: 4 };

const silent = (): void => {};
let runtime: Promise<Highs> | undefined;

function createMip(highs: Highs, model: PackingModel, costs: Float64Array, settings: Settings): Model {
  const numCols = costs.length;
  const numRows = model.capacities.length;
  const mip = highs.createModel();
  mip.options.set({
    output_flag: false,
    mip_rel_gap: 0,
    mip_abs_gap: 0,
    mip_feasibility_tolerance: HIGHS_FEASIBILITY,
    // It looks for a first feasible point, and a packing always starts with one.
    mip_heuristic_run_feasibility_jump: false,
    ...settings,
  });
  mip.passModel({
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: costs,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: new Float64Array(numRows).fill(-highs.infinity),
    rowUpper: model.capacities,
    matrix: {
      format: 'csc',
      numRows,
      numCols,
      starts: model.starts,
      indices: model.rows,
      values: model.units,
    },
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
  });
  return mip;
}

function chosenColumns(solution: Float64Array): Packing {
  return [...solution.keys()].filter((column) => solution[column] > 0.5);
}

/** The chosen columns that overfill some row in whole units, as HiGHS's tolerance allows with large supplies. */
function overfilling(model: PackingModel, packing: Packing): Packing {
  const overfilled = roomLeft(model, packing).findIndex((room) => room < 0);
  if (overfilled < 0) return [];
  return packing.filter((column) => entriesOf(model, column).some(([row]) => row === overfilled));
}

function search(
  highs: Highs,
  deadline: Deadline,
  model: PackingModel,
  values: Float64Array,
  options: Required<Pick<SolveOptions, 'start' | 'onIncumbent' | 'onBound' | 'enough'>>,
): Packing {
  const { callbackType, modelStatus } = highs.constants;
  let best: Packing = [];
  let hadEnough = false;
  const offer = (packing: Packing): void => {
    if (valueOf(packing, values) <= valueOf(best, values) || overfilling(model, packing).length > 0) return;
    best = packing;
    options.onIncumbent(packing);
  };
  offer(fillGreedily(model, values, options.start));
  offer(fillGreedily(model, values, []));

  const estimate = values.reduce((most, value) => Math.max(most, value), valueOf(best, values));
  const scale = 2 ** Math.round(Math.log2(HIGHS_OPTIMUM / estimate));
  const costs = values.map((value) => value * scale);

  /** Says whether HiGHS proved `best` optimal, or must run again because its answer overfilled a row. */
  const prove = (mip: Model): boolean | 'again' => {
    const colValue = new Float64Array(values.length);
    for (const column of best) colValue[column] = 1;
    mip.setSolution({ colValue });
    mip.zeroAllClocks();
    mip.options.set('time_limit', Math.min(Math.max(deadline.secondsLeft(), 0), 1e9));
    const { modelStatus: status } = mip.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) offer(chosenColumns(data.mip_solution));
      },
      [callbackType.mipInterrupt]: (event) => {
        const bound = event.data.mip_dual_bound ?? Infinity;
        if (Number.isFinite(bound)) options.onBound(bound / scale);
        hadEnough ||= options.enough(Number(event.data.mip_node_count ?? 0));
        if (hadEnough || deadline.stopReason()) event.interrupt();
      },
    });
    // The last incumbent does not always reach the callback.
    const packing = chosenColumns(mip.getSolution().colValue);
    offer(packing);
    if (hadEnough) return false;
    if (status === modelStatus.timeLimit || status === modelStatus.interrupted) {
      throw new Stopped(deadline.stopReason() ?? 'time-limit');
    }
    const cover = overfilling(model, packing);
    if (cover.length === 0) return status === modelStatus.optimal;
    mip.addRow(-highs.infinity, cover.length - 1, { indices: cover, values: cover.map(() => 1) });
    return 'again';
  };

  const doubtful = model.units.some((units) => units >= HIGHS_DOUBTFUL_UNITS);
  let nodesToProve: number | undefined;
  for (const settings of [{}, ...HIGHS_SECOND_OPINIONS]) {
    if (nodesToProve !== undefined && !doubtful) break;
    // Looser settings can search without end, so once there is a proof they only get a budget.
    const budget: Settings =
      nodesToProve === undefined
        ? {}
        : { mip_max_nodes: Math.min(SECOND_OPINION.nodes + 2 * nodesToProve, 1e9) };
    let runsLeft = nodesToProve === undefined ? Infinity : SECOND_OPINION.runs;
    const mip = createMip(highs, model, costs, { ...settings, ...budget });
    try {
      let verdict = prove(mip);
      while (verdict === 'again' && --runsLeft > 0) verdict = prove(mip);
      if (verdict === true) nodesToProve ??= Number(mip.info.get('mip_node_count'));
    } catch (error) {
      // HiGHS refuses an answer of its own that fails its final check; other settings may do better.
      if (!(error instanceof highs.errors.HighsError)) throw error;
    } finally {
      mip.dispose();
    }
    if (hadEnough) return best;
  }
  if (nodesToProve === undefined) throw new Error('HiGHS could not prove an allocation optimal.');
  return best;
}

/** Loaded on first use, as most runs never need it. */
async function load(): Promise<Highs> {
  const { default: loadHighs } = await import('highs');
  // Some builds print whatever the options say, and nothing may reach `--json` output.
  return loadHighs({ print: silent, printErr: silent });
}

export const highsSolver: Solver = {
  id: 'highs',
  name: 'HiGHS',
  within: (deadline) =>
    withStatus(async (model, values, options) => {
      const { start = [], onIncumbent = silent, onBound = silent, enough = () => false, onSearch } = options;
      throwIfStopped(deadline);
      const open = [...values.keys()].filter(
        (column) => values[column] > 0 && fits(model, column, model.capacities),
      );
      const { unopposed, opposed } = byOpposition(model, open);
      if (opposed.length === 0) return { packing: unopposed };
      onSearch?.('highs');
      const part = partOf(model, opposed);
      const whole = (packing: Packing): Packing => ascending([...unopposed, ...packingFrom(part, packing)]);
      const certain = valueOf(unopposed, values);
      const best = search(await (runtime ??= load()), deadline, part.model, valuesIn(part, values), {
        start: packingIn(part, new Set(start)),
        onIncumbent: (packing) => onIncumbent(whole(packing)),
        onBound: (bound) => onBound(certain + bound),
        enough,
      });
      return { packing: whole(best) };
    }),
};
