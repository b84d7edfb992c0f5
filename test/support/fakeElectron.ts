import { EventEmitter } from 'node:events';
import { vi } from 'vitest';
import { CHANNELS } from '../../shared/commands.ts';

/** As much of Electron as the shell uses. Like the real one, it refuses calls made on the wrong side of "ready". */
export function fakeElectron(appPath, { isFirstInstance = true } = {}) {
  const ready = Promise.withResolvers();
  const seen = { windows: [], handlers: {}, protocols: {}, sent: [], menu: undefined, isReady: false };
  const only = (whenReady, action = () => {}) =>
    vi.fn((...args) => {
      if (seen.isReady !== whenReady) throw new Error('Called on the wrong side of "ready".');
      return action(...args);
    });

  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      setWindowOpenHandler: vi.fn(),
      executeJavaScript: async () => {},
      send: (channel, message) => channel === CHANNELS.message && seen.sent.push(message),
    });
    isMinimized = () => true;
    restore = vi.fn();
    focus = vi.fn();
    show = vi.fn();
    reload = vi.fn();
    close = vi.fn();
    setMenuBarVisibility = vi.fn();
    loadURL = async (url) => (this.webContents.mainFrame.url = url);

    constructor(options) {
      super();
      only(true)();
      this.options = options;
      seen.windows.push(this);
    }
  }

  const electron = {
    BrowserWindow,
    app: Object.assign(new EventEmitter(), {
      requestSingleInstanceLock: () => isFirstInstance,
      whenReady: () => ready.promise,
      getAppPath: () => appPath,
      getPath: () => appPath,
      setAboutPanelOptions: vi.fn(),
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    protocol: {
      registerSchemesAsPrivileged: only(false),
      handle: only(true, (scheme, handler) => (seen.protocols[scheme] = handler)),
    },
    ipcMain: Object.assign(new EventEmitter(), {
      handle: (channel, handler) => (seen.handlers[channel] = handler),
    }),
    Menu: {
      buildFromTemplate: (template) => template,
      setApplicationMenu: only(true, (menu) => (seen.menu = menu)),
    },
    dialog: {
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
      showErrorBox: vi.fn(),
      showMessageBox: vi.fn(),
      showMessageBoxSync: vi.fn(),
    },
    session: {
      defaultSession: Object.assign(new EventEmitter(), {
        setSpellCheckerEnabled: only(true),
        setPermissionCheckHandler: only(true),
        setPermissionRequestHandler: only(true),
      }),
    },
    nativeTheme: {},
  };
  const fromPage = () => ({ senderFrame: seen.windows[0].webContents.mainFrame });

  return {
    electron,
    seen,
    async becomeReady() {
      seen.isReady = true;
      ready.resolve();
      await vi.waitUntil(() => seen.menu);
    },
    pageListens: () => electron.ipcMain.emit(CHANNELS.listening, fromPage()),
    async call(method, input = {}, event = fromPage()) {
      const reply = JSON.parse(
        await seen.handlers[CHANNELS.request](event, JSON.stringify({ method, input })),
      );
      if ('error' in reply) throw new Error(reply.error);
      return reply.output;
    },
    async quit() {
      electron.app.emit('will-quit', { preventDefault() {} });
      await vi.waitUntil(() => electron.app.exit.mock.calls.length > 0, { timeout: 30_000 });
    },
  };
}
