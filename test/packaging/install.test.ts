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
    'tsconfig.json',
  ]) {
    cpSync(path.join(ROOT, entry), path.join(copy, entry), { recursive: true });
  }
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));
  return path.join(copy, run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
}

test.skipIf(process.platform === 'win32').each([
  ['tarball', tarball],
  ['git URL', repository],
])('installed from a %s, it runs an auction and serves the application', async (_, source) => {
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
});
