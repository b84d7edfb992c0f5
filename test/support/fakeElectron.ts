import { EventEmitter } from 'node:events';
import { tmpdir } from 'node:os';
import { vi } from 'vitest';
import { FakeChannel, FakeUtilityProcess, loadPage } from './fakeProcesses.ts';

/** As much of Electron as the shell uses. Like the real one, it refuses calls made on the wrong side of "ready". */
export function fakeElectron(appPath, { isFirstInstance = true } = {}) {
  const ready = Promise.withResolvers();
  const seen = {
    windows: [],
    processes: [],
    popups: [],
    protocols: {},
    sent: [],
    menu: undefined,
    isReady: false,
  };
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
      send: (channel, message) => this.webContents.ipcRenderer.emit(channel, {}, message),
      postMessage: vi.fn((channel, _, ports) => this.webContents.ipcRenderer?.emit(channel, { ports })),
    });
    isMinimized = () => true;
    isDestroyed = () => false;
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
      getPath: (name) => (name === 'temp' ? tmpdir() : appPath),
      setAboutPanelOptions: vi.fn(),
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    protocol: {
      registerSchemesAsPrivileged: only(false),
      handle: only(true, (scheme, handler) => (seen.protocols[scheme] = handler)),
    },
    ipcMain: new EventEmitter(),
    MessageChannelMain: FakeChannel,
    utilityProcess: {
      fork: only(true, (entry) => {
        seen.processes.push(new FakeUtilityProcess(entry));
        return seen.processes.at(-1);
      }),
    },
    Menu: {
      buildFromTemplate: (template) => Object.assign(template, { popup: () => seen.popups.push(template) }),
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
  let bridge;
  const request = (json) => bridge.request(json);
  async function call(method, input = {}) {
    const reply = JSON.parse(await request(JSON.stringify({ method, input })));
    if ('error' in reply) throw new Error(reply.error);
    return reply.output;
  }
  async function showPage() {
    bridge = loadPage(electron.ipcMain, seen.windows[0]);
    await call('app.state');
  }

  return {
    electron,
    seen,
    async becomeReady() {
      seen.isReady = true;
      ready.resolve();
      await vi.waitUntil(() => seen.menu);
      await showPage();
    },
    showPage,
    request,
    call,
    pageListens: () => bridge.listen((message) => seen.sent.push(message)),
    async quit() {
      electron.app.emit('will-quit', { preventDefault() {} });
      await vi.waitUntil(() => electron.app.exit.mock.calls.length > 0, { timeout: 30_000 });
    },
  };
}
