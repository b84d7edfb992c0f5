import { useEffect } from 'react';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { dialogs } from './dialogs.tsx';

/** The editor whose grids are on show. */
let shown: AuctionEditor | undefined;

/** A text field has its own undo. */
function isTyping(): boolean {
  return (
    dialogs.value.length > 0 ||
    document.activeElement?.matches('textarea, input:not([type="checkbox"])') === true
  );
}

export function step(direction: 'undo' | 'redo'): void {
  if (isTyping()) document.execCommand(direction);
  else shown?.[direction]();
}

/** Points the Edit menu and the keys for undo and redo at this editor. */
export function useUndo(editor: AuctionEditor): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || isTyping()) return;
      event.preventDefault();
      step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    };
    shown = editor;
    addEventListener('keydown', onKey);
    return () => {
      shown = undefined;
      removeEventListener('keydown', onKey);
    };
  }, [editor]);
}
