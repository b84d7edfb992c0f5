import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { example, ROOT, scratchFolder, startApp } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

// As in a user's shell: on the system's Node, and without the settings that `npm run` hands down.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(config_(allow_scripts|local_prefix)|package_|lifecycle_)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
  // On an old Node the package fetches a newer one, and keeps it here.
  XDG_CACHE_HOME: scratch.file('cache'),
};
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** The working tree, committed to a repository of its own. */
function repository() {
  const folder = scratch.file('repository');
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && existsSync(path.join(ROOT, each))))
    cpSync(path.join(ROOT, file), path.join(folder, file));
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-m',
    'Snapshot',
  );
  return `git+file://${folder}`;
}

function tarball() {
  const copy = scratch.file('packed');
  // `npm pack` builds again, which must not pull dist from under the other tests.
  for (const entry of [
    'package.json',
    'package-lock.json',
    'LICENSE',
    'bin',
    'main',
    'renderer',
    'shared',
    'scripts',
    'migrations',
    'examples',
    'docs',
    'tsconfig.json',
  ]) {
    cpSync(path.join(ROOT, entry), path.join(copy, entry), { recursive: true });
  }
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  return path.join(copy, run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
}

const RULE = `
export default {
  id: 'halfway',
  name: 'Halfway from VCG to the bid',
  pay: (market) => Promise.all(market.winners.map(async ({ bidder, value }) =>
    value - (market.objective - (await market.without(bidder))) / 2)),
};`;

const SCRIPT = `
import { readAuction, run } from 'bidbench';
import halfway from './rule.mjs';
const auction = await readAuction('bids.csv');
for (const mechanism of ['core', './rule.js', halfway]) {
  const result = await run(auction, { mechanism, parameters: {}, seed: 1 });
  console.log(result.winners.map(({ payment }) => payment).join());
}`;

const TYPED_SCRIPT = `
import { ReadError, readAuction, run, why } from 'bidbench';
import type { CustomRule } from 'bidbench';
const rule: CustomRule = { id: 'free', name: 'Free', pay: (market) => market.winners.map(() => 0) };
const auction = await readAuction('bids.csv', { decimal: ',' });
export const revenue: number | null = (await run(auction, { mechanism: rule })).revenue;
export const explanation: string = (await why(auction, { bidder: 'Eastern' })).explanation;
export const linesOf = (error: ReadError): readonly string[] => error.problems;
// @ts-expect-error A seed is a number.
await run({ goods: [{ name: 'A' }], bidders: [] }, { seed: 'one' });`;

/** The library, a rule in a file and the type declarations, as a project that depends on Bidbench has them. */
function checkScripts(folder, bin) {
  const write = (name, text) => writeFileSync(path.join(folder, name), text);
  write(
    'bids.csv',
    'Bidder,Package,Price\nEastern,East,70\nWestern,West,60\nNational,East+West,100\nHarbour,East,50\n',
  );
  write('rule.js', RULE);
  write('rule.mjs', RULE);
  write('script.mjs', SCRIPT);
  expect(run(folder, 'node', 'script.mjs')).toBe('60,40\n60,45\n60,45\n');
  const result = JSON.parse(run(folder, bin, 'run', 'bids.csv', '-m', './rule.js', '--json'));
  expect(result).toMatchObject({ mechanism: 'halfway', revenue: 105 });

  write('typed.mts', TYPED_SCRIPT);
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts');
}

test.skipIf(process.platform === 'win32').each([
  ['tarball', tarball],
  ['git URL', repository],
])(
  'installed from a %s, it runs an auction, a script and a rule, and serves the application',
  async (_, source) => {
    const folder = scratch.file(`from-${source.name}`);
    mkdirSync(folder);
    writeFileSync(path.join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', '--prefer-offline', source());
    const bin = path.join(folder, 'node_modules/.bin/bidbench');
    expect(
      JSON.parse(
        run(folder, bin, 'run', example('1-vcg-outside-the-core'), '--json', '--project', 'p.bidbench'),
      ).revenue,
    ).toBe(90);

    expect(existsSync(path.join(folder, 'node_modules/bidbench/LICENSE'))).toBe(true);
    checkScripts(folder, bin);

    const app = await startApp(folder, ['--browser', path.join(folder, 'p.bidbench')], {
      command: [bin],
      env,
    });
    try {
      expect((await fetch(`${app.url}main.js`)).status).toBe(200);
      expect(await (await fetch(`${app.url}notices.txt`)).text()).toMatch(/^react \d[^]*^zod \d/m);
      expect((await app.call('app.catalogue')).examples.length).toBeGreaterThanOrEqual(6);
      expect((await app.call('runs.get', { runId: 1 })).outcome.revenue).toBe(90);
    } finally {
      await app.stop();
    }
  },
);
