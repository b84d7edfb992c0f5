import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { canShowWindows } from '../support/display.ts';
import { callThrough, electronCommand, electronFolder } from '../support/electron.ts';
import { useEveryLibrary } from '../support/libraries.ts';
import { packageAround } from '../support/packageApp.ts';
import { scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

// The fuses refuse Node's debugger, so the test reaches the page through Chromium's.
test.skipIf(process.platform !== 'linux' || !electronFolder() || !canShowWindows())(
  'the packaged folder starts with its fuses set, solves, imports, exports and quits',
  async () => {
    const unpacked = packageAround(electronFolder(), scratch.file('released'));
    const { command, args, env } = await electronCommand(scratch.folder, path.join(unpacked, 'bidbench'));
    const child = spawn(command, ['--remote-debugging-port=0', ...args], { env });
    onTestFinished(() => child.kill('SIGKILL'));
    let said = '';
    child.stderr.on('data', (chunk) => (said += chunk));
    await expect.poll(() => said, { timeout: 60_000 }).toMatch(/ws:\S+\s/);

    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(said)[0]);
    const page = await vi.waitUntil(() => browser.contexts()[0].pages()[0], { timeout: 60_000 });
    await page.getByRole('button', { name: /VCG outside the core/ }).waitFor();
    await useEveryLibrary(callThrough(page));

    child.kill();
    expect(await once(child, 'exit')).toEqual([0, null]);
  },
);
