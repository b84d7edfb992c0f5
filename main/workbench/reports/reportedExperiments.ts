import type { Cell } from '../../../shared/text/csvText.ts';
import { counted, listed, wholeNumbers } from '../../../shared/text/wording.ts';
import type { ReportedExperiment } from '../../formats/report/contents.ts';
import { recordsTable } from '../../formats/report/dataTable.ts';
import type { DataTable } from '../../formats/report/dataTable.ts';
import { labelOf } from '../../studies/experiments/plan.ts';
import type { Results } from '../../studies/experiments/results.ts';
import { summaryOf } from '../../studies/experiments/summary.ts';
import { experimentMarks } from '../experiments/experimentMarks.ts';
import type { Project } from '../project/project.ts';

/** How many auctions or mechanisms the opening sentence names. The tables have them all. */
const MOST_NAMED = 12;

/** Every experiment, but for those that run only on other auctions of the project than these. */
export function experimentsBeside({ store }: Project, subjectIds: readonly string[]): string[] {
  const others = new Set(
    store.auctions.list().flatMap(({ id, name }) => (subjectIds.includes(id) ? [] : name)),
  );
  return store.experiments
    .list()
    .map(({ id }) => id)
    .filter((id) =>
      store.experiments
        .get(id)
        .experiment.auctions.some((entry) => !('auction' in entry && others.has(entry.auction))),
    );
}

function meansTable(results: Results): DataTable {
  const { problems, treatments, measures } = results.plan;
  const rows = problems.flatMap((problem, p) =>
    treatments.flatMap((treatment, t) =>
      measures.flatMap((measure): Cell[][] => {
        const estimate = results.estimateOf(measure, p, t);
        if (!estimate) return [];
        const { mean, count, interval = [null, null] } = estimate;
        return [[labelOf(problem), labelOf(treatment), measure.name, mean, ...interval, count]];
      }),
    ),
  );
  return {
    name: 'Means',
    head: ['Auctions', 'Mechanism', 'Measure', 'Mean', '95% from', '95% to', 'Cells'],
    rows,
  };
}

export function reportedExperiment(project: Project, id: string): ReportedExperiment {
  const results = project.experiments.resultsOf(id);
  const { problems, treatments, seeds, size, isOnGames, experiment } = results.plan;
  const [summary, marks] = [summaryOf(results), experimentMarks(project.store, id)];
  const [mechanisms, auctions] = [treatments, problems].map((levels) =>
    listed(levels.map(labelOf), '; ', MOST_NAMED),
  );
  const preface = [
    isOnGames
      ? `This experiment finds an equilibrium of each game under each mechanism, with ${counted(seeds.length, 'seed')}. One such search is a cell.`
      : `This experiment runs each ${results.plan.isOnClocks ? 'design on each world' : 'mechanism on each auction'}, with ${counted(seeds.length, 'seed')}. One such run is a cell.`,
    `The time limit of a cell is ${listed([...new Set(problems.map(({ timeLimit }) => String(timeLimit)))], ' or ')} s${experiment.untilLimit ? ', and anytime searches use all of it' : ''}.`,
    `Mechanisms: ${mechanisms}.`,
    `${isOnGames ? 'Games' : 'Auctions'}: ${auctions}.`,
    ...marks.preface,
  ];
  const unsettled = [...results.cells.values()].filter(
    ({ equilibrium }) => equilibrium && equilibrium.status !== 'converged',
  );
  const caveats = [
    ...marks.caveats,
    ...(unsettled.length > 0
      ? [`The target for ε was not reached in ${counted(unsettled.length, 'cell')}.`]
      : []),
    ...(results.finished < size
      ? [`Unfinished, with ${wholeNumbers(results.finished)} of its ${counted(size, 'cell')} ended.`]
      : []),
  ];
  return {
    document: { ...summary, title: `Experiment: ${summary.title}`, preface, caveats },
    stale: marks.stale,
    tables: () => [meansTable(results), recordsTable('Cells', results.records())],
  };
}
