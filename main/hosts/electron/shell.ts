import path from 'node:path';
import type * as Electron from 'electron';
import { CHANNELS } from '../../../shared/commands.ts';
import type { ShellMessage } from '../../../shared/commands.ts';
import { messageOf } from '../../../shared/errors.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../../../shared/project.ts';
import { userPlaces } from '../../workbench/preferences.ts';
import { createWorkbench } from '../../workbench/workbench.ts';
import { installationAt } from '../installation.ts';
import { menuTemplate } from './menu.ts';
import { createWindow, PAGE_URL, SCHEME, servePage } from './page.ts';

const FILTERS = [{ name: 'Bidbench project', extensions: [PROJECT_EXTENSION] }];

/** Windows may have none, as after a folder redirection has gone stale. */
function documentsFolder(app: Electron.App): string | undefined {
  try {
    return app.getPath('documents');
  } catch {
    return undefined;
  }
}

/** Electron is passed in, so that this wiring can be tested where its binary cannot run. */
export function startShell(
  electron: typeof Electron,
  { argv, platform, cwd }: Pick<NodeJS.Process, 'argv' | 'platform' | 'cwd'>,
): void {
  const { app, dialog, ipcMain, Menu, nativeTheme, protocol, session } = electron;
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
  const openFrom = (args: readonly string[], folder: string): void => {
    const file = args.slice(1).findLast((arg) => isProjectFile(arg) && !arg.startsWith('-'));
    if (file !== undefined) send({ open: path.resolve(folder, file) });
    if (window?.isMinimized()) window.restore();
    window?.focus();
  };
  app.on('open-file', (event, file) => {
    event.preventDefault();
    send({ open: file });
  });
  app.on('second-instance', (_event, args, folder) => openFrom(args, folder));
  app.on('window-all-closed', () => app.quit());
  openFrom(argv, cwd());

  function onReady(): void {
    const installation = installationAt(app.getAppPath());
    const workbench = createWorkbench({
      installation,
      places: userPlaces(documentsFolder(app)),
      async chooseFile(purpose, defaultPath) {
        if (!window) return null;
        const options = { defaultPath, filters: FILTERS };
        if (purpose === 'open')
          return (
            (await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] })).filePaths.at(0) ??
            null
          );
        return (
          (
            await dialog.showSaveDialog(window, {
              ...options,
              properties: ['createDirectory', 'showOverwriteConfirmation'],
            })
          ).filePath || null
        );
      },
      onChange: () => void refresh(),
    });
    async function refresh(): Promise<void> {
      const state = await workbench.call('app.state', {});
      nativeTheme.themeSource = state.theme;
      Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(state, platform === 'darwin', send)));
    }

    const isOwnPage = ({ senderFrame }: Pick<Electron.IpcMainEvent, 'senderFrame'>): boolean =>
      senderFrame !== null &&
      senderFrame === window?.webContents.mainFrame &&
      senderFrame.url.startsWith(PAGE_URL);
    ipcMain.handle(CHANNELS.request, (event, json: unknown) => {
      if (!isOwnPage(event) || typeof json !== 'string')
        throw new Error('Bidbench answers only its own page.');
      return workbench.answer(json);
    });
    ipcMain.on(CHANNELS.listening, (event) => {
      if (!isOwnPage(event)) return;
      const messages = waiting ?? [];
      waiting = undefined;
      messages.forEach(send);
    });

    protocol.handle(SCHEME, (request) => servePage(installation.renderer, request.url));
    session.defaultSession.setSpellCheckerEnabled(false);
    session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
    app.once('will-quit', (event) => {
      event.preventDefault();
      void workbench.close().finally(() => app.exit());
    });
    void refresh();
    window = createWindow(electron, installation.preload, installation.renderer);
    window.on('closed', () => (window = undefined));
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
