import type { Block, TableBlock } from '../../../shared/document/document.ts';
import type { Measure } from '../../../shared/studies/measure.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';
import { estimateHead, estimateNumbers, estimateText } from './estimateText.ts';
import { shortLabels } from './labels.ts';
import { MEASURES } from './measures.ts';
import { labelOf } from './plan.ts';
import { known } from './results.ts';
import type { Results } from './results.ts';
import { correlationOf, meanOf } from './statistics.ts';
import type { Estimate } from './statistics.ts';

type Pair = [number, number];

/** Gives a table the cells of its twin to export. */
function exportedAs(shown: TableBlock[], numbers: TableBlock[]): TableBlock[] {
  return shown.map((table, index) => ({ ...table, data: [numbers[index].head, ...numbers[index].rows] }));
}

function pairsOf(a: readonly (number | undefined)[], b: readonly (number | undefined)[]): Pair[] {
  return a.flatMap((first, seed): Pair[] => {
    const second = b[seed];
    return first === undefined || second === undefined ? [] : [[first, second]];
  });
}

/** A row for each problem and treatment that has a cell. A single problem goes unnamed. */
function tableOf(
  results: Results,
  title: string,
  head: readonly string[],
  cellsOf: (problem: number, treatment: number, ended: number) => Cell[] | undefined,
): TableBlock[] {
  const problems = shortLabels(results.plan.problems).labels;
  const treatments = shortLabels(results.plan.treatments).labels;
  const skipped = problems.length > 1 ? 0 : 1;
  const rows = problems.flatMap((problem, p) =>
    treatments.flatMap((treatment, t) => {
      const ended = results.indicesOf(p, t).filter((index) => results.cells.has(index)).length;
      const cells = ended > 0 ? cellsOf(p, t, ended) : undefined;
      return cells ? [[problem, treatment, ...cells].slice(skipped)] : [];
    }),
  );
  if (rows.length === 0) return [];
  return [
    {
      kind: 'table',
      title,
      head: ['Auctions', 'Mechanism', ...head].slice(skipped),
      rows,
      textColumns: 2 - skipped,
    },
  ];
}

export function meansTable(results: Results): Block[] {
  const { measures, problems } = results.plan;
  const title = problems.length > 1 ? 'Means' : `Means on ${labelOf(problems[0])}`;
  const countOf = (state: string, problem: number, treatment: number): number =>
    results.indicesOf(problem, treatment).filter((index) => results.cells.get(index)?.state === state).length;
  const shown = tableOf(
    results,
    title,
    [...measures.map(({ name }) => name), 'Cells'],
    (problem, treatment, ended) => {
      const mishaps = Object.entries({ 'time-limit': 'timed out', failed: 'failed' }).flatMap(
        ([state, words]) => {
          const count = countOf(state, problem, treatment);
          return count > 0 ? `${count} ${words}` : [];
        },
      );
      return [
        ...measures.map((measure) =>
          estimateText(results.estimateOf(measure, problem, treatment), measure, ended),
        ),
        mishaps.length > 0 ? `${ended} (${mishaps.join(', ')})` : String(ended),
      ];
    },
  );
  const numbers = tableOf(
    results,
    title,
    [...measures.flatMap(estimateHead), 'Cells', 'Timed out', 'Failed'],
    (problem, treatment, ended) => [
      ...measures.flatMap((measure) =>
        estimateNumbers(results.estimateOf(measure, problem, treatment), measure),
      ),
      ended,
      ...['time-limit', 'failed'].map((state) => countOf(state, problem, treatment)),
    ],
  );
  return exportedAs(shown, numbers);
}

/** Each against the first treatment, on the same auctions. */
export function pairedTables(results: Results): Block[] {
  const { measures, treatments } = results.plan;
  const paired = (measure: Measure, problem: number, treatment: number): Pair[] =>
    pairsOf(results.valuesOf(measure, problem, treatment), results.valuesOf(measure, problem, 0));
  const [first] = shortLabels(treatments).labels;
  const differencesAs = (
    head: string[],
    cellsOf: (estimate: Estimate | undefined, measure: Measure, ended: number) => Cell[],
  ): TableBlock[] =>
    tableOf(results, `Paired differences from ${first}`, head, (problem, treatment, ended) =>
      treatment === 0
        ? undefined
        : measures.flatMap((measure) =>
            cellsOf(meanOf(paired(measure, problem, treatment).map(([a, b]) => a - b)), measure, ended),
          ),
    );
  const differences = exportedAs(
    differencesAs(
      measures.map(({ name }) => name),
      (estimate, measure, ended) => [estimateText(estimate, measure, ended, true)],
    ),
    differencesAs(measures.flatMap(estimateHead), estimateNumbers),
  );
  const [time, iterations] = ['generationSeconds', 'iterations'].map(
    (id) => MEASURES.find((measure) => measure.id === id) as Measure,
  );
  if (!measures.includes(time)) return differences;
  const head = ['Relative time', 'At worst', 'Correlation with iterations'];
  const percent = (ratio: number): Cell => (Number.isFinite(ratio) ? `${(100 * ratio).toFixed(0)}%` : null);
  const relative = tableOf(results, `Constraint generation against ${first}`, head, (problem, treatment) => {
    const pairs = paired(time, problem, treatment);
    const [own, base] = [0, 1].map((side) => pairs.reduce((total, pair) => total + pair[side], 0));
    const [times, rounds] = [time, iterations].map((measure) =>
      results.valuesOf(measure, problem, treatment),
    );
    const worst = pairs.reduce((most, [a, b]) => Math.max(most, a / b), -Infinity);
    return [percent(own / base), percent(worst), correlationOf(pairsOf(times, rounds))?.toFixed(2) ?? null];
  });
  return [...relative, ...differences];
}

export function failuresTable(results: Results): Block[] {
  const errors = Map.groupBy(known([...results.cells.values()].map(({ error }) => error)), String);
  const rows = Array.from(errors, ([error, all]) => [error, wholeNumbers(all.length)]);
  return rows.length > 0
    ? [{ kind: 'table', title: 'Why cells failed', head: ['Reason', 'Cells'], rows, textColumns: 1 }]
    : [];
}
