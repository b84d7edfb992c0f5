import { readFileSync } from 'node:fs';
import path from 'node:path';
import { _electron, expect } from '@playwright/test';
import { launchBrowser } from '../support/browser.ts';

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

/** In the main process. Playwright cannot reach a native dialog, so each takes `chosenFile` or its default. */
function answerDialogs({ dialog, session }, exportFile) {
  const chosen = (options) => globalThis.chosenFile ?? options.defaultPath;
  dialog.showOpenDialog = async (_, options) => ({ canceled: false, filePaths: [chosen(options)] });
  dialog.showSaveDialog = async (_, options) => ({ canceled: false, filePath: chosen(options) });
  dialog.showMessageBoxSync = (_, { buttons }) => buttons.indexOf('Close anyway');
  globalThis.downloads = [];
  session.defaultSession.on('will-download', (_, item) => {
    item.setSavePath(exportFile);
    item.once('done', (_, state) => globalThis.downloads.push(state));
  });
}

/** In the main process. Says whether the item was there and enabled. */
function clickInMenu({ Menu }, [menu, label]) {
  const within = (item) => item.submenu?.items.flatMap(within) ?? [item];
  const top = Menu.getApplicationMenu().items.find((item) => item.label.replace('&', '') === menu);
  const item = within(top).find((each) => each.label.includes(label) && each.enabled);
  item?.click();
  return item !== undefined;
}

/** What differs between the hosts, for the packaged application at `executable`. */
export function packagedHost(executable, { viewport, actionTimeout }) {
  let app, window, exportFile, browser;
  // Electron has no tabs, and an exported report is for a browser anyway.
  const newPage = async () => (browser ??= await launchBrowser()).newPage();
  const context = following(() => app?.context(), { newPage });

  return {
    /** One object for the whole test, though each start makes a new window. */
    page: following(() => window, { context: () => context }),
    async start(home, args, watch) {
      // The lock against a second instance goes with the data folder.
      const ownData = `--user-data-dir=${path.join(home, '.electron')}`;
      const env = { ...process.env, BIDBENCH_HOME: home };
      app = await _electron.launch({
        executablePath: path.resolve(executable),
        args: [ownData, ...args],
        env,
      });
      app.context().setDefaultTimeout(actionTimeout);
      window = await app.firstWindow();
      await window.waitForURL((url) => url.protocol !== 'about:');
      const [url] = window.url().split('#');
      watch(window, url);
      // The shell answers `beforeunload` itself, so Playwright may find the question gone.
      window.on('dialog', (dialog) => dialog.accept().catch(() => {}));
      await app.evaluate(answerDialogs, (exportFile = path.join(home, '.export')));
      await window.setViewportSize(viewport);
      return {
        url,
        // On Windows, the process that Playwright knows is a shell.
        pid: await app.evaluate(() => process.pid),
        secondInstance: { command: path.resolve(executable), args: [ownData, '--no-sandbox'], env },
        choose: (file) => app.evaluate((_, chosen) => void (globalThis.chosenFile = chosen), file),
        async call(method, input = {}) {
          const json = JSON.stringify({ method, input });
          const reply = JSON.parse(await window.evaluate((sent) => globalThis.bidbench.request(sent), json));
          if ('error' in reply) throw new Error(reply.error);
          return reply.output;
        },
      };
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
    async downloadOf(action) {
      await action();
      await expect.poll(() => app.evaluate(() => globalThis.downloads.shift())).toBe('completed');
      return readFileSync(exportFile);
    },
    copy: (text) => app.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text),
    close: () => browser?.close(),
  };
}
