import { addScenario } from '../project/subjects.ts';
import { brokenScenarios } from '../scenarios/brokenScenarios.ts';
import { scenarioOnRun } from '../scenarios/scenarioOnRun.ts';
import { updateScenario } from '../scenarios/updateScenario.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function scenarioHandlers(workbench: Workbench): Handlers<'scenarios'> {
  return {
    'scenarios.create': ({ auctionId, scenario }) => ({
      scenarioId: addScenario(workbench.project.store, auctionId, scenario),
    }),
    'scenarios.createOnRun': (input) => scenarioOnRun(workbench.project, input),
    'scenarios.update': (input) => updateScenario(workbench.project.store, input),
    'scenarios.broken': () =>
      brokenScenarios(workbench.project.store).map(({ scenario, warnings }) => ({
        scenarioId: scenario.id,
        warnings,
      })),
    async 'scenarios.delete'({ scenarioId }) {
      const { project } = workbench;
      workbench.jobs.cancelAbout((id) => id === scenarioId);
      await project.cancelRuns((run) => run.auctionId === scenarioId, 0);
      const { scenarios, trash } = project.store;
      const name = scenarios.find(scenarioId)?.name;
      if (name !== undefined) trash.catch(`Scenario “${name}”`, () => scenarios.delete(scenarioId));
      return null;
    },
  };
}
