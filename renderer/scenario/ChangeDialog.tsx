import { TextField } from '@mui/material';
import { useMemo, useState } from 'react';
import type { ReactElement } from 'react';
import { LANGUAGES } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { applyChange } from '../../shared/auction/scenario.ts';
import type { Change } from '../../shared/auction/scenario.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { byBid, byName, MultiPicker, Picker } from '../components/Picker.tsx';
import type { Choice } from '../components/Picker.tsx';
import { CHANGE_FORMS, changeOf, draftOf } from './changeForms.ts';
import type { Draft, Field } from './changeForms.ts';

function choicesFor({ type }: Field, auction: Auction): Choice[] | undefined {
  if (type === 'bidder' || type === 'bidders') return byName(auction.bidders);
  if (type === 'good' || type === 'goods') return byName(auction.goods);
  if (type === 'language') return LANGUAGES.map((id) => ({ id, label: id.toUpperCase() }));
  return type === 'bid' ? byBid(auction.bids) : undefined;
}

function ChangeField({
  field,
  auction,
  value,
  onChange,
}: {
  field: Field;
  auction: Auction;
  value: Draft[string];
  onChange: (value: Draft[string]) => void;
}): ReactElement {
  const choices = useMemo(() => choicesFor(field, auction), [field, auction]);
  const { label, type, ifEmpty, help = ifEmpty && `Empty for ${ifEmpty}.` } = field;
  if (!choices)
    return (
      <TextField
        label={label}
        helperText={help}
        value={value ?? ''}
        onChange={(event) => onChange(event.target.value)}
      />
    );
  if (type === 'bidders' || type === 'goods')
    return (
      <MultiPicker
        label={label}
        choices={choices}
        value={typeof value === 'object' ? value : []}
        onChange={onChange}
      />
    );
  return (
    <Picker
      label={label}
      help={help}
      choices={choices}
      value={typeof value === 'string' ? value : undefined}
      onChange={onChange}
    />
  );
}

interface Props {
  readonly kind: Change['kind'];
  readonly change?: Change;
  /** As the changes before this one leave it. */
  readonly auction: Auction;
  readonly onSave: (change: Change) => Promise<void>;
  readonly onClose: () => void;
}

export function ChangeDialog({ kind, change, auction, onSave, onClose }: Props): ReactElement {
  const { label, fields } = CHANGE_FORMS[kind];
  const [draft, setDraft] = useState<Draft>(change ? draftOf(change) : { language: 'xor' });
  async function save(): Promise<void> {
    // An added bid keeps any id that it was given, as later changes may name it.
    const made = { ...change, ...changeOf(kind, draft, auction) };
    applyChange(auction, made);
    await onSave(made);
    onClose();
  }
  return (
    <FormDialog wide title={label} verb="Save" onSubmit={save} onClose={onClose}>
      {fields.map((field) => (
        <ChangeField
          key={field.key}
          field={field}
          auction={auction}
          value={draft[field.key]}
          onChange={(value) => setDraft({ ...draft, [field.key]: value })}
        />
      ))}
    </FormDialog>
  );
}
