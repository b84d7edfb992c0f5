import { EventEmitter } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { menuTemplate } from '../../main/hosts/electron/menu.ts';
import { startShell } from '../../main/hosts/electron/shell.ts';
import { CHANNELS, COMMANDS } from '../../shared/commands.ts';
import { MAX_REQUEST_BYTES } from '../../shared/limits.ts';
import { fakeElectron } from '../support/fakeElectron.ts';
import { HARD_AUCTION } from '../support/hardAuction.ts';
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

test('every permission is refused, whether checked or requested', async () => {
  const session = (await started()).electron.session.defaultSession;
  const grant = vi.fn();
  session.setPermissionRequestHandler.mock.calls[0][0](null, 'media', grant);
  expect(grant).toHaveBeenCalledWith(false);
  expect(session.setPermissionCheckHandler.mock.calls[0][0](null, 'clipboard-read')).toBe(false);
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

test('a request over the limit is refused', async () => {
  const { call } = await started();
  await expect(call('app.state', 'x'.repeat(MAX_REQUEST_BYTES))).rejects.toThrow('too large');
});

test('a project may be named by a URL, as Linux desktops do', async () => {
  const file = scratch.file('Plan #2 é.bidbench');
  const { seen, pageListens } = await started([pathToFileURL(file).href]);
  pageListens();
  await expect.poll(() => seen.sent).toEqual([{ open: file }]);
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

test.each([true, false])('the menus offer every command (on macOS: %s)', (isMac) => {
  const labels = menuTemplate({ project: null, recent: [] }, isMac)
    .flatMap(({ submenu = [] }) => submenu)
    .map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(Object.values(COMMANDS).map(({ label }) => label)));
});

test('Help shows the licences in a window that cannot reach the workbench', async () => {
  const { seen, window, call } = await started();
  seen.menu.at(-1).submenu[0].click();
  const { options, webContents } = seen.windows[1];
  expect(options.parent).toBe(window);
  expect(options.webPreferences).toMatchObject({ sandbox: true, preload: undefined });
  const notices = await seen.protocols.bidbench(webContents.mainFrame);
  expect(notices.headers.get('content-type')).toBe('text/plain; charset=utf-8');
  expect(await notices.text()).toContain('Bidbench contributors');
  await expect(call('app.state', {}, { senderFrame: webContents.mainFrame })).rejects.toThrow('own page');
});

test('an export is saved under its own extension, and says when it could not be', async () => {
  const { electron } = await started();
  for (const state of ['completed', 'cancelled', 'interrupted']) {
    const item = Object.assign(new EventEmitter(), {
      getFilename: () => 'Run 1.xlsx',
      getSavePath: () => `${state}.xlsx`,
      setSaveDialogOptions: vi.fn(),
    });
    electron.session.defaultSession.emit('will-download', {}, item);
    expect(item.setSaveDialogOptions.mock.calls[0][0].filters).toMatchObject([{ extensions: ['xlsx'] }]);
    item.emit('done', {}, state);
  }
  expect(electron.dialog.showErrorBox.mock.calls).toEqual([
    ['The export was not saved', expect.stringContaining('interrupted.xlsx')],
  ]);
});

/** Whether the emitter's listeners prevent the event, if the user presses that button when asked. */
function prevents({ dialog }, emitter, name, button) {
  dialog.showMessageBoxSync.mockImplementation((_, { buttons }) => buttons.indexOf(button));
  const event = { preventDefault: vi.fn() };
  emitter.emit(name, event);
  return event.preventDefault.mock.calls.length > 0;
}

async function startLongRun(call) {
  const { auctionId } = await call('auctions.generate', HARD_AUCTION);
  return (await call('runs.start', { auctionId, mechanism: 'core', parameters: {}, seed: 1 })).runId;
}

test('closing asks first only while runs or experiments are under way', async () => {
  const { electron, window, call } = await started();
  expect(prevents(electron, window, 'close', 'Stay')).toBe(false);
  await startLongRun(call);
  await call('experiments.start', {
    description: (await call('experiments.catalogue')).readyMade[0].paper,
  });
  expect(prevents(electron, window, 'close', 'Stay')).toBe(true);
  expect(prevents(electron, window, 'close', 'Close anyway')).toBe(false);
  expect(electron.dialog.showMessageBoxSync.mock.lastCall[1].message).toMatch(/^1 run .* 1 experiment /);
});

test("the page's objection to closing is overruled only by the user", async () => {
  const { electron, window } = await started();
  expect(prevents(electron, window.webContents, 'will-prevent-unload', 'Stay')).toBe(false);
  expect(prevents(electron, window.webContents, 'will-prevent-unload', 'Close anyway')).toBe(true);
});

test.each([
  ['quitting', ({ quit }) => quit()],
  ['logging off from Windows', ({ window }) => window.emit('session-end')],
])('%s saves a run under way as cancelled', async (_, end) => {
  const [first, second] = [await started(), await started()];
  const runId = await startLongRun(first.call);
  await second.call('project.open', { path: (await first.call('app.state')).project.path });
  await end(first);
  await expect
    .poll(async () => (await second.call('runs.get', { runId })).outcome?.status, { timeout: 20_000 })
    .toBe('cancelled');
});

test('a page that has crashed is reloaded, and then hears what it missed', async () => {
  const { electron, window, seen, pageListens } = await started();
  pageListens();
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  electron.app.emit('open-file', { preventDefault() {} }, 'a.bidbench');
  await vi.waitUntil(() => window.reload.mock.calls.length);
  expect(seen.sent).toEqual([]);
  pageListens();
  await expect.poll(() => seen.sent).toEqual([{ open: 'a.bidbench' }]);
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
