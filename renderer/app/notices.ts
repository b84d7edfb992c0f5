import { messageOf } from '../../shared/input/errors.ts';
import { saveEdits } from '../api/editors.ts';
import { Cancelled } from '../api/jobs.ts';
import { Observable } from '../api/observable.ts';
import { refresh } from '../api/queries.ts';

interface Notice {
  readonly severity: 'success' | 'warning' | 'error';
  readonly lines: readonly string[];
  readonly action?: { readonly label: string; readonly onClick: () => void };
}

export const notice = new Observable<Notice | null>(null);

/** How many actions are under way. */
export const busy = new Observable(0);

export function notify(severity: Notice['severity'], ...lines: string[]): void {
  notice.set({ severity, lines });
}

/** Does something on the saved auctions, and brings the page up to date with it. */
export async function perform<T>(action: () => Promise<T>, prepare = saveEdits): Promise<T> {
  busy.set(busy.value + 1);
  try {
    await prepare();
    const result = await action();
    await refresh();
    return result;
  } finally {
    busy.set(busy.value - 1);
  }
}

/** For a click: whatever goes wrong is shown. */
export function attempt(work: Promise<unknown>): void {
  if (notice.value?.severity === 'error') notice.set(null);
  work.catch((error: unknown) => error instanceof Cancelled || notify('error', messageOf(error)));
}
