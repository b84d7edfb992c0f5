import { expect, test } from './fixtures.ts';

// The page gets a stand-in for Electron's preload, so that this much is tested where Electron cannot be had.
test("with Electron's bridge, the page uses native dialogs and obeys the menus @browser", async ({
  page,
  user,
}) => {
  const chosen = user.scratch.file('Native.bidbench');
  await page.exposeFunction('request', async (json) => {
    const { method, input } = JSON.parse(json);
    const output = method === 'files.choose' ? chosen : await user.host.call(method, input);
    return JSON.stringify({
      output: method === 'app.catalogue' ? { ...output, nativeDialogs: true } : output,
    });
  });
  await page.addInitScript(() => {
    window.bidbench = {
      request: (json) => window.request(json),
      listen(listener) {
        window.send = listener;
        return () => {};
      },
    };
  });
  await page.reload();
  await page.waitForFunction(() => window.send);
  const send = (message) => page.evaluate((sent) => window.send(sent), message);
  await expect(user.button('File')).toBeHidden();

  await send({ command: 'new-project' });
  await expect(page).toHaveTitle('Native – Bidbench');
  await send({ command: 'new-auction' });
  await user.cell('Goods', 1, 1).click();
  await user.keys('A\nB\n');
  await send({ step: 'undo' });
  await expect(user.cell('Goods', 2, 1)).toHaveText('Add a good');
  await send({ command: 'close-project' });
  await expect(page).toHaveTitle('Bidbench');
  await send({ open: chosen });
  await expect(page.getByRole('region', { name: 'Goods' })).toContainText('Goods1');
});
