import { experimentSchema } from '../../shared/experimentSchema.ts';
import { parseWith } from '../../shared/parseWith.ts';
import { MEASURES } from '../analysis/experiments/measures.ts';
import { READY_MADE } from '../analysis/experiments/papers.ts';
import { Plan } from '../analysis/experiments/plan.ts';
import type { Desk, Handlers } from './desk.ts';

const CELLS_A_PAGE = 25;

const planOf = (description: unknown): Plan =>
  new Plan(parseWith(experimentSchema, description, 'the experiment'));

export function experimentHandlers(desk: Desk): Handlers<'experiments'> {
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
      const { experiments } = await desk.projectFor(experiment.name);
      const id = experiments.add(experiment);
      experiments.resume(id);
      return { id };
    },
    'experiments.resume': ({ id }) => (desk.project.experiments.resume(id), null),
    'experiments.stop': ({ id }) => desk.project.experiments.stop([id]).then(() => null),
    'experiments.active': () => desk.project.experiments.runningIds(),
    'experiments.get': ({ id }) => desk.project.experiments.reportOn(id),
    'experiments.cells'({ id, filter, page }) {
      const words = filter.toLowerCase().split(/\s+/);
      const rows = desk.project.experiments
        .resultsOf(id)
        .rows()
        .filter(({ auction, mechanism, state, seed }) =>
          words.every((word) => `${auction} ${mechanism} ${state} seed=${seed}`.toLowerCase().includes(word)),
        );
      return {
        count: rows.length,
        pageSize: CELLS_A_PAGE,
        rows: rows.slice(page * CELLS_A_PAGE, (page + 1) * CELLS_A_PAGE),
      };
    },
    'experiments.csv': ({ id }) => desk.project.experiments.resultsOf(id).tidyCsv(),
    'experiments.openCell'({ id, cell }) {
      const { project } = desk;
      const { auction, settings } = project.experiments.runOf(id, cell);
      const auctionId = project.adopt(auction);
      return { auctionId, runId: project.startRun(auctionId, settings).id };
    },
    async 'experiments.delete'({ id }) {
      const { experiments, store } = desk.project;
      await experiments.stop([id]);
      store.trash.catch(`Experiment “${store.experiments.get(id).experiment.name}”`, () =>
        store.experiments.delete(id),
      );
      return null;
    },
  };
}
