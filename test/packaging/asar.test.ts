import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { extractAll, listPackage } from '@electron/asar';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { fakeElectron } from '../support/fakeElectron.ts';
import { ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

/** What electron-builder looks for in Electron's binary: a marker, a version, a count, and a byte for each fuse. */
const FUSE_MARKER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';
const [RUN_AS_NODE, ONLY_LOAD_FROM_ASAR, WASM_TRAP_HANDLERS] = [0, 5, 8];

describe.skipIf(process.platform !== 'linux')(
  'the package that electron-builder makes around a stand-in for Electron',
  () => {
    const unpacked = scratch.file(`out/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`);
    const asar = path.join(unpacked, 'resources/app.asar');
    const sqlite = `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`;

    beforeAll(() => {
      mkdirSync(scratch.file('electron/resources'), { recursive: true });
      writeFileSync(scratch.file('electron/electron'), `${FUSE_MARKER}101100011`);
      const options = [
        `-c.electronDist=${scratch.file('electron')}`,
        `-c.directories.output=${scratch.file('out')}`,
      ];
      execFileSync(path.join(ROOT, 'node_modules/.bin/electron-builder'), ['--linux', '--dir', ...options], {
        cwd: ROOT,
      });
    });

    test('holds what the application loads, and neither a second Node nor the sources', () => {
      const files = listPackage(asar, { isPack: false }).map((file) => file.slice(1));
      const needed = [
        'dist/electron.cjs',
        'dist/preload.cjs',
        'dist/worker.cjs',
        'dist/renderer/index.html',
        'migrations/001-projects.sql',
        'node_modules/highs/build/highs.wasm',
        sqlite,
      ];
      expect(files).toEqual(expect.arrayContaining(needed));
      expect(
        files.filter((file) =>
          /^(main|test|node_modules\/(node|react|better-sqlite3\/deps))(\/|$)/.test(file),
        ),
      ).toEqual([]);
      expect(existsSync(path.join(`${asar}.unpacked`, sqlite))).toBe(true);
    });

    test('has its fuses set', () => {
      const fuses = readFileSync(path.join(unpacked, 'bidbench'), 'latin1').slice(FUSE_MARKER.length);
      expect([fuses[RUN_AS_NODE], fuses[ONLY_LOAD_FROM_ASAR], fuses[WASM_TRAP_HANDLERS]]).toEqual([
        '0',
        '1',
        '1',
      ]);
    });

    test('prices an auction and saves it from its own contents alone', async () => {
      const root = scratch.file('extracted');
      extractAll(asar, root);
      vi.stubEnv('BIDBENCH_HOME', scratch.file('home'));
      const entry = path.join(root, JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')).main);
      const fake = fakeElectron(root);
      const require = (name) => (name === 'electron' ? fake.electron : createRequire(entry)(name));
      compileFunction(readFileSync(entry, 'utf8'), ['require', '__dirname'])(require, path.dirname(entry));
      await fake.becomeReady();
      const { runId } = await fake.call('auctions.openExample', { example: '1-vcg-outside-the-core' });
      expect((await fake.call('runs.get', { runId })).outcome.revenue).toBe(90);
      expect((await fake.seen.protocols.bidbench({ url: 'bidbench://app/main.js' })).status).toBe(200);
      await fake.quit();
    });
  },
);
