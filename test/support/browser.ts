import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { chromium } from '@playwright/test';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The Chromium that npm installed, with its own copies of the libraries that a bare Linux lacks. */
async function packagedChromium() {
  const { default: packaged, inflate } = await import('@sparticuz/chromium');
  const executablePath = await packaged.executablePath();
  const env = { ...process.env };
  if (!existsSync('/etc/fonts')) env.FONTCONFIG_PATH = path.join(tmpdir(), 'fonts');
  if (spawnSync(executablePath, ['--version']).status !== 0) {
    const libraries = await inflate(
      path.join(import.meta.dirname, '../../node_modules/@sparticuz/chromium/bin/al2023.tar.br'),
    );
    env.LD_LIBRARY_PATH = path.join(libraries, 'lib');
  }
  return { executablePath, env };
}

/** BIDBENCH_TEST_BROWSER, else the packaged Chromium on Linux x64, else an installed Chrome or Edge. */
export async function launchBrowser() {
  const launch = (options) => chromium.launch({ args: QUIET, ...options });
  if (process.env.BIDBENCH_TEST_BROWSER) return launch({ executablePath: process.env.BIDBENCH_TEST_BROWSER });
  if (process.platform === 'linux' && process.arch === 'x64') return launch(await packagedChromium());
  return launch({ channel: 'chrome' }).catch(() => launch({ channel: 'msedge' }));
}
