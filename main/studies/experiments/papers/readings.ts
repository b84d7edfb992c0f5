// Reads a paper's figure from an experiment's cells.
import jStat from 'jstat';
import type { Value } from '../../../../shared/studies/experiment.ts';
import type { Measure } from '../../../../shared/studies/measure.ts';
import { findById } from '../../../../shared/parameters/parameters.ts';
import { MEASURES } from '../measures.ts';
import type { Results } from '../results.ts';
import { correlationOf, jackknifed, meanOf, peakOfTrend } from '../statistics.ts';
import type { Estimate } from '../statistics.ts';

/** Stands for the least or the greatest value that a factor has in this run, as the quick size has its own. */
export const [LEAST, MOST] = [Math.min, Math.max];

/** Picks rows of the experiment by their factors, and by `distribution` and `mechanism`. */
export type Rows = Readonly<Record<string, Value | typeof LEAST>>;

export interface Reading extends Pick<Measure, 'unit'> {
  readonly estimate?: Estimate;
}

export type Read = (results: Results) => Reading;

/** By seed. */
type Series = readonly (number | undefined)[];

interface Row {
  readonly problem: number;
  readonly treatment: number;
  readonly factors: Readonly<Partial<Record<string, Value>>>;
}

function rowsIn({ plan }: Results, wanted: Rows): Row[] {
  const all = plan.problems.flatMap((auctions, problem) =>
    plan.treatments.map(({ id, factors }, treatment): Row => ({
      problem,
      treatment,
      factors: { distribution: auctions.id, mechanism: id, ...auctions.factors, ...factors },
    })),
  );
  return Object.entries(wanted).reduce((rows, [key, value]) => {
    const own =
      typeof value === 'function' ? value(...rows.map(({ factors }) => Number(factors[key]))) : value;
    return rows.filter(({ factors }) => factors[key] === own);
  }, all);
}

/** The mean of the rows. A cell that timed out would bias it, so its seed is left out. */
function seriesOf(results: Results, id: string, rows: readonly Row[]): Series {
  const measure = findById(MEASURES, id, 'measure');
  const byRow = rows.map(({ problem, treatment }) => {
    const values = results.valuesOf(measure, problem, treatment);
    return results
      .indicesOf(problem, treatment)
      .map((index, seed) => (results.cells.get(index)?.state === 'done' ? values[seed] : undefined));
  });
  return results.plan.seeds.map((_, seed) => {
    const mean = byRow.reduce((total, values) => total + (values[seed] ?? NaN), 0) / rows.length;
    return Number.isNaN(mean) ? undefined : mean;
  });
}

/** For each seed that has them all, one figure from each series. */
function together(...series: Series[]): number[][] {
  return (series.at(0) ?? [])
    .map((_, seed) => series.map((values) => values[seed]))
    .filter((figures): figures is number[] => !figures.includes(undefined));
}

const picked = (results: Results, id: string, rows: Rows): Series =>
  seriesOf(results, id, rowsIn(results, rows));
const unitOf = (id: string): Measure['unit'] => findById(MEASURES, id, 'measure').unit;
const totalOf = (seeds: readonly number[][], series: number): number =>
  seeds.reduce((total, seed) => total + seed[series], 0);

export function mean(id: string, rows: Rows = {}): Read {
  return (results) => ({ unit: unitOf(id), estimate: meanOf(together(picked(results, id, rows)).flat()) });
}

const STATISTICS = {
  median: (values: number[]): number => jStat.median(values),
  greatest: (values: number[]): number => values.reduce((a, b) => Math.max(a, b)),
  least: (values: number[]): number => values.reduce((a, b) => Math.min(a, b)),
};

function statisticOf(kind: keyof typeof STATISTICS, values: number[]): Estimate | undefined {
  return values.length > 0 ? { count: values.length, mean: STATISTICS[kind](values) } : undefined;
}

/** It has no interval, as it describes the spread itself. */
export function statistic(kind: keyof typeof STATISTICS, id: string, rows: Rows): Read {
  return (results) => ({
    unit: unitOf(id),
    estimate: statisticOf(kind, together(picked(results, id, rows)).flat()),
  });
}

/** A measure in some rows. */
type Source = readonly [id: string, rows: Rows];

/** One total over another, on the same seeds. */
export function quotient(part: Source, whole: Source, unit: Measure['unit'] = 'ratio'): Read {
  return (results) => ({
    unit,
    estimate: jackknifed(
      together(picked(results, ...part), picked(results, ...whole)),
      (seeds) => totalOf(seeds, 0) / totalOf(seeds, 1),
    ),
  });
}

/** The same measure in two sets of rows. `base` gives only the factors in which it differs. */
export function relative(id: string, rows: Rows, base: Rows, unit?: Measure['unit']): Read {
  return quotient([id, rows], [id, { ...rows, ...base }], unit);
}

/** The greatest such ratio on one seed. */
export function worstRelative(id: string, rows: Rows, base: Rows): Read {
  return (results) => {
    const pairs = together(picked(results, id, rows), picked(results, id, { ...rows, ...base }));
    const ratios = pairs.map(([own, other]) => own / other).filter(Number.isFinite);
    return { unit: 'ratio', estimate: statisticOf('greatest', ratios) };
  };
}

export function correlation(first: string, second: string, rows: Rows): Read {
  return (results) => ({
    unit: 'number',
    estimate: jackknifed(together(picked(results, first, rows), picked(results, second, rows)), (seeds) =>
      correlationOf(seeds.map(([a, b]) => [a, b])),
    ),
  });
}

/** The value of a factor at which a cubic trend of the measure peaks, as in section 8.4 of Naim's thesis. */
export function bestValueOf(factor: string, id: string, rows: Rows, above = -Infinity): Read {
  const levelOf = ({ factors }: Row): number => Number(factors[factor]);
  return (results) => {
    const levels = Map.groupBy(
      rowsIn(results, rows).filter((row) => levelOf(row) > above),
      levelOf,
    );
    const xs = [...levels.keys()];
    const seeds = together(...Array.from(levels.values(), (own) => seriesOf(results, id, own)));
    return {
      unit: 'number',
      estimate: jackknifed(seeds, (some) =>
        peakOfTrend(
          xs,
          xs.map((_, level) => totalOf(some, level)),
        ),
      ),
    };
  };
}

/** The total of the rows `own`, or the greatest of any row, over the least of any row. */
export function overTheLeast(id: string, own?: Rows): Read {
  return (results) => {
    const all = rowsIn(results, {}).map((row) => seriesOf(results, id, [row]));
    const first = own ? [picked(results, id, own)] : [];
    const figureOf = (seeds: readonly number[][]): number => {
      const totals = seeds[0].map((_, series) => totalOf(seeds, series));
      return (own ? totals[0] : Math.max(...totals)) / Math.min(...totals);
    };
    return { unit: 'number', estimate: jackknifed(together(...first, ...all), figureOf) };
  };
}
