import { Autocomplete, Button, createFilterOptions, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Auction, Cap } from '../../shared/auction.ts';
import { typedUnits } from '../../shared/numberText.ts';
import { FormDialog } from '../components/FormDialog.tsx';

const MOST_OFFERED = 100;
const filterOptions = createFilterOptions<string>({ limit: MOST_OFFERED });

interface NamesProps {
  readonly label: string;
  readonly rows: readonly { readonly name: string }[];
  readonly value: readonly string[];
  readonly onChange: (names: string[]) => void;
}

function NamesField({ label, rows, value, onChange }: NamesProps): ReactElement {
  const help =
    rows.length > MOST_OFFERED
      ? `The list shows ${MOST_OFFERED} at a time. Type to find the others.`
      : undefined;
  return (
    <Autocomplete
      multiple
      autoHighlight
      size="small"
      limitTags={12}
      options={rows.map(({ name }) => name)}
      filterOptions={filterOptions}
      value={[...value]}
      onChange={(_, names) => onChange(names)}
      renderInput={(props) => <TextField {...props} label={label} helperText={help} />}
    />
  );
}

export function CapDialog({
  auction,
  cap,
  onClose,
}: {
  auction: Auction;
  cap?: Cap;
  onClose: (cap?: Cap) => void;
}): ReactElement {
  const [bidders, setBidders] = useState(cap?.bidders ?? []);
  const [goods, setGoods] = useState(cap?.goods ?? []);
  const [units, setUnits] = useState(String(cap?.maxUnits ?? ''));
  const submit = (): void => {
    if (bidders.length === 0 || goods.length === 0)
      throw new Error('Choose at least one bidder and one good.');
    onClose({ bidders, goods, maxUnits: typedUnits(units, 'number of units') });
  };
  return (
    <FormDialog
      wide
      title={cap ? 'Change the cap' : 'Add a cap'}
      verb="Save"
      onSubmit={submit}
      onClose={() => onClose()}
    >
      <NamesField label="Bidders" rows={auction.bidders} value={bidders} onChange={setBidders} />
      <NamesField label="Goods" rows={auction.goods} value={goods} onChange={setGoods} />
      <Button
        size="small"
        onClick={() => setGoods(auction.goods.map(({ name }) => name))}
        sx={{ alignSelf: 'start', mt: '4px !important' }}
      >
        Choose every good
      </Button>
      <TextField
        label="Most units"
        helperText="Of these goods, for these bidders together."
        value={units}
        onChange={(event) => setUnits(event.target.value)}
      />
    </FormDialog>
  );
}
