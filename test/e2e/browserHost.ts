import { readFileSync } from 'node:fs';
import { startApp } from '../support/product.ts';

/** What differs between the hosts, for the application served to a browser's page. */
export function browserHost(page) {
  return {
    page,
    async start(home, args, watch) {
      const host = await startApp(home, ['--browser', ...args]);
      watch(page, host.url);
      await page.goto(host.url);
      return host;
    },
    async stop(host, signal) {
      await page.goto('about:blank');
      await host.stop(signal);
    },
    shortcut: (key) => page.keyboard.press(`ControlOrMeta+${key}`),
    chooseProject: (_name, inPage) => inPage(),
    async downloadOf(action) {
      const download = page.waitForEvent('download');
      await action();
      return readFileSync(await (await download).path());
    },
    async copy(text) {
      await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    },
  };
}
