import { once } from 'node:events';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { canShowWindows } from '../support/display.ts';
import { callThrough, connectToWindow, electronCommand, electronFolder } from '../support/electron.ts';
import { useEveryLibrary } from '../support/libraries.ts';
import { packageAround } from '../support/packageApp.ts';
import { scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

test.skipIf(process.platform !== 'linux' || !electronFolder() || !canShowWindows())(
  'the packaged folder starts with its fuses set, solves, imports, exports and quits',
  async () => {
    const unpacked = packageAround(electronFolder(), scratch.file('released'));
    const { child, page } = await connectToWindow(
      await electronCommand(scratch.folder, path.join(unpacked, 'bidbench')),
    );
    onTestFinished(() => child.kill('SIGKILL'));
    await page.getByRole('button', { name: /VCG outside the core/ }).waitFor();
    await useEveryLibrary(callThrough(page));

    child.kill();
    expect(await once(child, 'exit')).toEqual([0, null]);
  },
);
