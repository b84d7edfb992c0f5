import { useEffect } from 'react';
import { dialogs } from '../app/dialogs.tsx';

/** This is the key that recalculates a spreadsheet. */
export const RUN_KEY = 'F9';

export function useRunKey(run: () => void): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== RUN_KEY || event.repeat || dialogs.value.length > 0) return;
      event.preventDefault();
      run();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [run]);
}
