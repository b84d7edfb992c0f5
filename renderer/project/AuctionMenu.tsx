import MoreHoriz from '@mui/icons-material/MoreHoriz';
import type { ReactElement } from 'react';
import { kindOf } from '../../shared/auction/auction.ts';
import { checkName, cleanName } from '../../shared/auction/validateAuction.ts';
import { checkNameFree } from '../../shared/project/uniqueNames.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { call } from '../api/call.ts';
import { runJob } from '../api/jobs.ts';
import { useCatalogue } from '../api/queries.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { addAuction } from '../app/projectActions.ts';
import { discard } from '../app/trash.tsx';
import { isMended } from '../bids/isMended.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { askName } from '../components/NameDialog.tsx';
import { pickFiles } from '../components/pickFiles.ts';
import { importFiles } from '../import/importFiles.tsx';
import { exportFile } from '../jobs/exportFile.ts';
import { ApplyRuleSetDialog } from '../limits/ApplyRuleSetDialog.tsx';
import { SaveRuleSetDialog } from '../limits/SaveRuleSetDialog.tsx';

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
  const kind = kindOf(editor.value.auction);
  const addBids = async (): Promise<void> => {
    const files = await pickFiles();
    if (files.length > 0) goTo(auctionId, 'Bids');
    await importFiles(files, editor);
  };
  const ruleSets: MenuEntry[] = [
    {
      label: 'Save as a rule set…',
      onClick: () =>
        attempt(
          showDialog((close) => (
            <SaveRuleSetDialog auctionId={auctionId} name={editor.value.auction.name} onClose={close} />
          )),
        ),
    },
    {
      label: 'Apply a rule set…',
      onClick: () =>
        attempt(
          showDialog((close) => <ApplyRuleSetDialog auctionId={auctionId} editor={editor} onClose={close} />),
        ),
    },
  ];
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
        { label: 'Add bids from files…', onClick: () => attempt(addBids()) },
        ...(kind === 'sale' ? ruleSets : []),
        'divider',
        ...formats
          .filter(
            ({ id }) =>
              kind === 'sale' || id === 'json' || id === 'xlsx' || (id === 'csv' && kind === 'tender'),
          )
          .map(({ id, name }) => ({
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
