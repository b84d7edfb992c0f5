import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

/** Makes a workbench load each library that is found only at run time, and so may be lost in packaging. */
export async function useEveryLibrary(call) {
  const { auctionId } = await call('auctions.openExample', { example: '1-vcg-outside-the-core' });
  const settings = { mechanism: 'core', parameters: { solver: 'highs' }, seed: 1 };
  const { runId } = await call('runs.start', { auctionId, ...settings });
  while ((await call('runs.active')).length > 0) await setTimeout(50);
  const { run, outcome } = await call('runs.get', { runId });
  assert.deepEqual([run.error, outcome?.revenue], [null, 90]);

  // So many rows that the workbook is compressed on a thread, from code that its library turns into text.
  const rows = Array.from({ length: 3000 }, (_, bid) => `Société ${bid},A,${bid + 1}\n`);
  const csv = Buffer.from(`Bidder,Package,Price\n${rows.join('')}`, 'latin1').toString('base64');
  const imported = await call('auctions.import', { fileName: 'Windows-1252.csv', base64: csv });
  const { base64 } = await call('auctions.export', { auctionId: imported.auctionId, format: 'xlsx' });
  const again = await call('auctions.import', { fileName: 'Again.xlsx', base64 });
  const { text } = await call('auctions.export', { auctionId: again.auctionId, format: 'csv' });
  assert.match(text, /Société 2999/);
}
