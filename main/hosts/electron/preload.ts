import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from '../../../shared/commands.ts';
import type { Bridge, ShellMessage } from '../../../shared/commands.ts';

const bridge: Bridge = {
  request: (json) => ipcRenderer.invoke(CHANNELS.request, json) as Promise<string>,
  listen(listener) {
    // The event is withheld, as it would hand the page `ipcRenderer`.
    const relay = (_event: unknown, message: ShellMessage): void => listener(message);
    ipcRenderer.on(CHANNELS.message, relay).send(CHANNELS.listening);
    return () => void ipcRenderer.off(CHANNELS.message, relay);
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('bidbench', bridge);
