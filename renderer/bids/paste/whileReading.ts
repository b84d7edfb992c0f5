// A paste takes time to read, and the user may go on working meanwhile.
import { openCell } from '../../api/editors.ts';
import { dialogs, dialogsOpened } from '../../app/dialogs.tsx';

const POLL_MS = 25;

/** New rows would close an open cell, and lose the text in it. */
export async function typingFinished(): Promise<void> {
  while (openCell()) await new Promise((resume) => setTimeout(resume, POLL_MS));
}

/**
 * Returns a test of whether the user has gone on to something else since this call. Answering a question
 * about the paste brings the user back to it.
 */
export function watchFocus(): () => boolean {
  const cell = document.activeElement?.closest('.rdg-cell');
  const openedBefore = dialogsOpened();
  return () => {
    if (openCell() || dialogs.value.length > 0) return true;
    const focus = document.activeElement;
    return dialogsOpened() === openedBefore && focus !== document.body && !cell?.contains(focus);
  };
}
