import { existsSync } from 'node:fs';
import { amountFormat } from '../../../shared/amounts.ts';
import type { Auction } from '../../../shared/auction.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome.ts';
import { headingOf, resolveParameters } from '../../../shared/parameters.ts';
import type { RunSettings } from '../../../shared/project.ts';
import type { Job } from '../../jobs/job.ts';
import { defaultWorkers, JobQueue } from '../../jobs/jobQueue.ts';
import { DEFAULT_MECHANISM, mechanismById } from '../../mechanisms/mechanisms.ts';
import { withFile } from '../../workbench/fileErrors.ts';
import type { Installation } from '../../workbench/installation.ts';
import { installationAt } from '../installation.ts';
import { print, printJson, tell, warn } from './terminal.ts';

export interface RunOptions {
  readonly mechanism?: string;
  readonly set?: ParameterValues;
  readonly seed: number;
  readonly workers?: number;
  readonly timeLimit?: number;
  readonly project?: string;
  readonly json?: boolean;
}

const REDRAW_MS = 150;
const CLEAR_LINE = '\r\x1b[K';

function progressLine({ progress: { phase, best, bound }, seconds }: Job): string {
  const format = amountFormat(2);
  const figures = [
    best === undefined ? '' : `best ${format(best)}`,
    bound === undefined ? '' : `bound ${format(bound)}`,
  ];
  return [phase, ...figures, `${seconds.toFixed(1)} s`]
    .filter(Boolean)
    .join(' · ')
    .slice(0, (process.stderr.columns || 80) - 1);
}

/** Shows progress on a terminal, and turns Ctrl+C into Cancel. */
async function watch(job: Job, outcome: Promise<Outcome>): Promise<Outcome> {
  const cancel = (): void => job.stop('cancelled');
  const redraw = process.stderr.isTTY
    ? setInterval(() => process.stderr.write(CLEAR_LINE + progressLine(job)), REDRAW_MS)
    : undefined;
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  try {
    return await outcome;
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
    clearInterval(redraw);
    if (redraw) process.stderr.write(CLEAR_LINE);
  }
}

async function runInProject(
  file: string,
  installation: Installation,
  jobs: JobQueue,
  auction: Auction,
  settings: RunSettings,
): Promise<Outcome> {
  // Loaded on demand, as a run without a project needs no SQLite.
  const { Project } = await import('../../workbench/project.ts');
  if (!existsSync(file)) Project.create(file, installation);
  const project = new Project(file, installation, jobs);
  try {
    const { id, job, saved } = withFile(file, () => project.startRun(project.adopt(auction), settings));
    const outcome = await watch(job, saved);
    tell(`Saved as run ${id} in ${file}.`);
    return outcome;
  } finally {
    await project.close();
  }
}

export async function run(root: string, file: string, options: RunOptions): Promise<void> {
  const { mechanism = DEFAULT_MECHANISM, seed, timeLimit } = options;
  const chosen = mechanismById(mechanism);
  const settings = {
    mechanism,
    seed,
    timeLimit,
    parameters: resolveParameters(chosen, options.set ?? {}),
  };
  const installation = installationAt(root);
  const jobs = new JobQueue(installation.worker, options.workers ?? defaultWorkers(), { mayBlock: true });
  try {
    const { readAuctionFile } = await import('../../workbench/auctionFiles.ts');
    const { auction, warnings } = await readAuctionFile(file);
    warn(warnings);
    if (chosen.family !== 'exact') {
      for (const guarantee of chosen.guarantees(auction, settings.parameters))
        tell(`${headingOf(guarantee)}. ${guarantee.reason}`);
    }
    const runAlone = (job: Job): Promise<Outcome> => watch(job, job.outcome);
    const outcome = await (options.project === undefined
      ? runAlone(jobs.submit({ ...settings, auction }))
      : runInProject(options.project, installation, jobs, auction, settings));
    if (outcome.status === 'cancelled') process.exitCode = 1;
    warn(outcome.warnings);
    if (options.json) printJson({ ...outcome, warnings: [...warnings, ...outcome.warnings] });
    else print((await import('./outcomeText.ts')).outcomeText(auction, outcome));
  } finally {
    jobs.close();
  }
}
