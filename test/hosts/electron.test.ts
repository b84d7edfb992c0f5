import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { startShell } from '../../main/hosts/electron/shell.ts';
import { CHANNELS } from '../../shared/commands.ts';
import { fakeElectron } from '../support/fakeElectron.ts';
import { ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
vi.stubEnv('BIDBENCH_HOME', scratch.folder);
afterAll(scratch.remove);

const processWith = (...args) => ({
  argv: ['bidbench', ...args],
  platform: 'linux',
  cwd: () => scratch.folder,
});

async function started(args = [], beforeReady = () => {}) {
  const fake = fakeElectron(ROOT);
  startShell(fake.electron, processWith(...args));
  beforeReady(fake.electron);
  await fake.becomeReady();
  onTestFinished(fake.quit);
  return { ...fake, window: fake.seen.windows[0] };
}

test('a second instance quits at once', () => {
  const { electron } = fakeElectron(ROOT, { isFirstInstance: false });
  startShell(electron, processWith());
  expect(electron.app.quit).toHaveBeenCalled();
  expect(electron.protocol.registerSchemesAsPrivileged).not.toHaveBeenCalled();
});

test('the window is sandboxed and stays on its own page', async () => {
  const { window, electron } = await started();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
  });
  expect([window.options.webPreferences.preload, window.options.icon].map(existsSync)).toEqual([true, true]);
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const leaving = { url: 'https://elsewhere.example/', preventDefault: vi.fn() };
  window.webContents.emit('will-navigate', leaving);
  expect(leaving.preventDefault).toHaveBeenCalled();
  expect(electron.session.defaultSession.setSpellCheckerEnabled).toHaveBeenCalledWith(false);
});

test('the scheme serves the renderer under a strict policy, and nothing else', async () => {
  const { seen, window } = await started();
  const page = await seen.protocols.bidbench({ url: `${window.webContents.mainFrame.url}#tab=Bids` });
  expect([await page.text(), page.headers.get('content-security-policy')]).toEqual([
    expect.stringContaining('main.js'),
    expect.stringContaining("script-src 'self'"),
  ]);
  for (const url of [
    'bidbench://app/..%2fworker.cjs',
    'bidbench://app/../worker.cjs',
    'bidbench://other/main.js',
  ]) {
    expect((await seen.protocols.bidbench({ url })).status).toBe(404);
  }
});

test('only the page itself reaches the workbench', async () => {
  const { call, window } = await started();
  const { runId } = await call('auctions.openExample', { example: '1-vcg-outside-the-core' });
  expect((await call('runs.get', { runId })).outcome.revenue).toBe(90);
  for (const senderFrame of [null, { url: window.webContents.mainFrame.url }]) {
    await expect(call('app.state', {}, { senderFrame })).rejects.toThrow('only its own page');
  }
});

test('files from the command line, the system and a second instance reach the page once it listens', async () => {
  const { seen, electron, window, pageListens } = await started(['--flag', 'a.bidbench'], ({ app }) =>
    app.emit('open-file', { preventDefault() {} }, scratch.file('b.bidbench')),
  );
  expect(seen.sent).toEqual([]);
  pageListens();
  electron.app.emit('second-instance', {}, ['bidbench', 'c.BIDBENCH', '--later'], scratch.file('there'));
  await expect
    .poll(() => seen.sent)
    .toEqual(['a.bidbench', 'b.bidbench', 'there/c.BIDBENCH'].map((name) => ({ open: scratch.file(name) })));
  expect(window.restore).toHaveBeenCalled();
});

test('the menu follows the project, and dialogs open in its folder', async () => {
  const { seen, electron, call, window, pageListens } = await started();
  const item = (label) => seen.menu[0].submenu.find((entry) => entry.label === label);
  expect(item('Save a copy…').enabled).toBe(false);
  electron.dialog.showSaveDialog.mockResolvedValueOnce({
    canceled: false,
    filePath: scratch.file('R&D.bidbench'),
  });
  await call('project.create', { path: await call('files.choose', { purpose: 'save', name: 'Plan' }) });
  expect(electron.dialog.showSaveDialog).toHaveBeenCalledWith(
    window,
    expect.objectContaining({ defaultPath: scratch.file('Plan.bidbench') }),
  );
  await expect.poll(() => item('Open recent').submenu[0].label).toBe('R&&D');
  expect(item('Save a copy…').enabled).toBe(true);
  pageListens();
  item('Save a copy…').click();
  await expect.poll(() => seen.sent).toEqual([{ command: 'save-copy' }]);
  electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
  expect(await call('files.choose', { purpose: 'open', name: '' })).toBeNull();
});

test('the built preload needs nothing but Electron, and hands the page no event', () => {
  const ipcRenderer = { invoke: vi.fn(), send: vi.fn(), on: vi.fn(() => ipcRenderer) };
  const page = {};
  const modules = {
    electron: { ipcRenderer, contextBridge: { exposeInMainWorld: (name, api) => (page[name] = api) } },
  };
  runInNewContext(readFileSync(path.join(ROOT, 'dist/preload.cjs'), 'utf8'), {
    require: (name) => modules[name] ?? expect.unreachable(name),
  });
  const listener = vi.fn();
  page.bidbench.request('{}');
  page.bidbench.listen(listener);
  ipcRenderer.on.mock.calls[0][1]({ sender: ipcRenderer }, { command: 'import' });
  expect([ipcRenderer.invoke.mock.calls, ipcRenderer.send.mock.calls, listener.mock.calls]).toEqual([
    [[CHANNELS.request, '{}']],
    [[CHANNELS.listening]],
    [[{ command: 'import' }]],
  ]);
});
