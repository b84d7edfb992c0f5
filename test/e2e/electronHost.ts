import { readFileSync } from 'node:fs';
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
function holdDialogs({ dialog, session }, exportFile) {
  globalThis.fileDialogs = [];
  const hold = (options) => new Promise((answer) => globalThis.fileDialogs.push({ ...options, answer }));
  dialog.showOpenDialog = async (_, options) => ({ filePaths: [await hold(options)] });
  dialog.showSaveDialog = async (_, options) => ({ filePath: await hold(options) });
  globalThis.downloads = [];
  session.defaultSession.on('will-download', (_, item) => {
    item.setSavePath(exportFile);
    item.once('done', (_, state) => globalThis.downloads.push(state));
  });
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

/** What differs between the hosts, for the desktop application. */
export function electronHost({ viewport, actionTimeout, colorScheme }) {
  let app, window, home, exportFile, browser;
  // Electron has no tabs, and an exported report is for a browser anyway.
  const newPage = async () => (browser ??= await launchBrowser()).newPage();
  const context = following(() => app?.context(), { newPage });

  return {
    /** One object for the whole test, though each start makes a new window. */
    page: following(() => window, { context: () => context }),
    async start(folder, args, watch) {
      const started = await startElectron((home = folder), args);
      ({ app, page: window } = started);
      app.context().setDefaultTimeout(actionTimeout);
      const [url] = window.url().split('#');
      watch(window, url);
      await app.evaluate(holdDialogs, (exportFile = path.join(home, '.export')));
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
      // The page ignores the menus while it shows a dialog.
      await expect(window.getByRole('dialog')).toHaveCount(0);
      await expect.poll(() => app.evaluate(clickInMenu, [menu, label])).toBe(true);
      return true;
    },
    shortcut: (key) => app.evaluate(pressShortcut, key),
    async chooseProject(name) {
      await expect.poll(() => app.evaluate(() => globalThis.fileDialogs.length)).toBe(1);
      await app.evaluate(
        (_, chosen) => {
          const { answer, defaultPath } = globalThis.fileDialogs.shift();
          answer(chosen ?? defaultPath);
        },
        name && path.resolve(home, name),
      );
    },
    async downloadOf(action) {
      await action();
      await expect.poll(() => app.evaluate(() => globalThis.downloads.shift())).toBe('completed');
      return readFileSync(exportFile);
    },
    copy: (text) => app.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text),
    close: () => browser?.close(),
  };
}
