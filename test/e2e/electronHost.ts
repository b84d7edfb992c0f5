import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { launchBrowser } from '../support/browser.ts';
import { startElectron } from '../support/electron.ts';

const NATIVE_MENUS = ['File', 'Edit', 'Help'];

/** Stands for whatever `current` returns at each use, but for its `own` members. */
function following(current, own) {
  return new Proxy(
    {},
    {
      get(_, key) {
        const target = current();
        const member = own[key] ?? target?.[key];
        return typeof member === 'function' && key !== 'constructor' ? member.bind(target) : member;
      },
    },
  );
}

/** In the main process. Playwright cannot reach a native file dialog, so each waits in a list for its answer. */
function holdDialogs({ dialog }) {
  globalThis.fileDialogs = [];
  const hold = (options) => new Promise((answer) => globalThis.fileDialogs.push({ ...options, answer }));
  dialog.showOpenDialog = async (_, options) => ({ filePaths: [await hold(options)] });
  dialog.showSaveDialog = async (_, options) => ({ filePath: await hold(options) });
}

/** In the main process. Playwright's own keys go to the page alone, and never reach a native menu. */
function pressShortcut({ BrowserWindow }, keyCode) {
  const modifiers = [process.platform === 'darwin' ? 'meta' : 'control'];
  const [{ webContents }] = BrowserWindow.getAllWindows();
  for (const type of ['keyDown', 'keyUp']) webContents.sendInputEvent({ type, keyCode, modifiers });
}

/** In the main process. Says whether the item was there and enabled. */
function clickInMenu({ Menu }, [menu, label]) {
  const within = (item) => item.submenu?.items.flatMap(within) ?? [item];
  const top = Menu.getApplicationMenu().items.find((item) => item.label.replace('&', '') === menu);
  const item = within(top).find((each) => each.label.includes(label) && each.enabled);
  item?.click();
  return item !== undefined;
}

/** In the page. The promise that it leaves resolves once the shell's next message has been acted on. */
function awaitMessage() {
  globalThis.messageHeard = new Promise((resolve) => {
    const stop = globalThis.bidbench.listen(() => {
      stop();
      setTimeout(resolve);
    });
  });
}

/** What differs between the hosts, for the desktop application. */
export function electronHost({ viewport, actionTimeout, colorScheme }) {
  let app, window, home, browser;
  // Electron has no tabs, and an exported report is for a browser anyway.
  const newPage = async () => (browser ??= await launchBrowser()).newPage();
  const context = following(() => app?.context(), { newPage });

  /** Answers the native file dialog with what `choose` makes of its suggestion, and gives that path. */
  async function answerDialog(choose) {
    await expect.poll(() => app.evaluate(() => globalThis.fileDialogs.length)).toBe(1);
    const file = path.resolve(home, choose(await app.evaluate(() => globalThis.fileDialogs[0].defaultPath)));
    await app.evaluate((_, chosen) => globalThis.fileDialogs.shift().answer(chosen), file);
    return file;
  }

  return {
    /** One object for the whole test, though each start makes a new window. */
    page: following(() => window, { context: () => context }),
    async start(folder, args, watch) {
      const started = await startElectron((home = folder), args);
      ({ app, page: window } = started);
      app.context().setDefaultTimeout(actionTimeout);
      const [url] = window.url().split('#');
      watch(window, url);
      await app.evaluate(holdDialogs);
      await window.setViewportSize(viewport);
      await window.emulateMedia({ colorScheme });
      // On Windows, the process that Playwright knows is a shell.
      return { url, app, call: started.call, pid: await app.evaluate(() => process.pid) };
    },
    async stop(host, signal) {
      if (signal !== 'SIGKILL') return app.close();
      const closed = app.waitForEvent('close');
      process.kill(host.pid, signal);
      await closed;
    },
    /** Says whether the menu is a native one. */
    async nativeMenu(menu, label) {
      if (!NATIVE_MENUS.includes(menu)) return false;
      // This test's listener would take a message that is meant to wait for a page that is still loading.
      await window.locator('main').waitFor();
      // The page ignores the menus while it shows a dialog.
      await expect(window.getByRole('dialog')).toHaveCount(0);
      await window.evaluate(awaitMessage);
      await expect.poll(() => app.evaluate(clickInMenu, [menu, label])).toBe(true);
      // Keys that a test types next must not overtake the menu's message. Help sends none.
      if (menu !== 'Help') await window.evaluate(() => globalThis.messageHeard);
      return true;
    },
    shortcut: (key) => app.evaluate(pressShortcut, key),
    chooseProject: (name) => answerDialog((suggested) => name ?? suggested),
    async downloadOf(action) {
      await action();
      const file = await answerDialog((suggested) => path.basename(suggested));
      // An export appears whole or not at all.
      await expect.poll(() => existsSync(file)).toBe(true);
      const content = readFileSync(file);
      rmSync(file);
      return content;
    },
    copy: (text) => app.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text),
    close: () => browser?.close(),
  };
}
