import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from '../../../shared/api/commands.ts';
import type { Bridge, ShellMessage } from '../../../shared/api/commands.ts';
import { Requests } from './requests.ts';
import type { Port } from './requests.ts';

const requests = new Requests(() => ipcRenderer.send(CHANNELS.port));
ipcRenderer.on(CHANNELS.port, ({ ports }) => requests.connect(ports[0] as Port));
ipcRenderer.on(CHANNELS.stopped, (_event, reason: string) => requests.disconnect(reason));

const bridge: Bridge = {
  request: (json) => requests.send(json),
  listen(listener) {
    // The event is withheld, as it would hand the page `ipcRenderer`.
    const relay = (_event: unknown, message: ShellMessage): void => listener(message);
    ipcRenderer.on(CHANNELS.message, relay).send(CHANNELS.listening);
    return () => void ipcRenderer.off(CHANNELS.message, relay);
  },
  pathOf: (file) => webUtils.getPathForFile(file),
  showGridMenu: (deletion) => ipcRenderer.send(CHANNELS.gridMenu, deletion),
};

contextBridge.exposeInMainWorld('bidbench', bridge);
