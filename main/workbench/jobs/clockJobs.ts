import type { JobInput } from '../../../shared/api/jobs.ts';
import type { ClockResult } from '../../../shared/clock/clock.ts';
import { runClock } from '../../engine/runClock.ts';
import { Workbench } from '../workbench.ts';
import type { JobPlan } from './projectJobs.ts';

export function clockJob(
  { project, rules }: Workbench,
  { id, cell }: JobInput<'clock'>,
): JobPlan<ClockResult> {
  const { mechanisms } = project.store.experiments.get(id).experiment;
  return {
    title: 'Replay the rounds',
    fleeting: true,
    async work({ signal, report }) {
      const { request, settings } = project.experiments.clockOf(
        id,
        cell,
        await rules.withIds(mechanisms.map(({ mechanism }) => mechanism)),
      );
      return (await runClock(project.engine, request, settings, { signal, onProgress: report })).result;
    },
  };
}
