import path from 'node:path';
import type * as Electron from 'electron';
import { interruptions, PROJECT_EXTENSION } from '../../../shared/project.ts';
import type { Workbench } from '../../workbench/workbench.ts';

const PROJECTS = [{ name: 'Bidbench project', extensions: [PROJECT_EXTENSION] }];
const SAVING: Electron.SaveDialogOptions = { properties: ['createDirectory', 'showOverwriteConfirmation'] };

export async function chooseProject(
  dialog: Electron.Dialog,
  window: Electron.BrowserWindow,
  purpose: 'open' | 'save',
  defaultPath: string,
): Promise<string | null> {
  const options = { defaultPath, filters: PROJECTS };
  if (purpose === 'save')
    return (await dialog.showSaveDialog(window, { ...options, ...SAVING })).filePath || null;
  const { filePaths } = await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] });
  return filePaths.at(0) ?? null;
}

/** An export is a download. Electron would title its dialog with the blob's URL, and keep quiet if it failed. */
export function saveExport(dialog: Electron.Dialog, item: Electron.DownloadItem): void {
  const extension = path.extname(item.getFilename()).slice(1);
  item.setSaveDialogOptions({
    ...SAVING,
    title: 'Export',
    filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
  });
  item.once('done', (_event, state) => {
    if (state !== 'interrupted') return;
    dialog.showErrorBox(
      'The export was not saved',
      `${item.getSavePath() || item.getFilename()} could not be written. The disk may be full, or the file open in another program.`,
    );
  });
}

/** Asks before the window closes on work under way or on unsaved edits. */
export function guardClosing(
  dialog: Electron.Dialog,
  window: Electron.BrowserWindow,
  underWay: Workbench['underWay'],
): void {
  const closesDespite = (message: string): boolean =>
    dialog.showMessageBoxSync(window, {
      type: 'warning',
      message,
      buttons: ['Stay', 'Close anyway'],
      cancelId: 0,
    }) === 1;
  window.on('close', (event) => {
    const losses = interruptions(underWay());
    if (losses.length > 0 && !closesDespite(losses.join(' '))) event.preventDefault();
  });
  // The page objects to closing while an edit is unsaved, and Electron would obey without a word.
  window.webContents.on('will-prevent-unload', (event) => {
    if (closesDespite('Your latest edits are not saved.')) event.preventDefault();
  });
}

/** A page that has crashed leaves a blank window, with no key or menu to bring it back. */
export async function offerReload(dialog: Electron.Dialog, window: Electron.BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window stopped working. What was saved is safe, and runs under way go on.',
    buttons: ['Reload', 'Quit'],
    cancelId: 0,
  });
  if (response === 0) window.reload();
  else window.close();
}
