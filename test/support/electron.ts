import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { _electron, chromium, expect } from '@playwright/test';
import { displayVariables } from './display.ts';
import { ROOT, scratchFolder } from './product.ts';

/** Chromium refuses to run its sandbox as root. */
const SANDBOXED = process.getuid?.() !== 0;

/**
 * The packaged application that BIDBENCH_TEST_APP names, or else Electron. The `electron` package honours
 * ELECTRON_OVERRIDE_DIST_PATH, and without it downloads its own binary the first time.
 */
export function electronExecutable() {
  return path.resolve(process.env.BIDBENCH_TEST_APP || createRequire(import.meta.url)('electron'));
}

/** The folder of an Electron that needs no download, if there is one. */
export function electronFolder() {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH || path.join(ROOT, 'node_modules/electron/dist');
  return existsSync(folder) ? folder : undefined;
}

/** How to start the application with its projects, preferences and Chromium's own data in `home`. */
export async function electronCommand(home, packaged = process.env.BIDBENCH_TEST_APP) {
  const env = { ...process.env, ...(await displayVariables()), BIDBENCH_HOME: home };
  // Editors built on Electron set this variable, which would turn the binary into plain Node.
  delete env.ELECTRON_RUN_AS_NODE;
  return {
    command: packaged ? path.resolve(packaged) : electronExecutable(),
    args: [
      ...(SANDBOXED ? [] : ['--no-sandbox']),
      // The lock against a second instance goes with the data folder.
      `--user-data-dir=${path.join(home, '.electron')}`,
      ...(packaged ? [] : [ROOT]),
    ],
    env,
  };
}

/** A function that makes requests of the workbench as the page itself does. */
export const callThrough =
  (page) =>
  async (method, input = {}) => {
    const json = JSON.stringify({ method, input });
    const reply = JSON.parse(await page.evaluate((sent) => globalThis.bidbench.request(sent), json));
    if ('error' in reply) throw new Error(reply.error);
    return reply.output;
  };

/** Starts the real desktop application. */
export async function startElectron(home, args = []) {
  const launch = await electronCommand(home);
  const app = await _electron.launch({
    executablePath: launch.command,
    args: [...launch.args, ...args],
    env: launch.env,
    chromiumSandbox: SANDBOXED,
  });
  const page = await app.firstWindow();
  await page.waitForURL((url) => url.protocol !== 'about:');
  // The shell answers `beforeunload` itself, so Playwright may find the question gone.
  page.on('dialog', (dialog) => dialog.accept().catch(() => {}));
  // Playwright cannot reach the native question that closing asks about work under way.
  await app.evaluate(({ dialog }) => {
    dialog.showMessageBoxSync = (_, { buttons }) => buttons.indexOf('Close anyway');
  });
  return { app, page, call: callThrough(page) };
}

/**
 * Starts what `electronCommand` gave without Node's debugger, which a package's fuses refuse, and reaches its
 * page through Chromium's after `delayMs`.
 */
export async function connectToWindow({ command, args, env }, delayMs = 0) {
  const child = spawn(command, ['--remote-debugging-port=0', ...args], { env });
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  try {
    await setTimeout(delayMs);
    await expect.poll(() => said, { timeout: 60_000 }).toMatch(/ws:\S+\s/);
    const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(said)[0])).contexts();
    return { child, page: context.pages()[0] ?? (await context.waitForEvent('page')) };
  } catch (error) {
    child.kill('SIGKILL');
    throw error;
  }
}

/** Gives `work` the desktop application on its Welcome screen, in a scratch home that is removed afterwards. */
export async function withElectron(work) {
  const scratch = scratchFolder();
  const started = await startElectron(scratch.folder);
  try {
    await started.page.getByRole('main').waitFor();
    return await work({ ...started, scratch });
  } finally {
    await started.app.close();
    scratch.remove();
  }
}
