import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/product.ts';

let scratch;
beforeEach(() => {
  scratch = scratchFolder();
  cpSync(path.join(ROOT, 'bin'), scratch.file('bin'), { recursive: true });
  mkdirSync(scratch.file('scripts'));
  for (const tool of ['mkdir', 'cp']) program(`first/${tool}`, `exec /bin/${tool} "$@"`);
});
afterEach(() => scratch.remove());

function program(file, script) {
  mkdirSync(path.dirname(scratch.file(file)), { recursive: true });
  writeFileSync(scratch.file(file), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

const node = (folder, version) => program(`${folder}/node`, `echo v${version}`);
const linked = () =>
  existsSync(scratch.file('node_modules/.bin/node')) && realpathSync(scratch.file('node_modules/.bin/node'));

function withMicromamba() {
  node('conda', '24.1.0');
  program(
    'first/micromamba',
    `[ "$1" = create ] || exit 0\nmkdir -p "$5" && cp -R '${scratch.file('conda')}' "$5/bin"`,
  );
}

/** As `npm start` does in a checkout, with only the programs of this test on the PATH. */
function prepare() {
  const PATH = ['node_modules/.bin', 'first', 'second'].map(scratch.file).join(':');
  return spawnSync(process.execPath, [scratch.file('bin/prepareNode.js')], {
    env: { PATH },
    encoding: 'utf8',
  });
}

describe.skipIf(process.platform === 'win32')('setting up a checkout', () => {
  test.each(['22.18.0', '23.6.0', '24.0.0'])(
    "uses the user's own Node %s, and fetches nothing",
    (version) => {
      node('first', version);
      withMicromamba();
      expect(prepare()).toMatchObject({ status: 0, stderr: '' });
      expect([linked(), existsSync(scratch.file('.runtime'))]).toEqual([false, false]);
    },
  );

  test.each(['20.20.2', '22.17.1', '23.5.0'])(
    'says that Node %s is too old, and takes a newer one from the PATH',
    (version) => {
      node('first', version);
      node('second', '24.0.0');
      expect(prepare().stderr).toMatch(new RegExp(`needs Node 22.18 or later.*this is Node ${version}`));
      expect(linked()).toBe(scratch.file('second/node'));
    },
  );

  test('fetches a Node once, outside node_modules, and stops using it when the user has a newer one', () => {
    node('first', '20.20.2');
    withMicromamba();
    expect(prepare().stderr).toContain('from conda-forge');
    const fetched = linked();
    expect(fetched).toContain(scratch.file('.runtime'));
    const { ino } = statSync(fetched);
    expect([prepare().stderr.includes('Fetching'), statSync(linked()).ino]).toEqual([false, ino]);
    node('first', '22.18.0');
    prepare();
    expect(linked()).toBe(false);
  });

  test('refuses an npm package with another hash, keeps nothing of it, and says what to install', () => {
    node('first', '20.20.2');
    program('first/npm', 'echo other > node.tgz');
    const { status, stderr } = prepare();
    expect([status, readdirSync(scratch.file('.runtime'))]).toEqual([1, []]);
    expect(stderr).toMatch(/does not have the expected hash[^]*Install Node 22.18 or later/);
  });
});
