// Runs and experiments that have not ended, or that ended with nothing.
import { copyFileSync, readdirSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Engine } from '../../main/engine/engine.ts';
import { generateAuction } from '../../main/generators/generators.ts';
import { installationAt } from '../../main/hosts/installation.ts';
import { experimentHandlers } from '../../main/workbench/api/experimentHandlers.ts';
import { Project } from '../../main/workbench/project/project.ts';
import { exportReport } from '../../main/workbench/reports/reports.ts';
import { experimentSchema } from '../../shared/studies/experimentSchema.ts';
import { HARD_AUCTION } from '../support/hardAuction.ts';
import { ROOT, scratchFolder, startApp } from '../support/product.ts';
import { projectWith } from '../support/reports.ts';
import { LOCALS, textOf } from '../support/studies.ts';

const installation = installationAt(ROOT);
const engine = new Engine(installation.worker, { workers: 1 });
afterAll(() => engine.close());

const VCG = { mechanism: 'vcg', parameters: {}, seed: 1 };
const HARD_CELL = {
  auctions: [{ distribution: 'uniform', goods: 200, bids: 2000, parameters: { size: 5 } }],
  mechanisms: ['vcg'],
  seeds: 1,
};
const SMALL = experimentSchema.parse({
  auctions: [{ distribution: 'decay', goods: 5, bids: 10 }],
  mechanisms: ['vcg'],
  seeds: 12,
});

function open(file) {
  const project = new Project(file, installation, engine);
  onTestFinished(() => project.close());
  return project;
}

test('a run that is cancelled while it waits has no result, in its history, a comparison or a report', async () => {
  const { project, auctionId, run } = projectWith(LOCALS, engine);
  const { distribution, size, parameters } = HARD_AUCTION;
  const ahead = project.startRun(project.add(generateAuction(distribution, size, parameters, 1)), VCG);
  const { id } = project.startRun(auctionId, VCG);
  await project.cancelRuns((each) => each.id === id);
  await project.cancelRuns((each) => each === ahead, 0);
  expect(project.detailsOf(id)).toMatchObject({
    outcome: null,
    run: { state: 'cancelled', welfare: null, revenue: null },
  });
  const runIds = [await run('core'), id];
  const lack = `Run ${id} has no result: it was cancelled before it had found an allocation.`;
  expect(
    textOf(await project.studies.ask('ticket', { auctionId, runIds, question: { kind: 'compare' } })),
  ).toBe(lack);
  await expect(exportReport(project, { runIds: [id], format: 'html' })).rejects.toThrow(lack);
});

test('nor has one that an earlier version stored with a welfare of 0', async () => {
  const { project, auctionId, file, run } = projectWith(LOCALS, engine);
  const [empty, sold] = [await run('vcg'), await run('vcg', { changed: { status: 'cancelled' } })];
  const patch = '{"status":"cancelled","winners":[],"welfare":0,"objective":0}';
  new Sqlite(file)
    .exec(
      `UPDATE runs SET state = 'cancelled', welfare = 0, revenue = NULL,
      outcome = json_set(json_patch(outcome, '${patch}'), '$.bound', NULL, '$.revenue', NULL) WHERE id = ${empty}`,
    )
    .close();
  expect(project.runsOf(auctionId)).toMatchObject([
    { id: sold, welfare: 48 },
    { id: empty, welfare: null },
  ]);
  expect(project.detailsOf(empty).outcome).toBeNull();
});

test("another process's work is running elsewhere until it ends or that process does, and never in a copy", async () => {
  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  const file = scratch.file('shared.bidbench');
  const other = await startApp(scratch.file('home'), ['--browser', file]);
  onTestFinished(() => other.stop('SIGKILL'));
  const { auctionId } = await other.call('auctions.generate', HARD_AUCTION);
  const { runIds } = await other.call('runs.startAll', { auctionIds: [auctionId], runs: [VCG, VCG, VCG] });
  await other.call('experiments.start', { description: HARD_CELL });
  const states = (project) => [
    ...project
      .runsOf(auctionId)
      .map(({ state, elsewhere, error }) => error ?? state + (elsewhere ? ' elsewhere' : '')),
    ...project.experiments.list().map(({ running, elsewhere }) => ({ running, elsewhere })),
  ];
  const here = open(file);
  expect(states(here)).toEqual([...Array(3).fill('running elsewhere'), { running: true, elsewhere: true }]);
  expect(() => here.ensureFinished(runIds)).toThrow('has not finished');

  copyFileSync(file, scratch.file('mailed.bidbench'));
  expect(states(open(scratch.file('mailed.bidbench')))).toEqual([
    ...Array(3).fill('interrupted'),
    { running: false },
  ]);

  const trashed = here.store.trash.catch('Run', () => here.store.runs.delete(runIds[1]));
  for (const runId of runIds.slice(1)) await other.call('runs.cancel', { runId });
  here.store.trash.restore(trashed);
  expect(states(here).slice(0, 3)).toEqual(['cancelled', 'cancelled', 'running elsewhere']);

  await other.stop('SIGKILL');
  expect(states(here).slice(2)).toEqual(['interrupted', { running: false }]);
  expect(here.experiments.resultsOf(here.experiments.list()[0].id).versions).toHaveLength(1);
  expect(readdirSync(scratch.folder).sort()).toEqual(['home', 'mailed.bidbench', 'shared.bidbench']);
});

test('a renamed experiment is still the one that its description resumes and that its shards join', async () => {
  const [first, second, merged] = [0, 1, 2].map(() => projectWith(LOCALS, engine).project);
  for (const [index, { experiments }] of [first, second].entries())
    await experiments.resume(experiments.add(SMALL), { index: index + 1, count: 2 }).saved;
  const [{ id }] = first.experiments.list();
  const call = experimentHandlers({ project: first });
  expect(() => call['experiments.rename']({ id, name: ' ' })).toThrow('Give the experiment a name');
  await call['experiments.rename']({ id, name: 'Trial' });
  expect([SMALL, { ...SMALL, name: 'Trial' }].map((each) => first.experiments.add(each))).toEqual([id, id]);
  for (const { store } of [first, second]) merged.experiments.mergeFrom(store);
  expect(merged.experiments.list()).toEqual([{ id, name: 'Trial', cells: 12, finished: 12, running: false }]);
});

test('the filter of cells finds what their table shows', () => {
  const { project, store } = projectWith(LOCALS, engine);
  const id = project.experiments.add(SMALL);
  const results = [
    { state: 'done', figures: { objective: 1234.5, revenue: 70, seconds: 0.125 } },
    { state: 'time-limit', figures: { seconds: 60 } },
    { state: 'failed', error: 'It needs single-minded bidders', figures: {} },
  ];
  store.experiments.record(id, results.entries(), ['1.0.0']);
  const { 'experiments.cells': cellsOf } = experimentHandlers({ project });
  const cells = (filter) => cellsOf({ id, filter, page: 0 }).rows.map(({ cell }) => cell);
  const filters = [
    '1,234.50',
    '1234.5',
    '0.125',
    'Timed out',
    'time-limit',
    'single-minded',
    'Cell 2',
    'vcg seed=3',
    'seed 1',
  ];
  expect(cells('5x10')).toEqual([1, 2, 3]);
  expect(filters.map(cells)).toEqual([[1], [1], [1], [2], [2], [3], [2], [3], [1]]);
});
