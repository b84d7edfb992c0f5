import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { extractAll, extractFile, listPackage } from '@electron/asar';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { fakeElectron } from '../support/fakeElectron.ts';
import { runBundle } from '../support/fakeProcesses.ts';
import { useEveryLibrary } from '../support/libraries.ts';
import { packageApp } from '../support/packageApp.ts';
import { scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

describe.skipIf(process.platform !== 'linux')(
  'the package that electron-builder makes around a stand-in for Electron',
  () => {
    const sqlite = `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`;
    let asar, unpacked, fusesOn;

    beforeAll(() => {
      ({ asar, unpacked, fusesOn } = packageApp(scratch.file('released')));
    });

    test('holds what the application loads, and nothing else', () => {
      const files = listPackage(asar, { isPack: false }).map((file) => file.slice(1));
      const within = (folder) =>
        files
          .filter((file) => path.dirname(file) === folder)
          .map((file) => path.basename(file))
          .sort();
      expect(within('.')).toEqual(['dist', 'examples', 'migrations', 'node_modules', 'package.json']);
      expect(within('dist')).toEqual([
        'check-certificate.mjs',
        'electron.cjs',
        'jobWorker.cjs',
        'preload.cjs',
        'renderer',
        'workbench.cjs',
        'worker.cjs',
      ]);
      expect(within('node_modules/highs/build')).toEqual(['highs.js', 'highs.wasm']);
      expect(
        files.filter((file) => /^node_modules\/(node|open|react|better-sqlite3\/deps)$|\.map$/.test(file)),
      ).toEqual([]);
      expect(files.filter((file) => file.endsWith('.node'))).toEqual([sqlite]);
      expect(readdirSync(path.dirname(path.join(`${asar}.unpacked`, sqlite)))).toEqual([
        path.basename(sqlite),
      ]);
      expect(readdirSync(path.join(unpacked, 'locales'))).toEqual(['en-US.pak']);
    });

    test('carries the licences of all that it ships', () => {
      const notices = String(extractFile(asar, 'dist/renderer/notices.txt'));
      const titles = [...notices.matchAll(/^={80}\n(\S+).*\n={80}$/gm)].map(([, title]) => title);
      const bundled = ['react', '@mui/material', '@fontsource-variable/inter', 'zod', 'assemblyscript'];
      expect(titles).toEqual(
        expect.arrayContaining([
          'Bidbench',
          'SQLite',
          'Electron',
          'pend',
          ...bundled,
          ...Object.keys(manifest.dependencies),
        ]),
      );
      expect(titles).not.toContain('vitest');
      for (const text of [/Bidbench contributors/, /SIL OPEN FONT LICENSE/, /Copyright \(c\) \d+ HiGHS/])
        expect(notices).toMatch(text);
    });

    test('has its fuses set, and takes a debugger only when built for the tests', () => {
      expect(fusesOn).toEqual(['onlyAsar', 'wasmTrapHandlers']);
      const options = manifest.scripts['package:testable'].match(/-c\.electronFuses\S+/g);
      expect(packageApp(scratch.file('testable'), options).fusesOn).toEqual(['inspect', ...fusesOn]);
    });

    test('solves, saves, exports and imports from its own contents alone', async () => {
      const root = scratch.file('extracted');
      extractAll(asar, root);
      vi.stubEnv('BIDBENCH_HOME', scratch.file('home'));
      const entry = path.join(root, JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')).main);
      const fake = fakeElectron(root);
      runBundle(entry, fake);
      await fake.becomeReady();
      await useEveryLibrary(fake.call);
      expect((await fake.seen.protocols.bidbench({ url: 'bidbench://app/main.js' })).status).toBe(200);
      await fake.quit();
    });
  },
);
