import { Button, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Auction, Cap } from '../../shared/auction/auction.ts';
import { typedUnits } from '../../shared/numbers/numberText.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { byName, MultiPicker } from '../components/Picker.tsx';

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
      <MultiPicker label="Bidders" choices={byName(auction.bidders)} value={bidders} onChange={setBidders} />
      <MultiPicker label="Goods" choices={byName(auction.goods)} value={goods} onChange={setGoods} />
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
