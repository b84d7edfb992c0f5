import type { JobInput } from '../../shared/api/jobs.ts';
import { runJob } from '../api/jobs.ts';
import { fetchFile } from '../api/transfers.ts';
import { notify, perform } from '../app/notices.ts';
import { download } from '../components/downloads.ts';

/** Writes an auction or a report as a job, and then offers the file for saving. */
export async function exportFile<Kind extends 'export' | 'report' | 'answer'>(
  kind: Kind,
  input: JobInput<Kind>,
): Promise<void> {
  const { fileName, warnings, content } = await perform(async () => {
    const file = await runJob(kind, input);
    return { ...file, content: await fetchFile(file) };
  });
  download(fileName, content);
  if (warnings.length > 0) notify('warning', ...warnings);
}
