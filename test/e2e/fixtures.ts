import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { launchBrowser } from '../support/browser.ts';
import { scratchFolder, startApp } from '../support/product.ts';

export { expect };

function userOf(page, scratch, testInfo) {
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const user = {
    scratch,
    button,
    host: undefined,
    async launch(args = []) {
      user.host = await startApp(scratch.folder, ['--browser', ...args]);
      await page.goto(user.host.url);
      await page.getByRole('main').waitFor();
    },
    async quit(signal) {
      await page.goto('about:blank');
      await user.host.stop(signal);
    },
    tab: (name) => page.getByRole('tab', { name }).click(),
    async menu(opener, item) {
      await button(opener).click();
      await page.getByRole('menuitem', { name: item }).click();
    },
    async previewFile(file) {
      const chooser = page.waitForEvent('filechooser');
      await user.menu('File', 'Import bids');
      await (await chooser).setFiles(file);
    },
    async confirmImport() {
      await button('Import').click();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    },
    async importFile(file) {
      await user.previewFile(file);
      await user.confirmImport();
    },
    async download(opener, item) {
      const download = page.waitForEvent('download');
      await user.menu(opener, item);
      return readFileSync(await (await download).path());
    },
    cell: (grid, row, column) =>
      page
        .getByRole('grid', { name: grid, exact: true })
        .locator(`[aria-rowindex="${row + 1}"] > [aria-colindex="${column}"]`),
    /** Types at the keyboard, with \t for Tab and \n for Enter. */
    async keys(text) {
      for (const part of text.split(/([\t\n])/)) {
        await (part === '\t'
          ? page.keyboard.press('Tab')
          : part === '\n'
            ? page.keyboard.press('Enter')
            : page.keyboard.type(part));
      }
    },
    async paste(text) {
      await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press('ControlOrMeta+V');
    },
    saved: () => expect(page.getByText(/^Saved( but for .*)?$/)).toBeVisible(),
    expectTable: (name, rows) =>
      expect
        .poll(() =>
          page
            .getByRole('table', { name })
            .locator('tbody tr')
            .evaluateAll((all) =>
              all.map((row) =>
                [...row.cells].filter((cell) => !cell.querySelector('svg')).map((cell) => cell.textContent),
              ),
            ),
        )
        .toEqual(rows),
    /** Runs axe on the screen, and keeps a picture of it under test-results. */
    async inspect(name) {
      await page.waitForFunction(() =>
        document
          .getAnimations()
          .every(
            ({ effect }) =>
              effect.getTiming().iterations === Infinity || effect.target.closest('[role=progressbar]'),
          ),
      );
      await page.screenshot({ path: testInfo.outputPath(`${name}.png`) });
      // Menus and dialogs are put at the end of the page, outside its landmarks, by design.
      const { violations } = await new AxeBuilder({ page }).disableRules(['region']).analyze();
      expect(
        violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html + node.failureSummary)}`),
      ).toEqual([]);
      expect(
        await page.evaluate(() => [
          document.documentElement.scrollWidth,
          document.documentElement.scrollHeight,
        ]),
      ).toEqual([1280, 720]);
    },
  };
  return user;
}

export const test = base.extend({
  browser: [
    async ({}, provide) => {
      const browser = await launchBrowser();
      await provide(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  /** The real application in a fresh home folder. A page error or a request to anywhere else fails the test. */
  async user({ page }, provide, testInfo) {
    const scratch = scratchFolder();
    const user = userOf(page, scratch, testInfo);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^(blob|data):/.test(request.url()) ||
        request.url().startsWith(user.host.url) ||
        faults.push(request.url()),
    );
    await user.launch();
    await provide(user);
    await user.quit();
    scratch.remove();
    expect(faults).toEqual([]);
  },
});
