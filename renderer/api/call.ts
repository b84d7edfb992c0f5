import type { InputOf, Method, OutputOf, Reply } from '../../shared/api/api.ts';
import type { WorkbenchState } from '../../shared/api/app.ts';
import { Observable } from './observable.ts';

export const UNREACHABLE =
  'Bidbench is not answering. If it was stopped, start it again and open the address that it prints.';
const CHANGES_PROJECT = /^project\.(open|create|close)$/;

/** Whether the last request failed to reach the server. */
export const isUnreachable = new Observable(false);

/** The workbench's state, while it does not have open the project that this page shows. */
export const displacedBy = new Observable<WorkbenchState | undefined>(undefined);

/** The path of the project on show. Every request names it, and is refused if another is open. */
let shown: string | null | undefined;
/** How far this page has come with opening or closing a project itself. */
let move: 'asked' | 'made' | undefined;

async function overHttp(json: string): Promise<string> {
  const response = await fetch('api', { method: 'POST', body: json }).catch(() => undefined);
  const text = await response?.text().catch(() => undefined);
  isUnreachable.set(text === undefined);
  if (text === undefined) throw new Error(UNREACHABLE);
  if (!response?.ok) throw new Error(text);
  return text;
}

/** Asks about a project that need not be the one on show. */
export async function callAbout<M extends Method>(
  project: string | null | undefined,
  method: M,
  input: InputOf<M>,
): Promise<OutputOf<M>> {
  const send = window.bidbench?.request ?? overHttp;
  const reply = JSON.parse(await send(JSON.stringify({ method, input, project }))) as Reply;
  if ('error' in reply) throw new Error(reply.error);
  return reply.output as OutputOf<M>;
}

export async function call<M extends Method>(method: M, input: InputOf<M>): Promise<OutputOf<M>> {
  if (!CHANGES_PROJECT.test(method)) return callAbout(shown, method, input);
  move = 'asked';
  try {
    const output = await callAbout(shown, method, input);
    move = 'made';
    return output;
  } finally {
    if (move === 'asked') move = undefined;
  }
}

/** Lets the next state that is fetched take the page to whichever project is open. */
export function acceptMove(): void {
  move = 'made';
}

/**
 * The state that the page is to show from now on, or undefined if it is to keep what it shows. A page never
 * leaves its project because another window did: its edits and its open dialogs belong to that project.
 */
export async function stateToShow(): Promise<WorkbenchState | undefined> {
  const [before, hasMoved] = [shown, move === 'made'];
  const state = await call('app.state', {});
  const open = state.project?.path ?? null;
  // A slow reply may be from before a move that the page has followed since.
  if (open !== shown && before !== shown) return undefined;
  if (hasMoved) move = undefined;
  if (hasMoved || !shown || open === shown) {
    shown = open;
    displacedBy.set(undefined);
    return state;
  }
  if (move === undefined) displacedBy.set(state);
  return undefined;
}
