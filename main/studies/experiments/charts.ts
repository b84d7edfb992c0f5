// Every chart's figures are also in a table.
import type { Block, IntervalsBlock, LinesBlock } from '../../../shared/document/document.ts';
import { CHANGE_BIN, DECISION_CHANGES } from '../../../shared/outcome/effort.ts';
import type { Measure } from '../../../shared/studies/measure.ts';
import { MOMENTS } from './measures.ts';
import { labelOf } from './plan.ts';
import type { Level } from './plan.ts';
import { known } from './results.ts';
import type { Results } from './results.ts';
import { meanOf } from './statistics.ts';
import type { Estimate } from './statistics.ts';

interface Plotted {
  readonly panel: string;
  readonly line: Level;
  /** Left out where the line does not depend on it. */
  readonly x?: number;
  readonly estimate?: Estimate;
}

/** A chart has no more lines than there are colours. */
const MOST_LINES = 8;
const MOST_CHARTS = 48;
const MOST_INTERVALS = 30;

const without = ({ id, factors }: Level, keys: readonly string[]): Level => ({
  id,
  factors: Object.fromEntries(Object.entries(factors).filter(([key]) => !keys.includes(key))),
});
const unitOf = ({ unit }: Pick<Measure, 'unit'>): 'percent' | 'number' =>
  unit === 'ratio' || unit === 'share' ? 'percent' : 'number';
const spansDecades = (values: readonly number[]): boolean =>
  Math.min(...values) > 0 && Math.max(...values) >= 50 * Math.min(...values);

/** The factors that all the lines of their kind agree on. They say nothing in a key. */
function constantFactors(levels: readonly Level[], id: string): string[] {
  const own = levels.filter((level) => level.id === id);
  return Object.keys(own[0].factors).filter((key) =>
    own.every(({ factors }) => factors[key] === own[0].factors[key]),
  );
}

function linesOf(
  measure: Pick<Measure, 'name' | 'unit'>,
  axis: string,
  panel: string,
  all: readonly Plotted[],
): LinesBlock[] {
  const along = known(all.map(({ x }) => x));
  if (along.length === 0) return [];
  const levels = all.map(({ line }) => line);
  const constant = new Map(
    [...new Set(levels.map(({ id }) => id))].map((id) => [id, constantFactors(levels, id)]),
  );
  const lines = Map.groupBy(all, ({ line }) => labelOf(without(line, constant.get(line.id) ?? [])));
  const splitter = levels
    .flatMap((level) => Object.keys(without(level, constant.get(level.id) ?? []).factors))
    .at(0);
  if (lines.size > MOST_LINES && splitter !== undefined) {
    const parts = Map.groupBy(all, ({ line }) => line.factors[splitter] as string | number | undefined);
    return [...parts].flatMap(([value, part]) =>
      value === undefined
        ? []
        : linesOf(
            measure,
            axis,
            [panel, `${splitter}=${value}`].filter(Boolean).join(', '),
            [...part, ...(parts.get(undefined) ?? [])].map((point) => ({
              ...point,
              line: without(point.line, [splitter]),
            })),
          ),
    );
  }
  const series = Array.from(lines, ([name, own]) => {
    const placed = own
      .flatMap(({ x, estimate }) =>
        (x === undefined ? [Math.min(...along), Math.max(...along)] : [x]).map((at) => ({
          at,
          ...(estimate as Estimate),
        })),
      )
      .sort((a, b) => a.at - b.at);
    return {
      name,
      points: placed.map(({ at, mean }) => [at, mean] as const),
      intervals: placed.map(({ mean, interval }) => interval ?? ([mean, mean] as const)),
    };
  });
  const title = [measure.name, panel].filter(Boolean).join(': ');
  return [{ kind: 'lines', title, axis, unit: unitOf(measure), logarithmic: spansDecades(along), series }];
}

function panelsOf(
  measure: Pick<Measure, 'name' | 'unit'>,
  axis: string,
  all: readonly Plotted[],
): LinesBlock[] {
  const panels = Map.groupBy(
    all.filter(({ estimate }) => estimate),
    ({ panel }) => panel,
  );
  return [...panels].flatMap(([panel, own]) => linesOf(measure, axis, panels.size > 1 ? panel : '', own));
}

function eachPair<T>({ plan }: Results, make: (problem: number, treatment: number) => T[]): T[] {
  return plan.problems.flatMap((_, problem) =>
    plan.treatments.flatMap((_, treatment) => make(problem, treatment)),
  );
}

function alongFactor(results: Results, measure: Measure, key: string): Block[] {
  const { problems, treatments } = results.plan;
  // A distribution and a mechanism may both have the factor, and only one of them vary it.
  const ofProblems =
    new Set(known(problems.map(({ factors }) => factors[key]))).size > 1 ||
    !treatments.some(({ factors }) => Object.hasOwn(factors, key));
  /** A size that goes with the axis, such as five bids a bidder, makes no line of its own. */
  const rest = problems.map((problem) => {
    const alike = problems.filter(
      ({ id, factors }) => id === problem.id && factors[key] === problem.factors[key],
    );
    return ofProblems ? without(problem, constantFactors(alike, problem.id)) : problem;
  });
  const all = eachPair(results, (p, t): Plotted[] => {
    const [problem, treatment] = [problems[p], treatments[t]];
    const x = (ofProblems ? problem : treatment).factors[key] as number | undefined;
    const [panel, line] =
      ofProblems && treatments.length === 1 ? [treatment, rest[p]] : [rest[p], without(treatment, [key])];
    return [{ panel: labelOf(panel), line, x, estimate: results.estimateOf(measure, p, t) }];
  });
  return panelsOf(measure, key, all);
}

/** The cells' own curves, with a table each, as the means have no column for them. */
function alongCurves(results: Results, along: 'time' | 'step'): Block[] {
  const { problems, treatments } = results.plan;
  const all = eachPair(results, (p, t): Plotted[] => {
    const curveOf = (name: string, scaleOf: (index: number) => number | undefined): number[][] =>
      results.indicesOf(p, t).flatMap((index) => {
        const [curve, scale] = [results.cells.get(index)?.curves?.[name], scaleOf(index)];
        return curve && scale ? [curve.map((value) => value / scale)] : [];
      });
    const plotted = (curves: number[][], panel: string, line: Level, xOf: (k: number) => number): Plotted[] =>
      (curves.at(0) ?? []).map((_, k) => ({
        panel,
        line,
        x: xOf(k),
        estimate: meanOf(curves.map((curve) => curve[k])),
      }));
    if (along === 'time') {
      const curves = curveOf('objective', (index) => results.referenceOf(index).optimum);
      return plotted(curves, labelOf(problems[p]), treatments[t], (k) =>
        Number((MOMENTS[k] * problems[p].timeLimit).toPrecision(6)),
      );
    }
    return (['branchVariable', 'selectNode'] as const).flatMap((kind) =>
      plotted(
        curveOf(kind, () => 1),
        `${labelOf(problems[p])}, ${labelOf(treatments[t])}`,
        { id: DECISION_CHANGES[kind], factors: {} },
        (k) => k * CHANGE_BIN + 1,
      ),
    );
  });
  const charts =
    along === 'time'
      ? panelsOf({ name: 'Efficiency', unit: 'ratio' }, 'Seconds', all)
      : panelsOf({ name: 'Decision changes', unit: 'number' }, `First of ${CHANGE_BIN} steps`, all);
  return charts.flatMap((chart): Block[] => [
    chart,
    {
      kind: 'table',
      title: chart.title,
      head: [chart.axis, ...chart.series[0].points.map(([x]) => String(x))],
      textColumns: 1,
      rows: chart.series.map(({ name, points }) => [
        name,
        ...points.map(([, y]) => (along === 'time' ? `${(100 * y).toFixed(1)}%` : y.toFixed(1))),
      ]),
    },
  ]);
}

function intervalsOf(results: Results, measure: Measure): IntervalsBlock[] {
  const { problems, treatments } = results.plan;
  const byProblem = treatments.length === 1 && problems.length > 1;
  const all = eachPair(results, (p, t) => {
    const estimate = results.estimateOf(measure, p, t);
    const [panel, label] = (byProblem ? [treatments[t], problems[p]] : [problems[p], treatments[t]]).map(
      labelOf,
    );
    return estimate
      ? [
          {
            panel,
            label,
            mean: estimate.mean,
            interval: estimate.interval ?? ([estimate.mean, estimate.mean] as const),
          },
        ]
      : [];
  });
  const panels = Map.groupBy(all, ({ panel }) => panel);
  return [...panels]
    .filter(([, rows]) => rows.length <= MOST_INTERVALS)
    .map(([panel, rows]) => ({
      kind: 'intervals',
      title: panels.size > 1 ? `${measure.name}: ${panel}` : measure.name,
      unit: unitOf(measure),
      rows: rows.map(({ label, mean, interval }) => ({ label, mean, interval })),
    }));
}

export function chartsOf(results: Results): Block[] {
  const { plan } = results;
  const along = plan.experiment.along ?? (plan.experiment.untilLimit ? 'time' : plan.numericFactors().at(0));
  if (along === 'time' || along === 'step') return alongCurves(results, along);
  return plan.measures
    .flatMap((measure) =>
      along === undefined || along === 'none'
        ? intervalsOf(results, measure)
        : alongFactor(results, measure, along),
    )
    .slice(0, MOST_CHARTS);
}
