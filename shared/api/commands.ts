export type CommandId =
  | 'new-project'
  | 'open-project'
  | 'new-auction'
  | 'import'
  | 'generate'
  | 'experiment'
  | 'equilibria'
  | 'clocks'
  | 'bring'
  | 'trash'
  | 'save-copy'
  | 'project-settings'
  | 'close-project';

interface Command {
  readonly label: string;
  /** Pressed with Ctrl, or Command on macOS. */
  readonly key?: string;
  readonly needsProject?: boolean;
}

/** What the native menus and the page's own menu both offer. The renderer carries them out. */
export const COMMANDS: Readonly<Record<CommandId, Command>> = {
  'new-project': { label: 'New project…', key: 'N' },
  'open-project': { label: 'Open project…', key: 'O' },
  'new-auction': { label: 'Type bids' },
  import: { label: 'Import bids…', key: 'I' },
  generate: { label: 'Generate an auction…' },
  experiment: { label: 'Run an experiment…' },
  equilibria: { label: 'How would they bid?' },
  clocks: { label: 'Clock auctions' },
  bring: { label: 'Bring auctions from a project…', needsProject: true },
  trash: { label: 'Trash…', needsProject: true },
  'save-copy': { label: 'Save a copy…', key: 'S', needsProject: true },
  'project-settings': { label: 'Project settings…', key: ',', needsProject: true },
  'close-project': { label: 'Close project', needsProject: true },
};

export type ShellMessage =
  | { readonly command: CommandId }
  | { readonly open: string }
  | { readonly step: 'undo' | 'redo' }
  // The user chose the deletion that a grid's context menu offered.
  | { readonly deleteRows: true }
  // The workbench has been started again, and these sentences say why.
  | { readonly restarted: readonly string[] };

/** The licences of Bidbench and of all that it ships, served beside the page. */
export const NOTICES_FILE = 'notices.txt';
/** The manual's first page, served there too. */
export const MANUAL_FILE = 'manual.html';

/** What the Help menu opens, each in a window of its own. */
export const HELP_PAGES = [
  { label: 'Manual', file: MANUAL_FILE, width: 1120 },
  { label: 'Licences', file: NOTICES_FILE, width: 760 },
] as const;

export type HelpPage = (typeof HELP_PAGES)[number];

export const CHANNELS = {
  /** The page asks for a port to the workbench, and is sent one. */
  port: 'bidbench:port',
  /** The workbench has died, and that port with it. */
  stopped: 'bidbench:stopped',
  gridMenu: 'bidbench:grid-menu',
  message: 'bidbench:message',
  listening: 'bidbench:listening',
} as const;

/** What the preload gives the page as `window.bidbench`. The browser host has none. */
export interface Bridge {
  /** JSON both ways: one string crosses the context bridge far faster than 100,000 objects. */
  readonly request: (json: string) => Promise<string>;
  listen(listener: (message: ShellMessage) => void): () => void;
  pathOf(file: File): string;
  /** The context menu of a grid's cell. `deletion` is the label of its last item, if there is anything to delete. */
  showGridMenu(deletion: string | undefined): void;
}
