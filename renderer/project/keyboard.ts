import { useEffect } from 'react';
import { commitOpenCell } from '../api/editors.ts';
import { dialogs } from '../app/dialogs.tsx';
import type { TabName } from '../app/place.ts';

/** As a spreadsheet recalculates. */
export const RUN_KEY = 'F9';

export function useRunKey(run: () => void): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== RUN_KEY || event.repeat || dialogs.value.length > 0) return;
      event.preventDefault();
      commitOpenCell();
      run();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [run]);
}

export function tabId(tab: TabName): string {
  return `tab-${tab}`;
}

/** When what had the focus has left the screen, the open tab takes it, and Tab goes on from there. */
export function useKeptFocus(tab: TabName): void {
  useEffect(() => {
    if (document.activeElement === document.body) document.getElementById(tabId(tab))?.focus();
  }, [tab]);
}
