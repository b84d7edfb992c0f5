import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { electronCommand } from '../support/electron.ts';
import { useEveryLibrary } from '../support/libraries.ts';
import { bidbench, example } from '../support/product.ts';
import { expect, test } from './fixtures.ts';

test('workers, HiGHS, SQLite and the spreadsheet libraries load in Electron', ({ user }) =>
  useEveryLibrary(user.host.call));

test('a project is copied and opened through the native menus and dialogs', async ({ page, user }) => {
  await user.button(/VCG outside the core/).click();
  await page.getByRole('heading', { name: 'Run 1: Core' }).waitFor();
  await user.menu('File', 'Save a copy');
  await user.button('Choose a place…').click();
  await user.chooseProject('Café award.bidbench');
  await expect(page.getByRole('alert')).toContainText('Café award.bidbench');
  await user.menu('File', 'Open project');
  await user.chooseProject('Café award.bidbench');
  await expect(page).toHaveTitle('Café award – Bidbench');
});

test('the Edit menu undoes and redoes in the grid', async ({ user }) => {
  await user.menu('File', 'Type bids');
  await user.cell('Goods', 1, 1).click();
  await user.keys('A\nB\n');
  await user.menu('Edit', 'Undo');
  await expect(user.cell('Goods', 2, 1)).toHaveText('Add a good');
  await user.menu('Edit', 'Redo');
  await expect(user.cell('Goods', 2, 1)).toHaveText('B');
});

test('a second instance hands its project to the first, and ends', async ({ page, user }) => {
  const project = user.scratch.file('Mailed.bidbench');
  bidbench(['run', example('1-vcg-outside-the-core'), '--project', project]);
  const { command, args, env } = await electronCommand(user.scratch.folder);
  await promisify(execFile)(command, [...args, project], { env, timeout: 60_000 });
  await expect(page).toHaveTitle('Mailed – Bidbench');
});

test("a cell's context menu copies, pastes, deletes and undoes", async ({ user }) => {
  const { app } = user.host;
  // Playwright cannot reach a native menu, so it is kept instead of being shown.
  await app.evaluate(({ Menu }) => {
    Menu.prototype.popup = function () {
      globalThis.popup = this;
    };
  });
  async function choose(cell, label) {
    await cell.click({ button: 'right' });
    await expect.poll(() => app.evaluate(() => globalThis.popup !== undefined)).toBe(true);
    await app.evaluate(({ BrowserWindow }, wanted) => {
      const [window] = BrowserWindow.getAllWindows();
      globalThis.popup.items.find((item) => item.label === wanted).click({}, window, window.webContents);
      globalThis.popup = undefined;
    }, label);
  }
  await user.button(/VCG outside the core/).click();
  await user.tab('Bids');
  const [first, second] = [1, 2].map((row) => user.cell('Bids', row, 4));
  await choose(first, 'Copy');
  await choose(second, 'Paste');
  await expect(second).toHaveText('70.00');
  await choose(second, 'Delete the bid');
  await expect(second).toHaveText('90.00');
  await choose(first, 'Undo');
  await expect(second).toHaveText('70.00');
});
