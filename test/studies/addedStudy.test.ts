// Builds Bidbench with one more study, and uses that study everywhere.
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { example, ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);
const built = (name) => createRequire(import.meta.url)(scratch.file(`dist/${name}.cjs`));
const LOCALS = example('1-vcg-outside-the-core');

const oneMoreLine = {
  name: 'one-more-line',
  setup: (bundler) =>
    bundler.onLoad({ filter: /main.studies.studies\.ts$/ }, ({ path: file }) => ({
      loader: 'ts',
      contents: `import { madeUpStudy } from '../../test/support/madeUpStudy.ts';
        ${readFileSync(file, 'utf8').replace('STUDIES = [', 'STUDIES = [madeUpStudy,')}`,
    })),
};

beforeAll(async () => {
  for (const folder of ['node_modules', 'migrations', 'examples'])
    symlinkSync(path.join(ROOT, folder), scratch.file(folder), 'junction');
  await build({
    absWorkingDir: ROOT,
    entryPoints: {
      cli: 'main/hosts/cli/main.ts',
      library: 'main/hosts/library/library.ts',
      worker: 'main/engine/worker.ts',
      jobWorker: 'main/workbench/jobs/jobWorker.ts',
      api: 'main/workbench/api/workbenchApi.ts',
      installation: 'main/hosts/installation.ts',
    },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['electron', 'better-sqlite3', 'highs', 'open', 'yauzl'],
    define: { 'import.meta.dirname': '__dirname' },
    outdir: scratch.file('dist'),
    outExtension: { '.js': '.cjs' },
    plugins: [oneMoreLine],
  });
}, 60_000);

const command = (args, env) =>
  spawnSync(process.execPath, [scratch.file('dist/cli.cjs'), ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });

test('it has a command, whose option is checked', () => {
  expect(JSON.parse(command(['big-payers', LOCALS, '--least', '45', '--json']).stdout).payers).toEqual([
    'Eastern',
  ]);
  expect(command(['big-payers', LOCALS, '--least', 'much'])).toMatchObject({ status: 2 });
});

test('it has a call in the library', async () => {
  const { readAuction, study } = built('library');
  const answer = await study('big-payers', await readAuction(LOCALS), { mechanism: 'vcg', least: 25 });
  expect(answer).toMatchObject({
    payers: ['Eastern'],
    explanation: expect.stringContaining('paid 25.00 or more'),
  });
});

test("it has a form and a place in projects and reports, and an older version's answer is worked out again", async () => {
  const project = scratch.file('Project.bidbench');
  expect(
    command(['big-payers', LOCALS, '--project', project], { MADE_UP_VERSION: '2' }).stderr,
  ).not.toContain('error');
  command(['report', project, '-o', scratch.file('report.html')]);
  expect(readFileSync(scratch.file('report.html'), 'utf8')).toContain('Eastern and Western paid');

  const places = { projects: scratch.folder, preferences: scratch.file('preferences.json') };
  const api = built('api').createWorkbenchApi({
    installation: built('installation').installationAt(scratch.folder),
    places,
  });
  try {
    const { studies } = await api.call('app.catalogue', {});
    expect(studies[0]).toMatchObject({ label: 'Who pays much?', fields: [{ key: 'least' }] });
    await api.call('project.open', { path: project });
    const [{ id: auctionId }] = (await api.call('app.state', {})).project.auctions;
    expect(await api.call('studies.list', { auctionId })).toMatchObject([
      { kind: 'big-payers', outdated: true },
    ]);
    await api.call('studies.ask', { ticket: 't', auctionId, runIds: [1], question: { kind: 'big-payers' } });
    await vi.waitUntil(async () =>
      (await api.call('studies.list', { auctionId })).some(({ outdated }) => !outdated),
    );
  } finally {
    await api.close();
  }
});
