import { Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { CHANGES } from '../../shared/auction/changes.ts';
import type { Change } from '../../shared/auction/changes.ts';
import { applyChange } from '../../shared/auction/scenario.ts';
import { draftOf, valuesOf } from '../bids/fieldDrafts.ts';
import { FieldInputs } from '../bids/FieldInputs.tsx';
import { FormDialog } from '../components/FormDialog.tsx';

interface Props {
  readonly kind: Change['kind'];
  readonly change?: Change;
  /** The auction as the changes before this one leave it. */
  readonly auction: Auction;
  readonly onSave: (change: Change) => Promise<void>;
  readonly onClose: () => void;
}

export function ChangeDialog({ kind, change, auction, onSave, onClose }: Props): ReactElement {
  const { label, fields, help } = CHANGES[kind];
  const [draft, setDraft] = useState(() => draftOf(fields, change));
  async function save(): Promise<void> {
    const made = { kind, ...valuesOf(fields, draft, auction, change) } as Change;
    // This throws if the change cannot be made, and the dialog shows why.
    applyChange(auction, made);
    await onSave(made);
    onClose();
  }
  return (
    <FormDialog wide title={label} verb="Save" onSubmit={save} onClose={onClose}>
      <FieldInputs fields={fields} auction={auction} draft={draft} onChange={setDraft} />
      {help && (
        <Typography variant="body2" color="textSecondary">
          {help}
        </Typography>
      )}
    </FormDialog>
  );
}
