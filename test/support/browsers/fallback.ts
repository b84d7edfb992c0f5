// Gets a Chromium for a machine that has no browser.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { fillOnce } from './fillOnce.ts';

const MODULES = path.join(import.meta.dirname, '../../../node_modules');
const PACKAGE = path.join(MODULES, '@sparticuz/chromium');

/** The package's own fonts and libraries are used only on a bare Linux that lacks them. */
const LAUNCHER = `#!/bin/sh
here="\${0%/*}"
[ -d /etc/fonts ] || export FONTCONFIG_PATH="$here/fonts"
"$here/chromium" --version >/dev/null 2>&1 || export LD_LIBRARY_PATH="$here/al2023/lib"
exec "$here/chromium" "$@"
`;
const FONTS =
  '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>';

/** The package's own unpacking writes straight to the shared temporary folder, and trusts whatever it finds there. */
function unpackInto(folder) {
  console.error('Unpacking a Chromium for the tests…');
  const inflated = (name) => brotliDecompressSync(readFileSync(path.join(PACKAGE, 'bin', `${name}.br`)));
  writeFileSync(path.join(folder, 'chromium'), inflated('chromium'), { mode: 0o755 });
  for (const [archive, place] of Object.entries({ swiftshader: '.', fonts: 'fonts', al2023: 'al2023' })) {
    const cwd = path.join(folder, place);
    mkdirSync(cwd, { recursive: true });
    execFileSync('tar', ['-xof', '-'], { cwd, input: inflated(`${archive}.tar`) });
  }
  writeFileSync(path.join(folder, 'fonts/fonts.conf'), FONTS);
  writeFileSync(path.join(folder, 'launch'), LAUNCHER, { mode: 0o755 });
}

function packagedChromium() {
  const { version } = JSON.parse(readFileSync(path.join(PACKAGE, 'package.json'), 'utf8'));
  const folder = path.join(MODULES, '.cache', `chromium-${version}`);
  fillOnce(folder, unpackInto);
  return path.join(folder, 'launch');
}

/** Playwright's installer takes a lock, and downloads nothing if an earlier download was completed. */
function downloadedChromium() {
  const installer = [path.join(MODULES, '@playwright/test/cli.js'), 'install', '--no-shell', 'chromium'];
  try {
    execFileSync(process.execPath, installer, { stdio: ['ignore', 2, 2] });
  } catch (cause) {
    throw new Error(
      'No browser could be downloaded. Install Chrome, Edge or Chromium, or name one in BIDBENCH_TEST_BROWSER.',
      { cause },
    );
  }
  return chromium.executablePath();
}

/** The Chromium that comes from npm is built only for Linux on x64. */
export function fallbackBrowser() {
  return process.platform === 'linux' && process.arch === 'x64' ? packagedChromium() : downloadedChromium();
}
