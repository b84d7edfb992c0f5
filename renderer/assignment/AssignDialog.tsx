import { DialogContentText } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { UNSOLD_WORDS } from '../../shared/auction/assignment/bands.ts';
import { groupingsIn } from '../../shared/auction/attributes.ts';
import { UNSOLD_PLACES } from '../../shared/auction/auction.ts';
import type { Good, UnsoldPlace } from '../../shared/auction/auction.ts';
import { call } from '../api/call.ts';
import { addAuction } from '../app/projectActions.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { byName, MultiPicker } from '../components/Picker.tsx';
import { SelectField } from '../components/SelectField.tsx';

interface Props {
  readonly runId: number;
  readonly goods: readonly Good[];
  readonly onClose: () => void;
}

/** Makes the assignment stage that follows a run. */
export function AssignDialog({ runId, goods, onClose }: Props): ReactElement {
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const [join, setJoin] = useState<readonly string[]>([]);
  const [unsold, setUnsold] = useState<UnsoldPlace>('together');
  const groupings = groupingsIn(goods).map((id) => ({ id, label: id }));
  const make = (): Promise<void> =>
    addAuction(() =>
      call('auctions.assign', { runId, goods: chosen.length > 0 ? chosen : undefined, join, unsold }),
    ).then(onClose);
  return (
    <FormDialog wide title="Make the assignment stage" verb="Make" onSubmit={make} onClose={onClose}>
      <DialogContentText>
        The winners of this run bid again, for where in each band their lots will lie. Their payments here are
        their base prices.
      </DialogContentText>
      <MultiPicker
        label="Goods to place"
        help="Empty for every good of several units."
        choices={byName(goods)}
        value={chosen}
        onChange={setChosen}
      />
      {groupings.length > 0 && (
        <MultiPicker
          label="Goods make one band if they share their"
          help="Empty for a band for each good."
          choices={groupings}
          value={join}
          onChange={setJoin}
        />
      )}
      <SelectField
        label="The unsold blocks lie"
        value={unsold}
        choices={UNSOLD_PLACES.map((place) => [place, UNSOLD_WORDS[place]])}
        onChange={setUnsold}
      />
    </FormDialog>
  );
}
