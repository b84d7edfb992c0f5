// Gathers the licences of all that Bidbench ships, which its minified bundles would otherwise drop.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Metafile } from 'esbuild';

interface Lockfile {
  readonly packages: Readonly<Record<string, { readonly dev?: boolean; readonly optional?: boolean }>>;
}

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const RULE = '='.repeat(80);

/** Its runtime and standard library are compiled into the simplex. */
const COMPILED_IN = ['node_modules/assemblyscript'];

/** What reaches the user inside another package, or around Bidbench, and has no licence file here. */
const OTHERS = {
  SQLite: 'SQLite, which better-sqlite3 contains, is in the public domain: https://sqlite.org/copyright.html',
  'Electron and Chromium':
    'The desktop application runs on Electron. Its notices are LICENSE.electron.txt and\n' +
    'LICENSES.chromium.html, beside the executable, or on macOS in Bidbench.app/Contents/Resources.',
};

const read = (file: string): string => readFileSync(file, 'utf8').replaceAll('\r\n', '\n').trim();

function installedWithBidbench(): string[] {
  return Object.entries((JSON.parse(read('package-lock.json')) as Lockfile).packages)
    .filter(([folder, { dev, optional }]) => folder !== '' && !dev && !optional)
    .map(([folder]) => folder);
}

function bundledIn({ outputs }: Metafile): string[] {
  return Object.values(outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []);
}

function noticeOf(folder: string): [title: string, text: string] {
  const { name, version } = JSON.parse(read(path.join(folder, 'package.json'))) as Record<string, string>;
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot be shipped.`);
  return [`${name} ${version}`, files.map((file) => read(path.join(folder, file))).join('\n\n')];
}

export function noticesFor(bundles: readonly Metafile[]): string {
  const folders = new Set([...bundles.flatMap(bundledIn), ...installedWithBidbench(), ...COMPILED_IN]);
  const packages = [...new Map([...folders].map(noticeOf))].sort(([a], [b]) => (a < b ? -1 : 1));
  return [['Bidbench', read('LICENSE')], ...Object.entries(OTHERS), ...packages]
    .map(([title, text]) => `${RULE}\n${title}\n${RULE}\n\n${text}\n`)
    .join('\n');
}
