import type { JobInput } from '../../../shared/api/jobs.ts';
import type { ClockResult } from '../../../shared/clock/clock.ts';
import { TRUE_VALUES } from '../../../shared/clock/trueValues.ts';
import type { Document } from '../../../shared/document/document.ts';
import { resolveParameters } from '../../../shared/parameters/parameters.ts';
import { askWorld, typedQueries, worldDocument } from '../../engine/askWorld.ts';
import { runClock } from '../../engine/runClock.ts';
import type { Workbench } from '../workbench.ts';
import type { JobPlan } from './projectJobs.ts';

type ClockOfCell = ReturnType<Workbench['project']['experiments']['clockOf']>;

/** The experiment is looked up at once, so that a job for a deleted one is refused before it starts. */
function clockFinder(
  { project, rules }: Workbench,
  { id, cell }: JobInput<'clock'>,
): () => Promise<ClockOfCell> {
  const { mechanisms } = project.store.experiments.get(id).experiment;
  return async () =>
    project.experiments.clockOf(id, cell, await rules.withIds(mechanisms.map(({ mechanism }) => mechanism)));
}

export function clockJob(workbench: Workbench, input: JobInput<'clock'>): JobPlan<ClockResult> {
  const [{ engine }, findClock] = [workbench.project, clockFinder(workbench, input)];
  return {
    title: 'Replay the rounds',
    fleeting: true,
    async work({ signal, report }) {
      const { request, settings } = await findClock();
      return (await runClock(engine, request, settings, { signal, onProgress: report })).result;
    },
  };
}

export function valuesJob(workbench: Workbench, input: JobInput<'values'>): JobPlan<Document> {
  const [{ engine }, findClock] = [workbench.project, clockFinder(workbench, input)];
  const typed = resolveParameters(TRUE_VALUES, input.parameters);
  return {
    title: TRUE_VALUES.name,
    fleeting: true,
    async work({ signal }) {
      const { world, seed } = (await findClock()).request;
      const queries = typedQueries({ world, seed }, typed, ['package', 'prices']);
      return worldDocument(
        await askWorld(engine, { world, seed, ...queries, count: Number(typed.count) }, { signal }),
      );
    },
  };
}
