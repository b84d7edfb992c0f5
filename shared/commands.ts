export type CommandId =
  | 'new-project'
  | 'open-project'
  | 'new-auction'
  | 'import'
  | 'generate'
  | 'experiment'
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
  bring: { label: 'Bring auctions from a project…', needsProject: true },
  trash: { label: 'Trash…', needsProject: true },
  'save-copy': { label: 'Save a copy…', key: 'S', needsProject: true },
  'project-settings': { label: 'Project settings…', key: ',', needsProject: true },
  'close-project': { label: 'Close project', needsProject: true },
};

export type ShellMessage =
  { readonly command: CommandId } | { readonly open: string } | { readonly step: 'undo' | 'redo' };

/** The licences of Bidbench and of all that it ships, served beside the page. */
export const NOTICES_FILE = 'notices.txt';

export const CHANNELS = {
  request: 'bidbench:request',
  message: 'bidbench:message',
  listening: 'bidbench:listening',
} as const;

/** What the preload gives the page as `window.bidbench`. The browser host has none. */
export interface Bridge {
  /** JSON both ways: one string crosses the context bridge far faster than 100,000 objects. */
  readonly request: (json: string) => Promise<string>;
  listen(listener: (message: ShellMessage) => void): () => void;
  pathOf(file: File): string;
}
