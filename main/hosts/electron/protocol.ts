// The messages between Electron's three processes: the shell, the workbench's own process and the page.
import type { Reply } from '../../../shared/api/api.ts';
import type { FilePurpose, WorkbenchState } from '../../../shared/api/app.ts';

/** What the menus and the window's frame show of the workbench. */
export interface ShellState extends Pick<WorkbenchState, 'recent' | 'theme'> {
  /** The path of the open project. */
  readonly project: string | null;
}

export interface Start {
  readonly root: string;
  readonly documents: string | undefined;
  /** The project to open before any request is answered. */
  readonly project: string | null;
}

export type ToWorkbench =
  | ({ readonly kind: 'start' } & Start)
  // It carries a port, whose other end the page holds.
  | { readonly kind: 'connect' }
  | { readonly kind: 'chosen'; readonly id: number; readonly file: string | null }
  | { readonly kind: 'close' };

export type ToShell =
  | { readonly kind: 'started' }
  | { readonly kind: 'cannot-reopen'; readonly reason: string }
  | { readonly kind: 'state'; readonly state: ShellState }
  | { readonly kind: 'losses'; readonly losses: readonly string[] }
  | {
      readonly kind: 'choose';
      readonly id: number;
      readonly purpose: FilePurpose;
      readonly defaultPath: string;
    };

/** A request of the page, or the reply that has the same id. */
export interface Letter {
  readonly id: number;
  readonly json: string;
}

export function refusal(error: string): string {
  return JSON.stringify({ error } satisfies Reply);
}

export const TOO_LARGE = refusal('The request is too large.');
