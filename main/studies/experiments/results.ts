import type { CellResult, CellRow } from '../../../shared/studies/experiment.ts';
import type { Measure, Reference } from '../../../shared/studies/measure.ts';
import { csvText } from '../../../shared/text/csvText.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { measured } from './measures.ts';
import { labelOf } from './plan.ts';
import type { Level, Plan } from './plan.ts';
import { meanOf, shareOf } from './statistics.ts';
import type { Estimate } from './statistics.ts';

export const known = <T>(values: readonly (T | undefined)[]): T[] =>
  values.filter((value) => value !== undefined);

/** The cells that have ended. A problem and a treatment go by their places in the plan. */
export class Results {
  readonly plan: Plan;
  readonly cells: ReadonlyMap<number, CellResult>;
  /** The versions of Bidbench that ran the cells. */
  readonly versions: readonly string[];
  private readonly references = new Map<number, Reference>();

  constructor(plan: Plan, cells: ReadonlyMap<number, CellResult>, versions: readonly string[] = []) {
    this.plan = plan;
    this.versions = versions;
    this.cells = new Map([...cells].filter(([index]) => index < plan.size).sort((a, b) => a[0] - b[0]));
    for (const [index, { figures }] of this.cells) {
      const { optimum = figures.optimum, vcgRevenue = figures.vcgRevenue } = this.referenceOf(index);
      this.references.set(Math.floor(index / plan.treatments.length), { optimum, vcgRevenue });
    }
  }

  /** How many cells need no more work. */
  get finished(): number {
    return [...this.cells.values()].filter(({ state }) => state !== 'unfinished').length;
  }

  referenceOf(index: number): Reference {
    return this.references.get(Math.floor(index / this.plan.treatments.length)) ?? {};
  }

  /** By seed. */
  indicesOf(problem: number, treatment: number): number[] {
    return this.plan.seeds.map((_, seed) => this.plan.indexOf(seed, problem, treatment));
  }

  /** By seed. */
  valuesOf(measure: Measure, problem: number, treatment: number): (number | undefined)[] {
    return this.indicesOf(problem, treatment).map((index) => this.valueAt(measure, index));
  }

  estimateOf(measure: Measure, problem: number, treatment: number): Estimate | undefined {
    return (measure.unit === 'share' ? shareOf : meanOf)(known(this.valuesOf(measure, problem, treatment)));
  }

  rows(): CellRow[] {
    return Array.from(this.cells, ([index, { state, error = null, figures }]) => {
      const { problem, treatment, seed } = this.plan.cellAt(index);
      const { objective = null, revenue = null, seconds = null } = figures;
      return {
        cell: index + 1,
        auction: labelOf(problem),
        seed,
        mechanism: labelOf(treatment),
        state,
        error,
        objective,
        revenue,
        seconds,
      };
    });
  }

  /** One for each cell, with a field for each factor and measure. What is not established is null. */
  records(): Record<string, Cell>[] {
    const { problems, treatments, measures } = this.plan;
    const [own, set] = [problems, treatments].map((levels) => [
      ...new Set(levels.flatMap(({ factors }) => Object.keys(factors))),
    ]);
    // A distribution and a mechanism may both have a `maxValue`.
    const shared = own.filter((key) => set.includes(key));
    const fields = (keys: readonly string[], { factors }: Level, owner: string): Record<string, Cell> =>
      Object.fromEntries(
        keys.map((key) => [shared.includes(key) ? `${owner}.${key}` : key, factors[key] ?? null]),
      );
    return Array.from(this.cells, ([index, { state, error = null }]) => {
      const { problem, treatment, seed } = this.plan.cellAt(index);
      return {
        cell: index + 1,
        auction: problem.id,
        ...fields(own, problem, 'auction'),
        seed,
        mechanism: treatment.id,
        ...fields(set, treatment, 'mechanism'),
        state,
        error,
        ...Object.fromEntries(measures.map((measure) => [measure.id, this.valueAt(measure, index) ?? null])),
      };
    });
  }

  tidyCsv(): string {
    const records = this.records();
    // R would take a byte-order mark into the first column's name.
    return csvText([Object.keys(records.at(0) ?? { cell: 0 }), ...records.map(Object.values<Cell>)]).slice(1);
  }

  private valueAt(measure: Measure, index: number): number | undefined {
    return measured(measure, this.cells.get(index)?.figures ?? {}, this.referenceOf(index));
  }
}
