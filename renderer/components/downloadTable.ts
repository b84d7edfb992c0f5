import { safeFileName } from '../../shared/project/project.ts';
import { csvText } from '../../shared/text/csvText.ts';
import { runJob } from '../api/jobs.ts';
import { fetchFile, sendFile } from '../api/transfers.ts';
import { download } from './downloads.ts';
import type { Table } from './downloads.ts';

const ROWS_AT_ONCE = 2000;

/** A table whose rows may be worked out as they are needed. The first row is the header. */
export type Rows = Iterable<Table[number]>;

/** Writes some rows at a time, and lets the page answer its user in between. */
async function written(rows: Rows, write: (some: Table, isFirst: boolean) => string): Promise<Blob> {
  const rest = rows[Symbol.iterator]();
  const parts: Blob[] = [];
  for (;;) {
    const some: Table[number][] = [];
    for (let next; some.length < ROWS_AT_ONCE && !(next = rest.next()).done;) some.push(next.value);
    if (some.length === 0) return new Blob(parts);
    parts.push(new Blob([write(some, parts.length === 0)]));
    // Unlike a timer, this is not slowed down in a hidden tab.
    await new Blob().text();
  }
}

/** CSV needs no workbench, so it can still rescue a table once that has stopped answering. */
function csvOf(rows: Rows): Promise<Blob> {
  return written(rows, (some, isFirst) => csvText(some).slice(isFirst ? 0 : '\uFEFF'.length));
}

async function workbookOf(rows: Rows, fileName: string): Promise<Blob> {
  const lines = await written(rows, (some) => `${JSON.stringify(some)}\n`);
  return fetchFile(await runJob('table', { fileName, transferId: await sendFile(lines) }));
}

export async function downloadTable(name: string, rows: Rows, format: 'csv' | 'xlsx'): Promise<void> {
  const fileName = `${safeFileName(name)}.${format}`;
  download(fileName, await (format === 'csv' ? csvOf(rows) : workbookOf(rows, fileName)));
}
