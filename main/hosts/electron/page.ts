import path from 'node:path';
import type * as Electron from 'electron';
import type { HelpPage } from '../../../shared/api/commands.ts';
import { PAGE_HEADERS, readAsset } from '../assets.ts';
import { offerTextMenu } from './contextMenu.ts';

export const SCHEME = 'bidbench';
export const PAGE_URL = `${SCHEME}://app/`;

export async function servePage(rendererFolder: string, url: string): Promise<Response> {
  const asset = url.startsWith(PAGE_URL) ? await readAsset(rendererFolder, new URL(url).pathname) : undefined;
  if (!asset) return new Response('Not found.', { status: 404 });
  return new Response(new Uint8Array(asset.body), {
    headers: { ...PAGE_HEADERS, 'Content-Type': asset.type },
  });
}

/** A sandboxed window that can show the renderer's folder and nothing else. */
function openWindow(
  electron: typeof Electron,
  file: string,
  options: Electron.BrowserWindowConstructorOptions,
  preload?: string,
): Electron.BrowserWindow {
  const window = new electron.BrowserWindow({
    ...options,
    show: false,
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
  // Under Wayland a hidden window may never be painted, and so never be ready to show.
  let isShown = false;
  const show = (): void => {
    if (!isShown) window.show();
    isShown = true;
  };
  window.once('ready-to-show', show);
  webContents.once('did-finish-load', show);
  offerTextMenu(electron, window);
  void window.loadURL(PAGE_URL + file);
  return window;
}

export function createWindow(
  electron: typeof Electron,
  preload: string,
  rendererFolder: string,
): Electron.BrowserWindow {
  const icon = path.join(rendererFolder, 'icon.png');
  return openWindow(
    electron,
    '',
    { width: 1280, height: 800, minWidth: 1024, minHeight: 640, icon },
    preload,
  );
}

/** A child, so that it closes with the application's window. */
export function showHelp(
  electron: typeof Electron,
  parent: Electron.BrowserWindow,
  { label, file, width }: HelpPage,
): void {
  openWindow(electron, file, { parent, title: label, width, height: 700 }).setMenuBarVisibility(false);
}
