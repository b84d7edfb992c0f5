import { DialogContentText, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { cleanName } from '../../shared/auction/validateAuction.ts';
import { call } from '../api/call.ts';
import { useApi, useCatalogue } from '../api/queries.ts';
import { notify, perform } from '../app/notices.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { SelectField } from '../components/SelectField.tsx';
import { useRunForm } from '../run/useRunForm.ts';

export function SaveRuleSetDialog({
  auctionId,
  name: first,
  onClose,
}: {
  auctionId: string;
  name: string;
  onClose: () => void;
}): ReactElement {
  const { mechanisms } = useCatalogue();
  const form = useRunForm(auctionId);
  const { data: saved = [] } = useApi('ruleSets.list', {});
  const [name, setName] = useState(first);
  const [mechanism, setMechanism] = useState(
    (mechanisms.find((each) => form.chosen.includes(each)) ?? mechanisms[0]).id,
  );
  const replace = saved.some((each) => each.name === cleanName(name));

  async function save(): Promise<void> {
    const { parameters } = form.settingsOf(mechanism);
    await perform(() => call('ruleSets.save', { auctionId, name, mechanism, parameters, replace }));
    notify('success', `Saved the rule set “${cleanName(name)}”.`);
    onClose();
  }

  return (
    <FormDialog
      wide
      title="Save as a rule set"
      verb={replace ? 'Replace' : 'Save'}
      onSubmit={save}
      onClose={onClose}
    >
      <DialogContentText>
        A rule set has the goods, the rules and the payment settings, and no bids. You can apply it in any
        project.
      </DialogContentText>
      <TextField
        autoFocus
        label="Name"
        value={name}
        helperText={replace && 'There is a rule set of this name already.'}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setName(event.target.value)}
      />
      <SelectField
        label="Mechanism"
        help="The mechanism has its settings from the Run tab."
        value={mechanism}
        choices={mechanisms.map(({ id, name: label }) => [id, label])}
        onChange={setMechanism}
      />
    </FormDialog>
  );
}
