import type { MenuItemConstructorOptions } from 'electron';
import { COMMANDS, HELP_PAGES } from '../../../shared/api/commands.ts';
import type { CommandId, HelpPage, ShellMessage } from '../../../shared/api/commands.ts';
import type { ShellState } from './protocol.ts';

export const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** Not the roles, which know only of text fields. Outside macOS the page handles the keys itself. */
export function undoItems(send: (message: ShellMessage) => void): MenuItemConstructorOptions[] {
  return [
    {
      label: 'Undo',
      accelerator: 'CmdOrCtrl+Z',
      registerAccelerator: false,
      click: () => send({ step: 'undo' }),
    },
    {
      label: 'Redo',
      accelerator: 'Shift+CmdOrCtrl+Z',
      registerAccelerator: false,
      click: () => send({ step: 'redo' }),
    },
  ];
}

export function menuTemplate(
  { project, recent }: Pick<ShellState, 'project' | 'recent'>,
  isMac: boolean,
  send: (message: ShellMessage) => void,
  showHelp: (page: HelpPage) => void,
): MenuItemConstructorOptions[] {
  const item = (command: CommandId): MenuItemConstructorOptions => {
    const { label, key, needsProject } = COMMANDS[command];
    return {
      label,
      accelerator: key && `CmdOrCtrl+${key}`,
      enabled: project !== null || !needsProject,
      click: () => send({ command }),
    };
  };
  // A single ampersand would mark an access key.
  const recentItems = recent.map(({ name, path }) => ({
    label: name.replaceAll('&', '&&'),
    click: () => send({ open: path }),
  }));
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('new-project'),
        item('open-project'),
        { label: 'Open recent', enabled: recent.length > 0, submenu: recentItems },
        SEPARATOR,
        item('new-auction'),
        item('import'),
        item('generate'),
        item('bring'),
        item('experiment'),
        item('equilibria'),
        item('clocks'),
        SEPARATOR,
        item('save-copy'),
        item('trash'),
        item('project-settings'),
        item('close-project'),
        SEPARATOR,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...undoItems(send),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        // The role's own key is Plus, which takes Shift on most keyboards.
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
    // Elsewhere it would add only Minimize, and a Ctrl+W that quits.
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      label: '&Help',
      role: 'help',
      submenu: [
        ...HELP_PAGES.map((page) => ({ label: page.label, click: () => showHelp(page) })),
        ...(isMac ? [] : [{ role: 'about' } as const]),
      ],
    },
  ];
}
