import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Electron from 'electron';
import { CHANNELS } from '../../../shared/api/commands.ts';
import { messageOf } from '../../../shared/input/errors.ts';
import { isProjectFile } from '../../../shared/project/project.ts';
import { VERSION } from '../../../shared/project/version.ts';
import { installationAt } from '../installation.ts';
import { showGridMenu } from './contextMenu.ts';
import { askHowToGoOn, chooseFile, guardClosing, offerReload } from './dialogs.ts';
import { Exports } from './exports.ts';
import { menuTemplate } from './menu.ts';
import { createWindow, SCHEME, servePage, showHelp } from './page.ts';
import { PageLink } from './pageLink.ts';
import type { ShellState } from './protocol.ts';
import { Supervisor } from './supervisor.ts';

/** Chromium adds flags of its own, in any order, and a Linux desktop may pass a URL. */
function projectAmong(args: readonly string[], folder: string): string | undefined {
  const file = args.slice(1).findLast((arg) => isProjectFile(arg) && !arg.startsWith('-'));
  return file && path.resolve(folder, file.startsWith('file:///') ? fileURLToPath(file) : file);
}

/** Windows may have none, as after a folder redirection has gone stale. */
function documentsFolder(app: Electron.App): string | undefined {
  try {
    return app.getPath('documents');
  } catch {
    return undefined;
  }
}

function configureSession({ session: { defaultSession } }: typeof Electron): void {
  defaultSession.setSpellCheckerEnabled(false);
  // Most permissions are first checked, and only then requested. Copy and Paste are events, and need none.
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
}

function showState(electron: typeof Electron, page: PageLink, isMac: boolean, state: ShellState): void {
  electron.nativeTheme.themeSource = state.theme;
  const template = menuTemplate(
    state,
    isMac,
    (message) => page.send(message),
    (help) => page.window && showHelp(electron, page.window, help),
  );
  electron.Menu.setApplicationMenu(electron.Menu.buildFromTemplate(template));
}

function startWorkbench(electron: typeof Electron, page: PageLink, isMac: boolean): Supervisor {
  const { app, dialog } = electron;
  const places = { root: app.getAppPath(), documents: documentsFolder(app) };
  const workbench: Supervisor = new Supervisor(electron, installationAt(places.root).workbench, places, {
    changed: (state) => showState(electron, page, isMac, state),
    chooseFile: async (purpose, defaultPath) =>
      page.window ? chooseFile(dialog, page.window, purpose, defaultPath) : null,
    ready(news) {
      page.offerPort(() => workbench.connect());
      if (news.length > 0) page.send({ restarted: news });
    },
    stopped: (reason) => page.withdrawPort(reason),
    askHowToGoOn: async (trouble, project) =>
      page.window ? askHowToGoOn(dialog, page.window, trouble, project) : 'close-project',
  });
  return workbench;
}

function listenToPage(electron: typeof Electron, page: PageLink, workbench: Supervisor): void {
  const on = (channel: string, handle: (detail: unknown) => void): void => {
    electron.ipcMain.on(channel, (event, detail) => page.isSender(event) && handle(detail));
  };
  on(CHANNELS.port, () => {
    page.loading();
    page.offerPort(() => workbench.connect());
  });
  on(CHANNELS.listening, () => page.listening());
  on(CHANNELS.gridMenu, (deletion) => {
    const label = typeof deletion === 'string' ? deletion : undefined;
    if (page.window) showGridMenu(electron, page.window, (message) => page.send(message), label);
  });
}

function onReady(electron: typeof Electron, page: PageLink, isMac: boolean): void {
  const { app, dialog, protocol, session } = electron;
  // First, so that its process starts while the window does.
  const workbench = startWorkbench(electron, page, isMac);
  const { preload, renderer } = installationAt(app.getAppPath());
  listenToPage(electron, page, workbench);
  protocol.handle(SCHEME, (request) => servePage(renderer, request.url));
  configureSession(electron);
  app.setAboutPanelOptions({
    applicationName: 'Bidbench',
    applicationVersion: VERSION,
    copyright: '© Bidbench contributors',
  });
  showState(electron, page, isMac, { project: null, recent: [], theme: 'system' });

  const window = (page.window = createWindow(electron, preload, renderer));
  const exports = new Exports(electron, window, () => workbench.project);
  session.defaultSession.on('will-download', (_event, item) => void exports.save(item));
  guardClosing(dialog, window, () => workbench.losses);
  window.on('closed', () => (page.window = undefined));
  window.webContents.on('did-navigate', () => page.replaced());
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    page.crashed();
    if (page.window && reason !== 'clean-exit') void offerReload(dialog, window);
  });
  // Windows logs off without `will-quit`.
  window.on('session-end', () => void workbench.close());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void Promise.allSettled([workbench.close(), exports.close()]).then(() => app.exit());
  });
}

/** Electron is passed in, so that this wiring can be tested where its binary cannot run. */
export function startShell(
  electron: typeof Electron,
  { argv, platform, cwd }: Pick<NodeJS.Process, 'argv' | 'platform' | 'cwd'>,
): void {
  const { app, dialog, protocol } = electron;
  if (!app.requestSingleInstanceLock()) return app.quit();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);

  const page = new PageLink();
  const bringForward = (file: string | undefined): void => {
    if (file !== undefined) page.send({ open: file });
    if (page.window?.isMinimized()) page.window.restore();
    page.window?.focus();
  };
  app.on('open-file', (event, file) => {
    event.preventDefault();
    bringForward(file);
  });
  app.on('second-instance', (_event, args, folder) => bringForward(projectAmong(args, folder)));
  app.on('window-all-closed', () => app.quit());
  bringForward(projectAmong(argv, cwd()));

  // Not a top-level await, with which Electron never becomes ready.
  app
    .whenReady()
    .then(() => onReady(electron, page, platform === 'darwin'))
    .catch((error: unknown) => {
      dialog.showErrorBox('Bidbench cannot start', messageOf(error));
      app.exit(1);
    });
}
