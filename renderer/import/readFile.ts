import type { JobOutput } from '../../shared/api/jobs.ts';
import type { PackedAuction } from '../../shared/auction/packedAuction.ts';
import type { ReadOptions } from '../../shared/input/importing.ts';
import { runJob } from '../api/jobs.ts';
import type { JobWatcher } from '../api/jobs.ts';
import { sendFile } from '../api/transfers.ts';

export interface FileToRead {
  readonly fileName: string;
  readonly content: Blob;
  /** The auction that the file has further bids for, without its own. */
  readonly into?: PackedAuction;
}

/** Takes a copy, so that what is imported is what was previewed even if the file is saved again meanwhile. */
export async function fileToRead(file: File): Promise<FileToRead> {
  const content = await new Response(file.stream()).blob().catch(() => {
    throw new Error(`${file.name}: it cannot be read`);
  });
  return { fileName: file.name, content };
}

export async function readFile<Kind extends 'preview' | 'import' | 'readBids'>(
  kind: Kind,
  { fileName, content, into }: FileToRead,
  options: ReadOptions,
  watcher: JobWatcher,
): Promise<JobOutput<Kind>> {
  const transferId = await sendFile(content, watcher.signal);
  return runJob<'preview' | 'import' | 'readBids'>(kind, { fileName, options, transferId, into }, watcher);
}
