// For any model: prices from the linear relaxation, and a case for one option that it takes by a fraction.
import type { Highs, Model } from 'highs';
import { settledIn, surplusOf } from './choiceModel.ts';
import type { Case, ChoiceModel, Guide } from './choiceModel.ts';

/** The largest value that HiGHS is given, whose tolerances are absolute. */
const LARGEST_VALUE = 2 ** 10;

/** A row may be overfilled at this price, so that a case without any allocation gets prices too. */
const PENALTY = 2 ** 20;

const WHOLE = 1e-6;

/** Each option but the first of its choice is a column, which holds how it differs from the first. */
export class RelaxationGuide implements Guide {
  private readonly model: ChoiceModel;
  private readonly lp: Model;
  private readonly scale: number;
  /** By choice: its first option, and after the last choice the number of options. */
  private readonly firsts: number[];
  /** The choices of more than two options, which need a row each. */
  private readonly long: number[];
  private readonly rowScales: Float64Array;
  private readonly levels: Float64Array;

  constructor(highs: Highs, model: ChoiceModel) {
    const { choiceOf, starts, rows, units, values, capacities } = model;
    this.model = model;
    this.levels = new Float64Array(values.length);
    this.scale = LARGEST_VALUE / values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const firsts = (this.firsts = [
      ...[...values.keys()].filter((option) => choiceOf[option] !== choiceOf[option - 1]),
      values.length,
    ]);
    this.long = [...firsts.keys()].filter((choice) => firsts[choice + 1] - firsts[choice] > 2);
    const rowScales = (this.rowScales = capacities.map(() => 1));
    rows.forEach((row, k) => (rowScales[row] = Math.max(rowScales[row], units[k] / 16)));
    const ownRows = new Map(this.long.map((choice, place) => [choice, capacities.length + place]));
    const rowUpper = [
      ...capacities.map((capacity, row) => capacity / rowScales[row]),
      ...this.long.map(() => 1),
    ];
    const [columns, costs]: [Map<number, number>[], number[]] = [[], []];
    values.forEach((value, option) => {
      const first = firsts[choiceOf[option]];
      const column = new Map<number, number>();
      for (let k = starts[option]; k < starts[option + 1]; k++)
        column.set(rows[k], units[k] / rowScales[rows[k]]);
      if (option === first) return column.forEach((use, row) => (rowUpper[row] -= use));
      for (let k = starts[first]; k < starts[first + 1]; k++)
        column.set(rows[k], (column.get(rows[k]) ?? 0) - units[k] / rowScales[rows[k]]);
      const ownRow = ownRows.get(choiceOf[option]);
      columns.push(
        new Map([...(ownRow === undefined ? column : column.set(ownRow, 1))].filter(([, use]) => use !== 0)),
      );
      costs.push((values[first] - value) * this.scale);
    });
    for (const row of capacities.keys()) {
      columns.push(new Map([[row, -1]]));
      costs.push(PENALTY);
    }
    const [numCols, numRows] = [columns.length, rowUpper.length];
    const columnStarts = new Int32Array(numCols + 1);
    columns.forEach(({ size }, column) => (columnStarts[column + 1] = columnStarts[column] + size));
    this.lp = highs.createModel();
    this.lp.options.set({ output_flag: false, presolve: 'off' });
    this.lp.passModel({
      numCols,
      numRows,
      sense: highs.constants.objectiveSense.minimize,
      colCost: costs,
      colLower: costs.map(() => 0),
      colUpper: costs.map(() => Infinity),
      rowLower: rowUpper.map(() => -Infinity),
      rowUpper,
      matrix: {
        format: 'csc',
        numRows,
        numCols,
        starts: columnStarts,
        indices: columns.flatMap((column) => [...column.keys()]),
        values: columns.flatMap((column) => [...column.values()]),
      },
    });
  }

  pricesFor(node: Case): Float64Array {
    const { lp, firsts, long, levels, rowScales } = this;
    const { choiceOf } = this.model;
    const isOpen = new Uint8Array(levels.length);
    for (const list of [...node.lists, settledIn(node)]) for (const option of list) isOpen[option] = 1;
    const columnOf = (option: number): number => option - choiceOf[option] - 1;
    const count = levels.length - (firsts.length - 1);
    if (count === 0) return rowScales.map(() => 0);
    const [lower, upper] = [new Float64Array(count), new Float64Array(count)];
    choiceOf.forEach((choice, option) => {
      if (option === firsts[choice]) return;
      upper[columnOf(option)] = isOpen[option];
      if (firsts[choice + 1] - firsts[choice] === 2) lower[columnOf(option)] = 1 - isOpen[firsts[choice]];
    });
    lp.changeColsBounds({ kind: 'range', from: 0, to: count - 1 }, lower, upper);
    if (long.length > 0)
      lp.changeRowsBounds(
        { kind: 'range', from: rowScales.length, to: rowScales.length + long.length - 1 },
        long.map((choice) => 1 - isOpen[firsts[choice]]),
        long.map(() => 1),
      );
    lp.run();
    const { colValue, rowDual } = lp.getSolution();
    choiceOf.forEach((choice, option) => {
      if (option === firsts[choice]) levels[option] = 1;
      else levels[firsts[choice]] -= levels[option] = colValue[columnOf(option)];
    });
    return rowScales.map((rowScale, row) => Math.max(-rowDual[row] || 0, 0) / rowScale / this.scale);
  }

  /** The option with the most money in doubt. */
  split({ lists }: Case, prices: Float64Array): number[] {
    const { model, levels } = this;
    let [chosen, highest] = [0, -1];
    for (const list of lists) {
      if (list.length === 1) continue;
      const stakeOf = (option: number): number =>
        Math.abs(model.values[option]) + model.values[option] - surplusOf(model, option, prices);
      const used = list.filter((option) => levels[option] > WHOLE);
      const stake = used.length > 1 ? used.reduce((most, option) => Math.max(most, stakeOf(option)), 1) : 0;
      for (const option of list) {
        const score = stake * levels[option] * (1 - levels[option]) + WHOLE * levels[option];
        if (score > highest) [chosen, highest] = [option, score];
      }
    }
    return [chosen];
  }

  dispose(): void {
    this.lp.dispose();
  }
}
