import { Alert } from '@mui/material';
import type { ReactElement } from 'react';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { briefly } from './briefly.ts';

/** Says what the last edit did and assumed. Unlike a notice, it covers none of the rows that it is about. */
export function EditNote({ editor }: { editor: AuctionEditor }): ReactElement | undefined {
  const note = useObservable(editor.note);
  return (
    note && (
      <Alert
        square
        severity={note.assumptions.length > 0 ? 'warning' : 'success'}
        onClose={() => editor.note.set(undefined)}
        slotProps={{ message: { tabIndex: 0 } }}
        sx={{ flex: 'none', py: 0, maxHeight: '35%' }}
      >
        <div>{note.summary}</div>
        {briefly(note.assumptions).map((line, index) => (
          <div key={index}>{line}</div>
        ))}
      </Alert>
    )
  );
}
