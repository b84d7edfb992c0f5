import Redo from '@mui/icons-material/Redo';
import Undo from '@mui/icons-material/Undo';
import type { ReactElement } from 'react';
import { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { IconAction } from '../components/IconAction.tsx';

export function UndoActions({ editor }: { editor: AuctionEditor }): ReactElement {
  const { past, future } = useObservable(editor);
  const drafts = useObservable(editor.drafts);
  return (
    <>
      <IconAction
        label="Undo"
        disabled={past.length === 0 && drafts.size === 0}
        onClick={() => editor.undo()}
      >
        <Undo />
      </IconAction>
      <IconAction label="Redo" disabled={future.length === 0} onClick={() => editor.redo()}>
        <Redo />
      </IconAction>
    </>
  );
}
