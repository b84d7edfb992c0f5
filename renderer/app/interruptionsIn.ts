import { interruptions } from '../../shared/project/project.ts';
import { callAbout } from '../api/call.ts';

/** What closing the project at this path would stop, as sentences. */
export async function interruptionsIn(project: string): Promise<string[]> {
  const [runs, experiments, jobs] = await Promise.all([
    callAbout(project, 'runs.active', {}),
    callAbout(project, 'experiments.active', {}),
    callAbout(project, 'jobs.list', {}),
  ]);
  return interruptions({
    runs: runs.length,
    experiments: experiments.length,
    jobs: jobs.map(({ title }) => title),
  });
}
