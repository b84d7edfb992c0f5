import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import path from 'node:path';
import type * as Electron from 'electron';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import { isSameFile } from '../../workbench/files/sameFile.ts';
import { copyToOutput } from '../../workbench/files/writeOutput.ts';

/** The extensions of what Bidbench writes. Those in one list name the same format. */
const FORMATS = [
  'csv',
  'xlsx',
  'html htm',
  'json',
  'cats txt',
  'lp',
  'mps',
  'svg',
  'png',
  'zip',
  'bidbench',
].map((extensions) => extensions.split(' '));

const extensionOf = (file: string): string => path.extname(file).slice(1).toLowerCase();
const formatOf = (file: string): string[] | undefined =>
  FORMATS.find((each) => each.includes(extensionOf(file)));

/** Where the export called `name` is written, given what the user chose. */
function exportTarget(chosen: string, name: string, project: string | null): string {
  const own = extensionOf(name);
  const target = formatOf(chosen) || extensionOf(chosen) === own ? chosen : `${chosen}.${own}`;
  if (project !== null && [chosen, target].some((file) => isSameFile(file, project)))
    throw new InputError(`${chosen} is the open project, which an export must not replace.`);
  if (formatOf(target) !== formatOf(name)) {
    throw new InputError(
      `The name of this export must end in .${own}. For another format, choose that format in the export menu.`,
    );
  }
  // The dialog asked before replacing the name as it was typed, and not with the extension added.
  if (target !== chosen && existsSync(target))
    throw new InputError(`${target} already exists. To replace it, choose it by its whole name.`);
  return target;
}

/**
 * Saves the page's downloads, which are its exports. Each goes to a private folder first, since Chromium's
 * own dialog would let it replace any file, the open project included.
 */
export class Exports {
  private readonly electron: typeof Electron;
  private readonly window: Electron.BrowserWindow;
  private readonly project: () => string | null;
  private readonly stagingFolders = new Set<string>();
  private writing: Promise<unknown> = Promise.resolve();
  private lastFolder?: string;

  constructor(electron: typeof Electron, window: Electron.BrowserWindow, project: () => string | null) {
    this.electron = electron;
    this.window = window;
    this.project = project;
  }

  /** It must be called during `will-download`. */
  async save(item: Electron.DownloadItem): Promise<void> {
    const name = item.getFilename();
    let folder = '';
    try {
      folder = mkdtempSync(path.join(this.electron.app.getPath('temp'), 'bidbench-export-'));
      this.stagingFolders.add(folder);
      const staged = path.join(folder, 'export');
      item.setSavePath(staged);
      const state = await new Promise((resolve) => item.once('done', (_event, ending) => resolve(ending)));
      if (state !== 'completed') throw new Error(`${folder} could not be written to. The disk may be full.`);
      await this.deliver(staged, name);
    } catch (error) {
      if (!folder) item.cancel();
      await this.explain(error, ['OK']);
    } finally {
      this.discard(folder);
    }
  }

  /** Lets the writes under way finish, and leaves no export behind in the temporary folder. */
  async close(): Promise<void> {
    await this.writing;
    for (const folder of this.stagingFolders) this.discard(folder);
  }

  /** Asks for a place until the export is saved, or the user gives up. */
  private async deliver(staged: string, name: string): Promise<void> {
    for (let chosen = await this.choosePlace(name); chosen; chosen = await this.choosePlace(name)) {
      try {
        const copied = copyToOutput(exportTarget(chosen, name, this.project()), staged);
        this.writing = Promise.allSettled([this.writing, copied]);
        return await copied;
      } catch (error) {
        if ((await this.explain(error, ['Choose again…', 'Cancel'])) !== 0) return;
      }
    }
  }

  private async choosePlace(name: string): Promise<string> {
    const extension = extensionOf(name);
    const { filePath } = await this.electron.dialog.showSaveDialog(this.window, {
      title: 'Export',
      defaultPath: path.join(this.lastFolder ?? path.dirname(this.project() ?? '.'), name),
      filters: [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (filePath) this.lastFolder = path.dirname(filePath);
    return filePath;
  }

  /** Resolves with the index of the button that was pressed. */
  private async explain(error: unknown, buttons: string[]): Promise<number | undefined> {
    if (this.window.isDestroyed()) return undefined;
    const { response } = await this.electron.dialog.showMessageBox(this.window, {
      type: 'error',
      message: 'The export was not saved, and no file was changed.',
      detail: messageOf(error),
      buttons,
      cancelId: buttons.length - 1,
    });
    return response;
  }

  private discard(folder: string): void {
    if (this.stagingFolders.delete(folder)) rmSync(folder, { recursive: true, force: true });
  }
}
