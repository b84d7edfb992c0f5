import type { Desk, Handlers } from './desk.ts';
import { addScenario } from './subjects.ts';

export function scenarioHandlers(desk: Desk): Handlers<'scenarios'> {
  return {
    'scenarios.create': ({ auctionId, scenario }) => ({
      scenarioId: addScenario(desk.project.store, auctionId, scenario),
    }),
    'scenarios.update'({ scenarioId, scenario }) {
      desk.project.store.scenarios.update(scenarioId, scenario);
      return null;
    },
    async 'scenarios.delete'({ scenarioId }) {
      const { project } = desk;
      await project.cancelRuns((run) => run.auctionId === scenarioId, 0);
      const { scenarios, trash } = project.store;
      const name = scenarios.find(scenarioId)?.name;
      if (name !== undefined) trash.catch(`Scenario “${name}”`, () => scenarios.delete(scenarioId));
      return null;
    },
  };
}
