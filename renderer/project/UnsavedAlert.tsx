import { Alert, Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { call } from '../api/call.ts';
import { reloadEditor, unsavedEditOf } from '../api/editors.ts';
import { refresh, useApi } from '../api/queries.ts';
import { runCommand } from '../app/commands.tsx';
import { attempt, busy, notify, perform } from '../app/notices.ts';
import { goTo } from '../app/place.ts';

interface Props {
  readonly auctionId: string;
  readonly editor: AuctionEditor;
  readonly error: string;
}

const POLL_MS = 2000;

async function keepBoth(auctionId: string, editor: AuctionEditor): Promise<void> {
  // A second click would keep the edits twice.
  if (busy.value > 0) return;
  const keep = async (): Promise<string> => {
    const kept = await call('edits.keepBeside', { edit: unsavedEditOf(auctionId, editor) });
    await reloadEditor(auctionId);
    return kept.auctionId;
  };
  goTo(await perform(keep, () => Promise.resolve()), 'Bids');
  notify('success', 'Your version is saved as an auction of its own.');
}

/** Says why an auction's edits are not in the file, and offers the ways to keep them. */
export function UnsavedAlert({ auctionId, editor, error }: Props): ReactElement {
  const { data: revision } = useApi('edits.revision', { auctionId }, () => true, POLL_MS);
  const overtaken = revision !== undefined && revision !== editor.value.saved.revision;
  const button = (label: string, onClick: () => void): ReactElement => (
    <Button color="inherit" onClick={onClick} sx={{ flex: 'none' }}>
      {label}
    </Button>
  );
  return (
    <Alert
      severity="error"
      square
      action={
        <>
          {overtaken
            ? button('Keep both', () => attempt(keepBoth(auctionId, editor)))
            : button('Try again', () => attempt(editor.save()))}
          {button('Save a copy…', () => runCommand('save-copy'))}
          {button('Discard my edits', () => attempt(reloadEditor(auctionId).then(refresh)))}
        </>
      }
    >
      Your latest edits are not saved. {error}
    </Alert>
  );
}
