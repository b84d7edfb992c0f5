import path from 'node:path';
import type * as Electron from 'electron';
import { PAGE_HEADERS, readAsset } from '../assets.ts';

export const SCHEME = 'bidbench';
export const PAGE_URL = `${SCHEME}://app/`;

export async function servePage(rendererFolder: string, url: string): Promise<Response> {
  const asset = url.startsWith(PAGE_URL) ? await readAsset(rendererFolder, new URL(url).pathname) : undefined;
  if (!asset) return new Response('Not found.', { status: 404 });
  return new Response(new Uint8Array(asset.body), {
    headers: { ...PAGE_HEADERS, 'Content-Type': asset.type },
  });
}

/** A sandboxed window that can show the renderer and nothing else. */
export function createWindow(
  electron: typeof Electron,
  preload: string,
  rendererFolder: string,
): Electron.BrowserWindow {
  const window = new electron.BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    icon: path.join(rendererFolder, 'icon.png'),
    webPreferences: {
      preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(PAGE_URL)) event.preventDefault();
  });
  // The page objects to closing while an edit is unsaved, and Electron would obey without a word.
  webContents.on('will-prevent-unload', (event) => {
    const message = 'Your latest edits are not saved.';
    const choice = electron.dialog.showMessageBoxSync(window, {
      type: 'warning',
      message,
      buttons: ['Stay', 'Close anyway'],
      cancelId: 0,
    });
    if (choice === 1) event.preventDefault();
  });
  window.once('ready-to-show', () => window.show());
  void window.loadURL(PAGE_URL);
  return window;
}
