import type * as Electron from 'electron';
import type { ShellMessage } from '../../../shared/api/commands.ts';
import { SEPARATOR, undoItems } from './menu.ts';

type Template = Electron.MenuItemConstructorOptions[];
type Place = Pick<Electron.ContextMenuParams, 'isEditable' | 'selectionText' | 'editFlags'>;

/** The editing commands in a field, Copy on selected text, and nothing elsewhere. */
function textMenu({ isEditable, selectionText, editFlags }: Place): Template {
  if (!isEditable) return selectionText.trim() === '' ? [] : [{ role: 'copy' }];
  return [
    { role: 'undo', enabled: editFlags.canUndo },
    { role: 'redo', enabled: editFlags.canRedo },
    SEPARATOR,
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    SEPARATOR,
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ];
}

export function offerTextMenu({ Menu }: typeof Electron, window: Electron.BrowserWindow): void {
  window.webContents.on('context-menu', (_event, place) => {
    const template = textMenu(place);
    if (template.length > 0) Menu.buildFromTemplate(template).popup({ window });
  });
}

/** The menu of a grid's cell, which to Chromium is neither a field nor a selection. */
export function showGridMenu(
  { Menu }: typeof Electron,
  window: Electron.BrowserWindow,
  send: (message: ShellMessage) => void,
  deletion: string | undefined,
): void {
  Menu.buildFromTemplate([
    ...undoItems(send),
    SEPARATOR,
    { role: 'copy' },
    { role: 'paste' },
    ...(deletion ? [SEPARATOR, { label: deletion, click: () => send({ deleteRows: true }) }] : []),
  ]).popup({ window });
}
