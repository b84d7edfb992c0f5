import path from 'node:path';
import type * as Electron from 'electron';
import type { FilePurpose } from '../../../shared/api/app.ts';
import { RULE_EXTENSIONS } from '../../../shared/parameters/userRule.ts';
import { PROJECT_EXTENSION } from '../../../shared/project/project.ts';
import type { Recovery } from './supervisor.ts';

const PROJECTS = [{ name: 'Bidbench project', extensions: [PROJECT_EXTENSION] }];
const RULES = [{ name: 'Payment rule in JavaScript', extensions: RULE_EXTENSIONS }];
const SAVING: Electron.SaveDialogOptions = { properties: ['createDirectory', 'showOverwriteConfirmation'] };

export async function chooseFile(
  dialog: Electron.Dialog,
  window: Electron.BrowserWindow,
  purpose: FilePurpose,
  defaultPath: string,
): Promise<string | null> {
  const options = { defaultPath, filters: purpose === 'rule' ? RULES : PROJECTS };
  if (purpose === 'save')
    return (await dialog.showSaveDialog(window, { ...options, ...SAVING })).filePath || null;
  const { filePaths } = await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] });
  return filePaths.at(0) ?? null;
}

/** Asks before the window closes on work under way or on unsaved edits. */
export function guardClosing(
  dialog: Electron.Dialog,
  window: Electron.BrowserWindow,
  lossesOnClosing: () => readonly string[],
): void {
  const closesDespite = (message: string): boolean =>
    dialog.showMessageBoxSync(window, {
      type: 'warning',
      message,
      buttons: ['Stay', 'Close anyway'],
      cancelId: 0,
    }) === 1;
  window.on('close', (event) => {
    const losses = lossesOnClosing();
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

/** Asked when starting the workbench again has not helped. */
export async function askHowToGoOn(
  dialog: Electron.Dialog,
  window: Electron.BrowserWindow,
  trouble: string,
  project: string | null,
): Promise<Recovery> {
  const buttons = ['Try again', ...(project === null ? [] : ['Close the project']), 'Quit'];
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: trouble,
    detail:
      project === null
        ? undefined
        : `What was saved in ${path.basename(project)} is safe. Closing the project discards any edits that are not saved.`,
    buttons,
    cancelId: 0,
  });
  // The workbench starts again even so, since the user may yet stay for the sake of unsaved edits.
  if (buttons[response] === 'Quit') window.close();
  return buttons[response] === 'Close the project' ? 'close-project' : 'retry';
}
