import type * as Electron from 'electron';
import { CHANNELS } from '../../../shared/api/commands.ts';
import type { ShellMessage } from '../../../shared/api/commands.ts';
import { PAGE_URL } from './page.ts';

/** The shell's line to the page of the application's window, which may not exist yet, or be loading again. */
export class PageLink {
  window?: Electron.BrowserWindow;
  /** Messages wait here until the page listens: a file may arrive before there is a window. */
  private waiting: ShellMessage[] | undefined = [];
  private port: 'unwanted' | 'wanted' | 'given' = 'unwanted';

  isSender({ senderFrame }: Pick<Electron.IpcMainEvent, 'senderFrame'>): boolean {
    return (
      senderFrame !== null &&
      senderFrame === this.window?.webContents.mainFrame &&
      senderFrame.url.startsWith(PAGE_URL)
    );
  }

  send(message: ShellMessage): void {
    if (this.waiting) this.waiting.push(message);
    // As a user's gesture, without which the page may not show its file chooser.
    else
      void this.window?.webContents
        .executeJavaScript('0', true)
        .then(() => this.window?.webContents.send(CHANNELS.message, message));
  }

  /** The page was reloaded. A menu's command must wait for the new one to listen, or it would be lost. */
  replaced(): void {
    this.waiting ??= [];
  }

  /** A page has made its first request. It needs a port, and does not listen yet. */
  loading(): void {
    this.waiting ??= [];
    this.port = 'wanted';
  }

  listening(): void {
    const messages = this.waiting ?? [];
    this.waiting = undefined;
    for (const message of messages) this.send(message);
  }

  crashed(): void {
    this.waiting ??= [];
    this.port = 'unwanted';
  }

  /** Gives the page a port to the workbench, if it needs one and `connect` has one to give. */
  offerPort(connect: () => Electron.MessagePortMain | undefined): void {
    const port = this.port === 'wanted' ? connect() : undefined;
    if (!port) return;
    this.port = 'given';
    this.window?.webContents.postMessage(CHANNELS.port, null, [port]);
  }

  /** The page's port is dead, so the page refuses its requests under way, and needs another. */
  withdrawPort(reason: string): void {
    if (this.port !== 'given') return;
    this.window?.webContents.send(CHANNELS.stopped, reason);
    this.port = 'wanted';
  }
}
