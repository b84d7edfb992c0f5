import { TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { checkAttributeName, describingColumns } from '../../shared/auction/attributes.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { nameKey } from '../../shared/auction/names.ts';
import { regionGridOf } from '../../shared/auction/regionGrid.ts';
import { nounsOf } from '../../shared/auction/tender.ts';
import { checkName, cleanName } from '../../shared/auction/validateAuction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { typedAmount } from '../../shared/numbers/numberText.ts';
import { quote } from '../../shared/text/wording.ts';
import { AuctionEditor } from '../api/auctionEditor.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { withColumn, withoutColumn } from '../bids/describingColumns.ts';
import { namedSheetsOf } from '../bids/namedSheets.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { SelectField } from '../components/SelectField.tsx';

type Holds = 'figures' | 'groups';

const HELP: Record<Holds, string> = {
  figures: 'Such as MHz, points or population, for each unit. A limit or a tie-break can count them.',
  groups: 'Such as a band or a region. A limit can speak of a group, or hold in each.',
};

function ColumnDialog({ editor, onClose }: { editor: AuctionEditor; onClose: () => void }): ReactElement {
  const [name, setName] = useState('');
  const [holds, setHolds] = useState<Holds>('figures');
  const [first, setFirst] = useState('');
  const noun = nounsOf(editor.value.auction).good;

  function add(): void {
    const { auction } = editor.value;
    const title = checkName(cleanName(name), "column's name");
    checkAttributeName(title);
    if (
      namedSheetsOf(auction)
        .goods.columnsOf(auction)
        .some((column) => nameKey(column.title) === nameKey(title))
    )
      throw new InputError(`There is already a column called ${quote(title)}.`);
    const value =
      holds === 'figures'
        ? typedAmount(first.trim() || '0', 'figure')
        : checkName(cleanName(first), 'group to start with');
    editor.edit((current) => withColumn(current, title, () => value));
    onClose();
  }

  return (
    <FormDialog title={`Add a column to the ${noun}s`} verb="Add" onSubmit={add} onClose={onClose}>
      <TextField autoFocus label="Name" value={name} onChange={(event) => setName(event.target.value)} />
      <SelectField
        label="It holds"
        value={holds}
        choices={[
          ['figures', 'Figures'],
          ['groups', 'Groups'],
        ]}
        help={HELP[holds]}
        onChange={setHolds}
      />
      <TextField
        label={`Every ${noun} starts with`}
        helperText="You can then change each in the grid."
        value={first}
        onChange={(event) => setFirst(event.target.value)}
      />
    </FormDialog>
  );
}

/** The entries of a menu that add and delete the columns of attributes and groups. */
export function columnActions(editor: AuctionEditor): MenuEntry[] {
  const { goods } = editor.value.auction;
  const noun = nounsOf(editor.value.auction).good;
  const names = describingColumns(goods).map(([name]) => name);
  const grid = names.some((name) => /^(region|band)$/i.test(name)) ? undefined : regionGridOf(goods);
  const grouped = (auction: Auction): Auction =>
    (['region', 'band'] as const).reduce(
      (result, name) => withColumn(result, name, (good) => grid?.places.get(good.name)?.[name] ?? ''),
      auction,
    );
  const edit = (change: (auction: Auction) => Auction): void =>
    attempt(Promise.resolve().then(() => editor.edit(change)));
  return [
    {
      label: `Add a column to the ${noun}s…`,
      hint: 'MHz, region',
      disabled: goods.length === 0,
      onClick: () => attempt(showDialog((close) => <ColumnDialog editor={editor} onClose={close} />)),
    },
    ...(grid
      ? [
          {
            label: `Group the ${noun}s by region and band`,
            hint: 'from their names',
            onClick: () => edit(grouped),
          },
        ]
      : []),
    ...names.map((name) => ({
      label: `Delete the column “${name}”`,
      onClick: () => edit((auction) => withoutColumn(auction, name)),
    })),
  ];
}
