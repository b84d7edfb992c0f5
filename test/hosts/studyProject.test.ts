// Scenarios and studies as a project keeps them, from the command line and the application.
import { writeFileSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { bidbench, example, scratchFolder, startApp } from '../support/product.ts';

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
