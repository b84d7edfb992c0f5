// Stand-ins for Electron's other processes, which run the built bundles in the test's own.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';

/** Runs a bundle with its own `electron` and `process`. */
export function runBundle(file, { electron, process: own = process }) {
  const require = (name) => (name === 'electron' ? electron : createRequire(file)(name));
  const run = compileFunction(readFileSync(file, 'utf8'), ['require', '__dirname', 'process']);
  run(require, path.dirname(file), own);
}

/** It serves as the main process's kind of port, which emits events, and as the page's, which has `onmessage`. */
class FakePort extends EventEmitter {
  start() {}

  postMessage(data, ports = []) {
    setImmediate(() => {
      this.other.emit('message', { data, ports });
      this.other.onmessage?.({ data });
    });
  }
}

export class FakeChannel {
  port1 = new FakePort();
  port2 = new FakePort();

  constructor() {
    [this.port1.other, this.port2.other] = [this.port2, this.port1];
  }
}

export class FakeUtilityProcess extends EventEmitter {
  stderr = new EventEmitter();
  signals = new EventEmitter();
  ports = [];

  constructor(entry) {
    super();
    const { port1, port2 } = new FakeChannel();
    this.ports.push(port1);
    port1.on('message', ({ data }) => this.isDead || this.emit('message', data));
    const exit = (code) => this.isDead || this.emit('exit', code);
    const own = { parentPort: port2, exit, on: (...args) => this.signals.on(...args) };
    runBundle(entry, { process: Object.setPrototypeOf(own, process) });
  }

  postMessage(data, ports = []) {
    this.ports.push(...ports);
    this.ports[0].postMessage(data, ports);
  }

  /** Nothing more is heard from it. Its workbench is closed, since it shares the test's process. */
  crash(lastWords = '') {
    this.isDead = true;
    for (const port of this.ports) port.postMessage = () => {};
    this.signals.emit('SIGTERM');
    if (lastWords) this.stderr.emit('data', Buffer.from(lastWords));
    this.emit('exit', 5);
  }
}

/** Runs the preload of `window`, and gives the bridge that it makes. */
export function loadPage(ipcMain, { webContents, options }) {
  const ipcRenderer = (webContents.ipcRenderer = new EventEmitter());
  ipcRenderer.send = (channel, detail) =>
    setImmediate(() => ipcMain.emit(channel, { senderFrame: webContents.mainFrame }, detail));
  const page = {};
  const contextBridge = { exposeInMainWorld: (name, api) => (page[name] = api) };
  runBundle(options.webPreferences.preload, { electron: { ipcRenderer, contextBridge } });
  return page.bidbench;
}
