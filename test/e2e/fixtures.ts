import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { launchBrowser } from '../support/browser.ts';
import { scratchFolder } from '../support/product.ts';
import { browserHost } from './browserHost.ts';
import { electronHost } from './electronHost.ts';

export { expect };

const IN_ELECTRON = process.env.BIDBENCH_TEST_HOST === 'electron';

function faultWatcher() {
  const faults = [];
  const addresses = new Map();
  function watch(page, address) {
    if (!addresses.has(page)) {
      const isOwn = (url) => /^(blob|data):/.test(url) || url.startsWith(addresses.get(page));
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      page.on('request', (request) => isOwn(request.url()) || faults.push(request.url()));
    }
    addresses.set(page, address);
  }
  return { faults, watch };
}

function userOf(driver, watch, scratch, testInfo) {
  const { page } = driver;
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const user = {
    scratch,
    button,
    host: undefined,
    async launch(args = [], home = scratch.folder) {
      user.host = await driver.start(home, args, watch);
      await page.getByRole('main').waitFor();
    },
    quit: (signal) => driver.stop(user.host, signal),
    tab: (name) => page.getByRole('tab', { name }).click(),
    async menu(opener, item) {
      if (await driver.nativeMenu?.(opener, item)) return;
      await button(opener).click();
      await page.getByRole('menuitem', { name: item }).click();
    },
    /** Presses a shortcut of the File menu, such as `S` for Ctrl+S. */
    shortcut: (key) => driver.shortcut(key),
    /**
     * Answers the dialog that asks for a project. A native one is given `name`, or keeps its suggestion if
     * that is undefined. The page's own is answered by the steps of `inPage`.
     */
    chooseProject: (name, inPage) => driver.chooseProject(name, inPage),
    async previewFile(file) {
      const chooser = page.waitForEvent('filechooser');
      // A native menu could otherwise open the chooser before Playwright has begun to catch it.
      await page.evaluate(() => {});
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
    download: (opener, item) => driver.downloadOf(() => user.menu(opener, item)),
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
      await driver.copy(text);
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
      // Only in its legacy mode does axe open no second page, which is slow, and which Electron would refuse.
      const axe = new AxeBuilder({ page }).setLegacyMode();
      // Menus and dialogs are put at the end of the page, outside its landmarks, by design.
      const { violations } = await axe.disableRules(['region']).analyze();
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
  ...(IN_ELECTRON
    ? {
        async driver({ viewport, actionTimeout, colorScheme }, provide) {
          const driver = electronHost({ viewport, actionTimeout, colorScheme });
          await provide(driver);
          await driver.close();
        },
        page: ({ driver }, provide) => provide(driver.page),
      }
    : { driver: ({ page }, provide) => provide(browserHost(page)) }),
  /** The real application in a fresh home folder. A page error or a request to anywhere else fails the test. */
  async user({ driver }, provide, testInfo) {
    const scratch = scratchFolder();
    const { faults, watch } = faultWatcher();
    const user = userOf(driver, watch, scratch, testInfo);
    await user.launch();
    await provide(user);
    await user.quit();
    scratch.remove();
    expect(faults).toEqual([]);
  },
});
