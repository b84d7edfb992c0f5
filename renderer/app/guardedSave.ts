import type { Clash } from '../../shared/auction/mergeEdits.ts';
import { perform } from './notices.ts';

/**
 * Gives the function that saves a dialog's fields. If another window has changed one of the same fields, it
 * fails with that window's text, and the dialog keeps its own. Saving again then replaces that text.
 */
export function guardedSave<Fields extends Record<keyof Fields, string | number | null>>(
  opened: Fields,
  send: (mine: Fields, base: Fields) => Promise<Clash<Fields> | null>,
): (mine: Fields) => Promise<void> {
  let base = opened;
  return async (mine) => {
    const clash = await perform(() => send(mine, base));
    if (!clash) return;
    base = { ...base, ...clash.theirs };
    const saved = Object.entries<string | number | null | undefined>(clash.theirs).map(
      ([field, value]) => `the ${field} to “${value ?? 'automatic'}”`,
    );
    throw new Error(
      `Another window has changed ${saved.join(' and ')}. Yours is not saved yet. Take over what you want to keep, and save again.`,
    );
  };
}
