import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import type { BuildOptions, Plugin } from 'esbuild';
import { NOTICES_FILE } from '../shared/api/commands.ts';
import './compileKernels.ts';
import { noticesFor } from './notices.ts';
import { writeManual } from './manual.ts';
import { writeChecker } from './writeChecker.ts';

const common: BuildOptions = { bundle: true, logLevel: 'warning', metafile: true };

/** CommonJS, which Electron's preload requires and from which a worker is known to start inside an asar. */
const node: BuildOptions = {
  ...common,
  platform: 'node',
  format: 'cjs',
  target: 'node22',
  // The module builds of some libraries can be bundled where their UMD builds cannot.
  mainFields: ['module', 'main'],
  outdir: 'dist',
  // Less to read at each start.
  minify: !process.env.PROFILE,
  outExtension: { '.js': '.cjs' },
  // These find files of their own beside their code: a .node, a .wasm and a shell script. `yauzl` is only for workbooks.
  external: ['electron', 'better-sqlite3', 'highs', 'open', 'yauzl'],
  define: { 'import.meta.dirname': '__dirname' },
  // The library and its workers may run on Node 20. The directive must stay the file's first statement.
  banner: { js: `'use strict'; if (!Map.groupBy) require('./node20.cjs');` },
};

/** Commander loads this only to run other programs as subcommands, which Bidbench never does. It is slow to load. */
const withoutCommandersChildProcess: Plugin = {
  name: 'commander',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /[/\\]commander[/\\]/.test(importer) ? { path, namespace: 'empty' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...node,
    entryPoints: { cli: 'main/hosts/cli/main.ts' },
    plugins: [withoutCommandersChildProcess],
  }),
  // A caller sees its names in a stack trace, and Node prints the whole line at which an uncaught error arose.
  build({
    ...node,
    entryPoints: { library: 'main/hosts/library/library.ts' },
    minify: false,
    minifyWhitespace: true,
    lineLimit: 100,
  }),
  build({ ...node, entryPoints: { node20: 'main/hosts/library/node20.ts' }, banner: {} }),
  build({
    ...node,
    entryPoints: {
      worker: 'main/engine/worker.ts',
      jobWorker: 'main/workbench/jobs/jobWorker.ts',
      electron: 'main/hosts/electron/main.ts',
      workbench: 'main/hosts/electron/workbenchMain.ts',
      preload: 'main/hosts/electron/preload.ts',
    },
    // So HiGHS comes through `require` too, the loader that Electron documents for an asar.
    supported: { 'dynamic-import': false },
  }),
  build({
    ...common,
    entryPoints: ['renderer/main.tsx'],
    outdir: 'dist/renderer',
    format: 'esm',
    splitting: true,
    minify: true,
    target: 'es2024',
    loader: { '.woff2': 'file' },
  }),
]);
// esbuild leaves regular expressions as they are. One character beyond ASCII doubles the time that Node takes to read a bundle.
for (const file of ['dist/cli.cjs', 'dist/worker.cjs']) {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}
await writeChecker('dist/check-certificate.mjs');
cpSync('renderer/public', 'dist/renderer', { recursive: true });
writeManual('docs', 'dist/renderer');
writeFileSync(`dist/renderer/${NOTICES_FILE}`, noticesFor(bundles.flatMap(({ metafile }) => metafile ?? [])));
