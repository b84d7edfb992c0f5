import { safeFileName } from '../../shared/project.ts';
import { writeReport } from '../formats/report/writeReport.ts';
import type { Desk, Handlers } from './desk.ts';
import { reportOn } from './reports.ts';
import { addScenario } from './subjects.ts';

export function studyHandlers(desk: Desk): Handlers<'studies' | 'scenarios' | 'reports'> {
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

    'studies.ask'({ ticket, ...request }) {
      desk.project.ensureFinished(request.runIds);
      return desk.project.studies.ask(ticket, request);
    },
    'studies.list': ({ auctionId }) => desk.project.studies.list(auctionId),
    'studies.get': ({ id }) => ({ id, document: desk.project.store.studies.documentOf(id) }),
    'studies.delete'({ id }) {
      const { studies, trash } = desk.project.store;
      trash.catch(`Analysis “${studies.documentOf(id).title}”`, () => studies.delete(id));
      return null;
    },

    async 'reports.export'({ runIds, format }) {
      const report = await reportOn(desk.project, runIds);
      return {
        fileName: `${safeFileName(report.title)}.${format}`,
        base64: (await writeReport(report, format)).toString('base64'),
      };
    },
  };
}
