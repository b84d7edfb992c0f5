import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Electron from 'electron';
import type { Reply } from '../../../shared/api.ts';
import { CHANNELS } from '../../../shared/commands.ts';
import type { ShellMessage } from '../../../shared/commands.ts';
import { messageOf } from '../../../shared/errors.ts';
import { MAX_REQUEST_BYTES } from '../../../shared/limits.ts';
import { isProjectFile } from '../../../shared/project.ts';
import { VERSION } from '../../workbench/installation.ts';
import { userPlaces } from '../../workbench/preferences.ts';
import { createWorkbench } from '../../workbench/workbench.ts';
import { installationAt } from '../installation.ts';
import { chooseProject, guardClosing, offerReload, saveExport } from './dialogs.ts';
import { menuTemplate } from './menu.ts';
import { createWindow, PAGE_URL, SCHEME, servePage, showNotices } from './page.ts';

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

function configureSession({ dialog, session: { defaultSession } }: typeof Electron): void {
  defaultSession.setSpellCheckerEnabled(false);
  // Most permissions are first checked, and only then requested. Copy and Paste are events, and need none.
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.on('will-download', (_event, item) => saveExport(dialog, item));
}

/** Electron is passed in, so that this wiring can be tested where its binary cannot run. */
export function startShell(
  electron: typeof Electron,
  { argv, platform, cwd }: Pick<NodeJS.Process, 'argv' | 'platform' | 'cwd'>,
): void {
  const { app, dialog, ipcMain, Menu, nativeTheme, protocol } = electron;
  if (!app.requestSingleInstanceLock()) return app.quit();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);

  let window: Electron.BrowserWindow | undefined;
  /** Messages wait here until the page listens: a file may arrive before there is a window. */
  let waiting: ShellMessage[] | undefined = [];
  const send = (message: ShellMessage): void => {
    if (waiting) waiting.push(message);
    // As a user's gesture, without which the page may not show its file chooser.
    else
      void window?.webContents
        .executeJavaScript('0', true)
        .then(() => window?.webContents.send(CHANNELS.message, message));
  };
  const bringForward = (file: string | undefined): void => {
    if (file !== undefined) send({ open: file });
    if (window?.isMinimized()) window.restore();
    window?.focus();
  };
  app.on('open-file', (event, file) => {
    event.preventDefault();
    bringForward(file);
  });
  app.on('second-instance', (_event, args, folder) => bringForward(projectAmong(args, folder)));
  app.on('window-all-closed', () => app.quit());
  bringForward(projectAmong(argv, cwd()));

  function onReady(): void {
    const installation = installationAt(app.getAppPath());
    const workbench = createWorkbench({
      installation,
      places: userPlaces(documentsFolder(app)),
      chooseFile: async (purpose, defaultPath) =>
        window ? chooseProject(dialog, window, purpose, defaultPath) : null,
      onChange: () => void refresh(),
    });
    async function refresh(): Promise<void> {
      const state = await workbench.call('app.state', {});
      nativeTheme.themeSource = state.theme;
      const template = menuTemplate(
        state,
        platform === 'darwin',
        send,
        () => window && showNotices(electron, window),
      );
      Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    }

    const isOwnPage = ({ senderFrame }: Pick<Electron.IpcMainEvent, 'senderFrame'>): boolean =>
      senderFrame !== null &&
      senderFrame === window?.webContents.mainFrame &&
      senderFrame.url.startsWith(PAGE_URL);
    ipcMain.handle(CHANNELS.request, (event, json: unknown) => {
      if (!isOwnPage(event) || typeof json !== 'string')
        throw new Error('Bidbench answers only its own page.');
      if (Buffer.byteLength(json) > MAX_REQUEST_BYTES)
        return JSON.stringify({ error: 'The request is too large.' } satisfies Reply);
      return workbench.answer(json);
    });
    ipcMain.on(CHANNELS.listening, (event) => {
      if (!isOwnPage(event)) return;
      const messages = waiting ?? [];
      waiting = undefined;
      messages.forEach(send);
    });

    protocol.handle(SCHEME, (request) => servePage(installation.renderer, request.url));
    configureSession(electron);
    app.setAboutPanelOptions({
      applicationName: 'Bidbench',
      applicationVersion: VERSION,
      copyright: '© Bidbench contributors',
    });
    app.once('will-quit', (event) => {
      event.preventDefault();
      void workbench.close().finally(() => app.exit());
    });
    void refresh();
    window = createWindow(electron, installation.preload, installation.renderer);
    guardClosing(dialog, window, () => workbench.underWay());
    window.on('closed', () => (window = undefined));
    // Windows logs off without `will-quit`.
    window.on('session-end', () => void workbench.close());
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      waiting ??= [];
      if (window && reason !== 'clean-exit') void offerReload(dialog, window);
    });
  }

  // Not a top-level await, with which Electron never becomes ready.
  app
    .whenReady()
    .then(onReady)
    .catch((error: unknown) => {
      dialog.showErrorBox('Bidbench cannot start', messageOf(error));
      app.exit(1);
    });
}
