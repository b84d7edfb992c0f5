// HiGHS works within tolerances, so each of its answers is rounded, and then checked in whole numbers.
import type { Highs, Model as Mip } from 'highs';
import { brokenRow, chosenIn, levelsOf, sideBroken } from '../linearModel.ts';
import type { Levels, LinearModel, Row, Term } from '../linearModel.ts';
import { BARRED } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import type { Deadline, LinearSolution, SolveOptions, Unproved } from '../solver.ts';
import {
  HIGHS_DOUBTFUL_UNITS,
  HIGHS_NEARLY_WHOLE,
  HIGHS_OPTIMUM,
  HIGHS_SECOND_OPINIONS,
} from '../tolerances.ts';
import { addRow, createMip, loadHighs } from './mip.ts';
import type { Settings } from './mip.ts';

/** A second opinion gets this many nodes more than twice the proof's, and this many runs to cut off bad answers. */
const SECOND_OPINION = { nodes: 300, runs: 4 };

/** `again` means that the answer broke a row, and has been cut off for the next run. */
type Verdict = 'proved' | 'again' | 'failed' | Unproved['status'];

class LinearSearch {
  private readonly model: LinearModel;
  private readonly values: Float64Array;
  private readonly deadline: Deadline;
  private readonly options: SolveOptions;
  private readonly firstHelper: number;
  private best?: Levels;
  private bestValue = -Infinity;
  /** It starts with every column at its most valuable level, whatever the rows say. */
  private bound: number;

  constructor(model: LinearModel, values: Float64Array, deadline: Deadline, options: SolveOptions) {
    this.model = model;
    this.values = values;
    this.deadline = deadline;
    this.options = options;
    this.firstHelper = values.length - model.helpers.length;
    this.bound = values.reduce((total, value, column) => {
      const { min, max } = model.helpers[column - this.firstHelper] ?? { min: 0, max: 1 };
      return total + (value === BARRED ? 0 : value * (value > 0 ? max : min));
    }, 0);
  }

  /** Keeps the levels if they obey every row and are worth more than the best so far. */
  offer(levels: Levels): void {
    const { model, values } = this;
    const value = levels.reduce(
      (total, level, column) => (level ? total + level * values[column] : total),
      0,
    );
    if (value <= this.bestValue || brokenRow(model, levels)) return;
    this.best = levels;
    this.bestValue = value;
    this.options.onIncumbent?.(chosenIn(model, levels));
  }

  async solve(): Promise<LinearSolution> {
    const { model, values } = this;
    let cutShort: Unproved['status'] | undefined = this.deadline.stopReason();
    // Without columns, the empty choice is the only one, and it has been offered.
    if (!cutShort && values.length > 0) cutShort = this.search(await loadHighs());
    const packing = this.best && chosenIn(model, this.best);
    const helpers = this.best?.slice(this.firstHelper);
    if (cutShort) {
      return { status: cutShort, incumbent: packing, helpers, bound: Math.max(this.bound, this.bestValue) };
    }
    if (!packing) return { status: 'infeasible', bound: -Infinity };
    return { status: 'optimal', packing, helpers, bound: this.bestValue };
  }

  /** Proves that `best` is optimal, or that there is none. If it is cut short, it says why. */
  private search(highs: Highs): Unproved['status'] | undefined {
    const { model, values } = this;
    const largest = [...values, this.bestValue].reduce(
      (most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most),
      0,
    );
    const scale = largest > 0 ? 2 ** Math.round(Math.log2(HIGHS_OPTIMUM / largest)) : 1;
    const costs = values.map((value) => value * scale);
    const isLarge = (coefficient: number): boolean => Math.abs(coefficient) >= HIGHS_DOUBTFUL_UNITS;
    const doubtful =
      model.packingRows.units.some(isLarge) ||
      model.rows.some(({ terms }) => terms.some(([, coefficient]) => isLarge(coefficient)));

    let nodesToProve: number | undefined;
    for (const settings of [{}, ...HIGHS_SECOND_OPINIONS]) {
      if (nodesToProve !== undefined && !doubtful) break;
      // Looser settings can search without end, so once there is a proof they only get a budget.
      const budget: Settings =
        nodesToProve === undefined
          ? {}
          : { mip_max_nodes: Math.min(SECOND_OPINION.nodes + 2 * nodesToProve, 1e9) };
      let runsLeft = nodesToProve === undefined ? Infinity : SECOND_OPINION.runs;
      const hadNone = !this.best;
      const mip = createMip(highs, model, costs, { ...settings, ...budget });
      let nodes: number | undefined;
      try {
        let verdict = this.run(highs, mip, scale);
        while (verdict === 'again' && --runsLeft > 0) verdict = this.run(highs, mip, scale);
        if (verdict === 'proved') nodes = Math.max(Number(mip.info.get('mip_node_count')), 0);
        else if (verdict !== 'again' && verdict !== 'failed') return verdict;
      } catch (error) {
        // HiGHS refuses an answer of its own that fails its final check; other settings may do better.
        if (!(error instanceof highs.errors.HighsError)) throw error;
      } finally {
        mip.dispose();
      }
      // A first solution refutes any earlier proof, which can only have been one of infeasibility.
      if (hadNone && this.best) nodesToProve = undefined;
      nodesToProve ??= nodes;
    }
    if (nodesToProve === undefined) throw new Error('HiGHS could not prove an allocation optimal.');
    return undefined;
  }

  private run(highs: Highs, mip: Mip, scale: number): Verdict {
    const { callbackType, modelStatus } = highs.constants;
    const { deadline, options } = this;
    let hadEnough = false;
    if (this.best) mip.setSolution({ colValue: this.best });
    mip.zeroAllClocks();
    mip.options.set('time_limit', Math.min(Math.max(deadline.secondsLeft(), 0), 1e9));
    const { modelStatus: status } = mip.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) this.offer(this.rounded(data.mip_solution));
      },
      [callbackType.mipInterrupt]: (event) => {
        const bound = (event.data.mip_dual_bound ?? Infinity) / scale;
        if (Number.isFinite(bound)) {
          this.bound = Math.min(this.bound, bound);
          options.onBound?.(bound);
        }
        hadEnough ||= options.enough?.(Number(event.data.mip_node_count ?? 0)) ?? false;
        if (hadEnough || deadline.stopReason()) event.interrupt();
      },
    });
    // The last incumbent does not always reach the callback.
    const hasAnswer = Number(mip.info.get('primal_solution_status')) > 0;
    const answer = hasAnswer ? this.rounded(mip.getSolution().colValue) : undefined;
    if (answer) this.offer(answer);
    if (hadEnough) return 'enough';
    if (status === modelStatus.timeLimit || status === modelStatus.interrupted) {
      return deadline.stopReason() ?? 'time-limit';
    }
    // Every column is bounded, so the model cannot be unbounded.
    if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible) {
      return this.best ? 'failed' : 'proved';
    }
    if (!answer) return 'failed';
    const broken = brokenRow(this.model, answer);
    if (!broken) return status === modelStatus.optimal ? 'proved' : 'failed';
    if (!broken.terms.every(([column]) => this.isBinary(column))) return 'failed';
    addRow(mip, cutOff(broken, answer));
    return 'again';
  }

  private isBinary(column: number): boolean {
    const helper = this.model.helpers[column - this.firstHelper];
    return !helper || (helper.kind === 'whole' && helper.min >= 0 && helper.max <= 1);
  }

  private rounded(answer: Float64Array): Levels {
    return answer.map((level, column) => {
      const isContinuous = this.model.helpers[column - this.firstHelper]?.kind === 'continuous';
      // Adding zero turns −0 into 0.
      const whole = Math.round(level) + 0;
      return isContinuous && Math.abs(level - whole) > HIGHS_NEARLY_WHOLE ? level : whole;
    });
  }
}

/**
 * To mend a broken row of binary columns, one that pushes it the wrong way must be dropped, or one that pulls
 * it back must be taken. This row says so with coefficients of 1, which no tolerance can blur.
 */
function cutOff(broken: Row, levels: Levels): Row {
  const side = sideBroken(broken, levels);
  const terms = broken.terms.flatMap(([column, coefficient]): Term[] => {
    const push = Math.sign(side * coefficient);
    return push === (levels[column] === 1 ? 1 : -1) ? [[column, push]] : [];
  });
  return { terms, max: terms.filter(([, push]) => push > 0).length - 1 };
}

/** Solves any linear model. It improves on the best of the `starts` that obey the rows. */
export function solveLinear(
  model: LinearModel,
  values: Float64Array,
  deadline: Deadline,
  options: SolveOptions = {},
  starts: readonly Packing[] = [options.start ?? []],
): Promise<LinearSolution> {
  const search = new LinearSearch(model, values, deadline, options);
  for (const start of starts) search.offer(levelsOf(model, start));
  return search.solve();
}
