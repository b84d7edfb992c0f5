import MoreHoriz from '@mui/icons-material/MoreHoriz';
import { TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { checkName, cleanName } from '../../shared/validateAuction.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { call } from '../api/call.ts';
import { useCatalogue } from '../api/queries.ts';
import { addAuction } from '../app/commands.tsx';
import { showDialog } from '../app/dialogs.tsx';
import { attempt, notify, perform } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import { blobOf, download } from '../components/downloads.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { MenuButton } from '../components/MenuButton.tsx';

function DetailsDialog({ editor, onClose }: { editor: AuctionEditor; onClose: () => void }): ReactElement {
  const [name, setName] = useState(editor.value.auction.name);
  const [notes, setNotes] = useState(editor.value.auction.notes);
  const submit = async (): Promise<void> => {
    editor.edit((auction) => ({ ...auction, name: checkName(cleanName(name), 'name'), notes }));
    await editor.save();
    onClose();
  };
  return (
    <FormDialog wide title="Name and notes" verb="Save" onSubmit={submit} onClose={onClose}>
      <TextField
        autoFocus
        label="Name"
        value={name}
        onChange={(event) => setName(event.target.value)}
        onFocus={(event) => event.target.select()}
      />
      <TextField
        multiline
        minRows={3}
        label="Notes"
        helperText="Shown above each report."
        value={notes}
        onChange={(event) => setNotes(event.target.value)}
      />
    </FormDialog>
  );
}

async function exportAuction(auctionId: string, format: string): Promise<void> {
  const { fileName, text, base64, warnings } = await perform(() =>
    call('auctions.export', { auctionId, format }),
  );
  download(fileName, base64 === undefined ? new Blob([text]) : blobOf(base64));
  if (warnings.length > 0) notify('warning', ...warnings);
}

export function AuctionMenu({
  auctionId,
  editor,
}: {
  auctionId: string;
  editor: AuctionEditor;
}): ReactElement {
  const { formats } = useCatalogue();
  return (
    <MenuButton
      label="Auction menu"
      icon={<MoreHoriz />}
      entries={[
        {
          label: 'Name and notes…',
          onClick: () => attempt(showDialog((close) => <DetailsDialog editor={editor} onClose={close} />)),
        },
        {
          label: 'Duplicate',
          onClick: () => attempt(addAuction(() => call('auctions.duplicate', { auctionId }))),
        },
        'divider',
        ...formats.map(({ id, name }) => ({
          label: `Export as ${name}`,
          onClick: () => attempt(exportAuction(auctionId, id)),
        })),
        'divider',
        { label: 'Delete', onClick: () => attempt(discard(() => call('auctions.delete', { auctionId }))) },
      ]}
    />
  );
}
