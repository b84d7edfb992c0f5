import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { afterAll, expect, test, vi } from 'vitest';
import { menuTemplate } from '../../main/hosts/electron/menu.ts';
import { startShell } from '../../main/hosts/electron/shell.ts';
import { CHANNELS, COMMANDS } from '../../shared/api/commands.ts';
import { MAX_REQUEST_BYTES } from '../../shared/input/sizeLimits.ts';
import { fakeElectron } from '../support/fakeElectron.ts';
import { prevents, processIn, startFakeShell, startLongRun } from '../support/fakeShell.ts';
import { ROOT, scratchFolder } from '../support/product.ts';

const scratch = scratchFolder();
afterAll(scratch.remove);

const started = (args, beforeReady) => startFakeShell(scratch.folder, args, beforeReady);

test('a second instance quits at once', () => {
  const { electron } = fakeElectron(ROOT, { isFirstInstance: false });
  startShell(electron, processIn(scratch.folder));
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

test('only the page itself gets a port to the workbench', async () => {
  const { call, window, electron } = await started();
  const { runId } = await call('auctions.openExample', { example: '1-vcg-outside-the-core' });
  expect((await call('runs.get', { runId })).outcome.revenue).toBe(90);
  for (const senderFrame of [null, { url: window.webContents.mainFrame.url }])
    electron.ipcMain.emit(CHANNELS.port, { senderFrame });
  expect(window.webContents.postMessage).toHaveBeenCalledOnce();
});

test.each([
  ['characters', () => 'x'.repeat(MAX_REQUEST_BYTES + 1)],
  ['bytes', () => 'é'.repeat(MAX_REQUEST_BYTES / 2 + 1)],
])('a request with too many %s is refused', async (_, json) => {
  const { request } = await started();
  expect(await request(json())).toContain('too large');
});

test.each(['ready-to-show', 'did-finish-load'])('the window is shown once, on %s alone', async (event) => {
  const { window } = await started();
  for (const emitter of [window, window.webContents]) emitter.emit(event);
  expect(window.show).toHaveBeenCalledOnce();
  window.emit('ready-to-show');
  window.webContents.emit('did-finish-load');
  expect(window.show).toHaveBeenCalledOnce();
});

test('a right click offers the editing commands in a field, Copy on selected text, and nothing elsewhere', async () => {
  const { window, seen } = await started();
  const editFlags = {
    canUndo: true,
    canRedo: false,
    canCut: false,
    canCopy: false,
    canPaste: true,
    canSelectAll: true,
  };
  for (const [isEditable, selectionText] of [
    [true, ''],
    [false, '90.00'],
    [false, ''],
  ])
    window.webContents.emit('context-menu', {}, { isEditable, selectionText, editFlags });
  const offered = (menu) =>
    menu.filter(({ role, enabled = true }) => role && enabled).map(({ role }) => role);
  expect(seen.popups.map(offered)).toEqual([['undo', 'paste', 'selectAll'], ['copy']]);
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
  const { seen, window, electron } = await started();
  seen.menu.at(-1).submenu[1].click();
  const { options, webContents } = seen.windows[1];
  expect(options.parent).toBe(window);
  expect(options.webPreferences).toMatchObject({ sandbox: true, preload: undefined });
  const notices = await seen.protocols.bidbench(webContents.mainFrame);
  expect(notices.headers.get('content-type')).toBe('text/plain; charset=utf-8');
  expect(await notices.text()).toContain('Bidbench contributors');
  electron.ipcMain.emit(CHANNELS.port, { senderFrame: webContents.mainFrame });
  expect([window.webContents, webContents].map(({ postMessage }) => postMessage.mock.calls.length)).toEqual([
    1, 0,
  ]);
});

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
  ["a signal to all the application's processes", ({ seen }) => seen.processes[0].signals.emit('SIGTERM')],
  ['logging off from Windows', ({ window }) => window.emit('session-end')],
])('%s saves a run under way as cancelled', async (_, end) => {
  const [first, second] = [await started(), await started()];
  const runId = await startLongRun(first.call);
  await second.call('project.open', { path: (await first.call('app.state')).project.path });
  await end(first);
  await expect
    .poll(async () => (await second.call('runs.get', { runId })).run.state, { timeout: 20_000 })
    .toBe('cancelled');
});

test('a page that has crashed is reloaded, and then hears what it missed', async () => {
  const { electron, window, seen, pageListens, showPage, call } = await started();
  pageListens();
  await call('app.state');
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  electron.app.emit('open-file', { preventDefault() {} }, 'a.bidbench');
  await vi.waitUntil(() => window.reload.mock.calls.length);
  await showPage();
  expect(seen.sent).toEqual([]);
  pageListens();
  await expect.poll(() => seen.sent).toEqual([{ open: 'a.bidbench' }]);
});

test('the built preload needs nothing but Electron, and hands the page no event', () => {
  const ipcRenderer = { send: vi.fn(), on: vi.fn(() => ipcRenderer) };
  const page = {};
  const modules = {
    electron: { ipcRenderer, contextBridge: { exposeInMainWorld: (name, api) => (page[name] = api) } },
  };
  runInNewContext(readFileSync(path.join(ROOT, 'dist/preload.cjs'), 'utf8'), {
    require: (name) => modules[name] ?? expect.unreachable(name),
  });
  const listener = vi.fn();
  void page.bidbench.request('{}');
  page.bidbench.listen(listener);
  ipcRenderer.on.mock.lastCall[1]({ sender: ipcRenderer }, { command: 'import' });
  expect([ipcRenderer.send.mock.calls, listener.mock.calls]).toEqual([
    [[CHANNELS.port], [CHANNELS.listening]],
    [[{ command: 'import' }]],
  ]);
});
