// Scenarios and studies as a project keeps them, from the command line and the application.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { json as jsonOf } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { bidbench, BIN, example, scratchFolder, startApp } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);
const AUCTION = example('1-vcg-outside-the-core');

function json(...args) {
  const { status, stdout, stderr } = bidbench([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
function scenarioFile(name, ...changes) {
  writeFileSync(scratch.file('scenario.json'), JSON.stringify({ name, changes }));
  return scratch.file('scenario.json');
}
async function open(file) {
  const app = await startApp(scratch.folder, [file, '--browser']);
  onTestFinished(() => app.stop());
  return { call: app.call, ...(await app.call('app.state')).project };
}

test('a scenario file is saved once for each version of it', async () => {
  const project = scratch.file('versions.bidbench');
  const why = (file) => json('why', AUCTION, 'Western', '--scenario', file, '--project', project);
  for (const factor of [2, 3, 3]) why(scenarioFile('Boom', { kind: 'scale-prices', factor }));
  why(scenarioFile('Same'));
  expect((await open(project)).scenarios.map(({ name }) => name)).toEqual(['Boom', 'Boom 2', 'Same']);
});

test('a sweep or an audit of a scenario takes the settings that a run of it would', async () => {
  const away = ['--without', 'National', '--set', 'bidderWeights=National: 2, Eastern: 3'];
  expect(json('audit', AUCTION, ...away).searched.bidders).toBe(4);

  const project = scratch.file('grid.bidbench');
  const boom = ['-m', 'monotone', '--scenario', scenarioFile('Boom', { kind: 'scale-prices', factor: 3.1 })];
  const { revenue, parameters } = json('run', AUCTION, ...boom, '--project', project);
  expect(parameters.maxValue).toBe(100);
  expect(json('sweep', AUCTION, 'reserve', '--from', 0, '--to', 1, ...boom).points[0].revenue).toBe(revenue);
  const { call, scenarios } = await open(project);
  const settings = { mechanism: 'monotone', parameters: {}, seed: 1 };
  const { document } = await call('studies.ask', {
    ticket: 'a',
    auctionId: scenarios[0].id,
    runIds: [],
    question: { kind: 'sweep', settings, quantity: { kind: 'reserve' }, from: 0, to: 1, points: 2 },
  });
  expect(document.blocks.at(-1).rows[0][2]).toBe(revenue);
});

test('a kept comparison tells its runs apart, by their present names and their settings', async () => {
  const project = scratch.file('names.bidbench');
  const file = scenarioFile('Slump', { kind: 'scale-prices', factor: 0.0001 });
  json('compare', AUCTION, '-m', 'core', '-m', 'core:distance=l1', '--scenario', file, '--project', project);
  const { call, auctions, scenarios } = await open(project);
  const [{ id: scenarioId, changes }] = scenarios;
  await call('runs.annotate', { runId: 2, label: 'Draft', note: '' });
  await call('scenarios.update', { scenarioId, scenario: { name: 'Bust', changes } });
  const { id, document } = await call('studies.ask', {
    ticket: 'a',
    auctionId: auctions[0].id,
    runIds: [1, 2, 3, 4],
    question: { kind: 'compare' },
  });
  expect([id, document.decimals]).toEqual([1, 4]);
  const [{ head, rows }] = document.blocks;
  expect([head, rows[0]]).toEqual([
    ['Figure', 'Run 1: Core', 'Run 2: Core, Draft', 'Run 3: Core, Bust', 'Run 4: Core, Bust'],
    ['Settings that differ', 'distance=l2', 'distance=l1', 'distance=l2', 'distance=l1'],
  ]);
});

test.skipIf(process.platform === 'win32')(
  'a time limit or Ctrl+C ends the core checks with what they have, which is not kept',
  async () => {
    const [file, project] = ['hard.cats', 'hard.bidbench'].map(scratch.file);
    bidbench(['generate', 'uniform', '--goods', 200, '--bids', 2000, '--set', 'size=5', '-o', file]);
    const child = spawn(process.execPath, [
      BIN,
      'compare',
      file,
      '-m',
      'greedy',
      '-m',
      'vcg',
      '--project',
      project,
      '--json',
    ]);
    const ended = Promise.all([jsonOf(child.stdout), once(child, 'exit')]);
    await vi.waitUntil(() => existsSync(project), { timeout: 60_000 });
    await setTimeout(2500);
    child.kill('SIGINT');
    const interrupted = Date.now();
    expect(await ended).toMatchObject([
      { runs: [{ mechanism: 'greedy' }, { status: 'cancelled' }] },
      [1, null],
    ]);
    expect(Date.now() - interrupted).toBeLessThan(8000);

    expect(json('in-core', file, '-m', 'greedy', '--time-limit', 2, '--project', project)).toMatchObject({
      inCore: false,
      blocking: { proved: false },
    });
    const { call, auctions } = await open(project);
    expect(await call('studies.list', { auctionId: auctions[0].id })).toEqual([]);
  },
);

test('studies go with their run, scenario or auction', async () => {
  const project = scratch.file('deleted.bidbench');
  const away = ['--without', 'National', '--project', project];
  json('why', AUCTION, 'Eastern', '--project', project);
  json('compare', AUCTION, '-m', 'vcg', ...away);
  json('quote', AUCTION, '--goods', 'East', '--project', project);
  json('quote', AUCTION, '--goods', 'East', ...away);
  const { call, auctions, scenarios } = await open(project);
  const auctionId = auctions[0].id;
  const kept = async () => (await call('studies.list', { auctionId })).map(({ kind }) => kind);
  expect(await kept()).toEqual(['quote', 'compare', 'why']);
  await call('runs.delete', { runId: 1 });
  expect(await kept()).toEqual(['quote', 'compare']);
  await call('scenarios.delete', { scenarioId: scenarios[0].id });
  expect(await kept()).toEqual(['quote']);
  await expect(call('studies.get', { id: 4 })).rejects.toThrow('no longer has');
  await call('auctions.delete', { auctionId });
  await expect(call('studies.get', { id: 3 })).rejects.toThrow('no longer has');
});
