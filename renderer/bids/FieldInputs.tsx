import { Button, Checkbox, FormControlLabel, TextField } from '@mui/material';
import { useMemo } from 'react';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { namesListedIn } from '../../shared/auction/schema/fields.ts';
import type { Field, Fields } from '../../shared/auction/schema/fields.ts';
import { byBid, byName, MultiPicker, Picker } from '../components/Picker.tsx';
import type { Choice } from '../components/Picker.tsx';
import { askedFields } from './fieldDrafts.ts';
import type { Draft, Typed } from './fieldDrafts.ts';

/** A field without choices is typed. */
function choicesFor(field: Field, auction: Auction): Choice[] | undefined {
  if (field.type === 'choice') return field.choices.map((id) => ({ id, label: id.toUpperCase() }));
  const role = field.type === 'text' && !field.mayBeNew ? field.role : namesListedIn(field);
  if (role === 'bidder') return byName(auction.bidders);
  if (role === 'good') return byName(auction.goods);
  return role === 'bid' ? byBid(auction.bids) : undefined;
}

interface InputProps {
  readonly field: Field;
  readonly auction: Auction;
  readonly value: Typed | undefined;
  readonly onChange: (value: Typed | undefined) => void;
}

function FieldInput({ field, auction, value, onChange }: InputProps): ReactElement {
  const choices = useMemo(() => choicesFor(field, auction), [field, auction]);
  const { label = '', help } = field;
  const text = typeof value === 'string' ? value : undefined;
  if (field.type === 'flag') {
    const box = <Checkbox checked={value === true} onChange={(_, checked) => onChange(checked)} />;
    return <FormControlLabel label={label} control={box} />;
  }
  if (!choices)
    return (
      <TextField
        label={label}
        helperText={help}
        value={text ?? ''}
        onChange={(event) => onChange(event.target.value)}
      />
    );
  if (field.type !== 'list')
    return <Picker label={label} help={help} choices={choices} value={text} onChange={onChange} />;
  const names = typeof value === 'object' ? value : [];
  return (
    <>
      <MultiPicker label={label} help={help} choices={choices} value={names} onChange={onChange} />
      {namesListedIn(field) === 'good' && (
        <Button
          size="small"
          onClick={() => onChange(choices.map(({ id }) => id))}
          sx={{ alignSelf: 'start', mt: '4px !important' }}
        >
          Choose every good
        </Button>
      )}
    </>
  );
}

interface Props {
  readonly fields: Fields;
  /** The auction whose bidders, goods and bids can be picked. */
  readonly auction: Auction;
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

/** The inputs of a form that follows from a schema. */
export function FieldInputs({ fields, auction, draft, onChange }: Props): ReactElement[] {
  return Object.entries(askedFields(fields)).map(([key, field]) => (
    <FieldInput
      key={key}
      field={field}
      auction={auction}
      value={draft[key]}
      onChange={(value) => onChange({ ...draft, [key]: value })}
    />
  ));
}
