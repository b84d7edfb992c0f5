import { InputError } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import { shownDecimals } from '../../../shared/numbers/amounts.ts';
import { moneyIn } from '../../../shared/numbers/money.ts';
import { cellTexts } from '../../../shared/studies/experiment.ts';
import type { CellRow } from '../../../shared/studies/experiment.ts';
import { experimentSchema } from '../../../shared/studies/experimentSchema.ts';
import { textFilter } from '../../../shared/text/textFilter.ts';
import { MEASURES } from '../../studies/experiments/measures.ts';
import { READY_MADE } from '../../studies/experiments/papers.ts';
import { Plan } from '../../studies/experiments/plan.ts';
import type { Workbench, Handlers } from '../workbench.ts';

const CELLS_A_PAGE = 25;

const planOf = (description: unknown): Plan =>
  new Plan(parseWith(experimentSchema, description, 'the experiment'));

function cellsMatching(rows: readonly CellRow[], filter: string, decimals: number): CellRow[] {
  const [passes, { amount }] = [textFilter(filter), moneyIn('', decimals)];
  return rows.filter((row) =>
    passes([`cell ${row.cell}`, `seed ${row.seed}`, row.state, ...cellTexts(row, amount)]),
  );
}

export function experimentHandlers(workbench: Workbench): Handlers<'experiments'> {
  return {
    'experiments.catalogue': () => ({
      readyMade: READY_MADE,
      measures: MEASURES.map(({ id, name }) => ({ id, name })),
    }),
    'experiments.plan'({ description }) {
      const { experiment, size } = planOf(description);
      return { experiment, cells: size };
    },
    async 'experiments.start'({ description }) {
      const { experiment } = planOf(description);
      const { experiments } = await workbench.projectFor(experiment.name);
      const id = experiments.add(experiment);
      experiments.resume(id);
      return { id };
    },
    'experiments.resume': ({ id }) => (workbench.project.experiments.resume(id), null),
    'experiments.stop': ({ id }) => workbench.project.experiments.stop([id]).then(() => null),
    'experiments.active': () => workbench.project.experiments.runningIds(),
    'experiments.list': () => workbench.project.experiments.list(),
    'experiments.rename'({ id, name }) {
      if (name.trim() === '') throw new InputError('Give the experiment a name.');
      workbench.project.store.experiments.rename(id, name);
      return null;
    },
    'experiments.get': ({ id }) => workbench.project.experiments.reportOn(id),
    'experiments.cells'({ id, filter, page }) {
      const { experiments, store } = workbench.project;
      const all = experiments.resultsOf(id).rows();
      const decimals = store.settings().decimals ?? shownDecimals(all.map(({ objective }) => objective ?? 0));
      const rows = filter.trim() === '' ? all : cellsMatching(all, filter, decimals);
      return {
        decimals,
        count: rows.length,
        pageSize: CELLS_A_PAGE,
        rows: rows.slice(page * CELLS_A_PAGE, (page + 1) * CELLS_A_PAGE),
      };
    },
    'experiments.csv': ({ id }) => workbench.project.experiments.resultsOf(id).tidyCsv(),
    'experiments.openCell'({ id, cell }) {
      const { project } = workbench;
      const { auction, settings } = project.experiments.runOf(id, cell);
      const auctionId = project.adopt(auction);
      return { auctionId, runId: project.startRun(auctionId, settings).id };
    },
    async 'experiments.delete'({ id }) {
      const { experiments, store } = workbench.project;
      await experiments.stop([id]);
      store.trash.catch(`Experiment “${store.experiments.get(id).experiment.name}”`, () =>
        store.experiments.delete(id),
      );
      return null;
    },
  };
}
