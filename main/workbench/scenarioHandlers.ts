import type { Desk, Handlers } from './desk.ts';
import { brokenScenarios } from './scenarios/brokenScenarios.ts';
import { scenarioOnRun } from './scenarios/scenarioOnRun.ts';
import { updateScenario } from './scenarios/updateScenario.ts';
import { addScenario } from './subjects.ts';

export function scenarioHandlers(desk: Desk): Handlers<'scenarios'> {
  return {
    'scenarios.create': ({ auctionId, scenario }) => ({
      scenarioId: addScenario(desk.project.store, auctionId, scenario),
    }),
    'scenarios.createOnRun': (input) => scenarioOnRun(desk.project, input),
    'scenarios.update': (input) => updateScenario(desk.project.store, input),
    'scenarios.broken': () =>
      brokenScenarios(desk.project.store).map(({ scenario, warnings }) => ({
        scenarioId: scenario.id,
        warnings,
      })),
    async 'scenarios.delete'({ scenarioId }) {
      const { project } = desk;
      desk.jobs.cancelAbout((id) => id === scenarioId);
      await project.cancelRuns((run) => run.auctionId === scenarioId, 0);
      const { scenarios, trash } = project.store;
      const name = scenarios.find(scenarioId)?.name;
      if (name !== undefined) trash.catch(`Scenario “${name}”`, () => scenarios.delete(scenarioId));
      return null;
    },
  };
}
