import { gameFromAuction } from '../../../shared/game/gameFromAuction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import { shownDecimals } from '../../../shared/numbers/amounts.ts';
import { moneyIn } from '../../../shared/numbers/money.ts';
import type { UserRule } from '../../../shared/parameters/userRule.ts';
import { cellTexts } from '../../../shared/studies/experiment.ts';
import type { CellRow, Experiment } from '../../../shared/studies/experiment.ts';
import { experimentSchema } from '../../../shared/studies/experimentSchema.ts';
import { textFilter } from '../../../shared/text/textFilter.ts';
import { withChosenRules } from '../../engine/rules/chosenRules.ts';
import { MEASURES } from '../../studies/experiments/measures.ts';
import { READY_MADE } from '../../studies/experiments/papers/papers.ts';
import { Plan } from '../../studies/experiments/plan.ts';
import { resolve } from '../project/subjects.ts';
import type { Handlers, Workbench } from '../workbench.ts';

const CELLS_A_PAGE = 25;

function cellsMatching(rows: readonly CellRow[], filter: string, decimals: number): CellRow[] {
  const [passes, { amount }] = [textFilter(filter), moneyIn('', decimals)];
  return rows.filter((row) =>
    passes([`cell ${row.cell}`, `seed ${row.seed}`, row.state, ...cellTexts(row, amount)]),
  );
}

export function experimentHandlers(workbench: Workbench): Handlers<'experiments'> {
  const rulesOf = ({ mechanisms }: Experiment): Promise<UserRule[]> =>
    workbench.rules.withIds(mechanisms.map(({ mechanism }) => mechanism));

  async function planOf(description: unknown): Promise<{ plan: Plan; rules: UserRule[] }> {
    const described = parseWith(experimentSchema, description, 'the experiment');
    const rules = await rulesOf(described);
    return { plan: new Plan(withChosenRules(described, rules)), rules };
  }

  return {
    'experiments.catalogue': () => ({
      readyMade: READY_MADE,
      measures: MEASURES.map(({ id, name }) => ({ id, name })),
    }),
    async 'experiments.plan'({ description }) {
      const { experiment, size } = (await planOf(description)).plan;
      return { experiment, cells: size };
    },
    'experiments.gameFrom': ({ auctionId, spread }) =>
      gameFromAuction(resolve(workbench.project.store, auctionId).auction, spread),
    async 'experiments.start'({ description }) {
      const { plan, rules } = await planOf(description);
      const { experiment } = plan;
      const { experiments } = await workbench.projectFor(experiment.name);
      const id = experiments.add(experiment);
      experiments.resume(id, { rules });
      return { id };
    },
    async 'experiments.resume'({ id }) {
      const { experiments, store } = workbench.project;
      experiments.resume(id, { rules: await rulesOf(store.experiments.get(id).experiment) });
      return null;
    },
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
    async 'experiments.openCell'({ id, cell }) {
      const { project } = workbench;
      const rules = await rulesOf(project.store.experiments.get(id).experiment);
      const { auction, settings } = await project.experiments.runOf(id, cell, rules);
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
