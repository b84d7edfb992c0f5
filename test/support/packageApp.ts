import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './product.ts';

/** What electron-builder looks for in Electron's binary: a marker, a version, a count, and a byte for each fuse. */
const FUSE_MARKER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09';
const FUSES = { runAsNode: 0, nodeOptions: 2, inspect: 3, onlyAsar: 5, fileProtocol: 7, wasmTrapHandlers: 8 };

/** Runs electron-builder for Linux in `folder`, around the Electron in `electron`, and gives the folder that it makes. */
export function packageAround(electron, folder, options = []) {
  const places = [`-c.electronDist=${electron}`, `-c.directories.output=${folder}`];
  execFileSync(
    process.execPath,
    ['node_modules/electron-builder/cli.js', '--linux', '--dir', ...places, ...options],
    { cwd: ROOT },
  );
  return path.join(folder, `linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`);
}

/** Packages the application around a stand-in for Electron that needs no download. */
export function packageApp(folder, options = []) {
  const electron = path.join(folder, 'electron');
  for (const each of ['resources', 'locales']) mkdirSync(path.join(electron, each), { recursive: true });
  for (const locale of ['en-US', 'fr']) writeFileSync(path.join(electron, `locales/${locale}.pak`), '');
  writeFileSync(path.join(electron, 'electron'), `${FUSE_MARKER}101100011`);
  const unpacked = packageAround(electron, folder, options);
  const wire = readFileSync(path.join(unpacked, 'bidbench'), 'latin1').slice(FUSE_MARKER.length);
  return {
    unpacked,
    asar: path.join(unpacked, 'resources/app.asar'),
    fusesOn: Object.keys(FUSES).filter((name) => wire[FUSES[name]] === '1'),
  };
}
