import MoreHoriz from '@mui/icons-material/MoreHoriz';
import type { ReactElement } from 'react';
import { checkName, cleanName } from '../../shared/auction/validateAuction.ts';
import { checkNameFree } from '../../shared/project/uniqueNames.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { call } from '../api/call.ts';
import { runJob } from '../api/jobs.ts';
import { useCatalogue } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { addAuction } from '../app/projectActions.ts';
import { discard } from '../app/trash.tsx';
import { isMended } from '../bids/isMended.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import { askName } from '../components/NameDialog.tsx';
import { exportFile } from '../jobs/exportFile.ts';

function rename(auctionId: string, editor: AuctionEditor): void {
  const { auction } = editor.value;
  askName({
    title: 'Name and notes',
    name: { label: 'Name', value: auction.name },
    notes: { label: 'Notes', value: auction.notes },
    async onSave(typed, notes) {
      const name = checkName(cleanName(typed), 'name');
      // Checked before the edit, which would otherwise stay on the screen unsaved.
      checkNameFree(name, auctionId, (await call('app.state', {})).project?.auctions ?? [], 'an auction');
      editor.edit((current) => ({ ...current, name, notes }));
      return editor.save();
    },
  });
}

async function exportAuction(auctionId: string, format: string): Promise<void> {
  if (await isMended(auctionId, 'export')) await exportFile('export', { auctionId, format });
}

async function duplicate(auctionId: string): Promise<void> {
  if (await isMended(auctionId, 'duplicate')) await addAuction(() => runJob('duplicate', { auctionId }));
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
        { label: 'Name and notes…', onClick: () => rename(auctionId, editor) },
        {
          label: 'Duplicate',
          onClick: () => attempt(duplicate(auctionId)),
        },
        'divider',
        ...formats.map(({ id, name }) => ({
          label: `Export as ${name}`,
          onClick: () => attempt(exportAuction(auctionId, id)),
        })),
        'divider',
        {
          label: 'Delete',
          onClick: () => attempt(discard(() => call('auctions.delete', { auctionId }), auctionId)),
        },
      ]}
    />
  );
}
