import { MenuItem, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { MAX_SHOWN_DECIMALS } from '../../shared/numbers/amounts.ts';
import type { ProjectSettings } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';
import { useWorkbench } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { guardedSave } from './guardedSave.ts';

const AUTOMATIC = -1;

export function SettingsDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { project } = useWorkbench();
  const [settings, setSettings] = useState<ProjectSettings>(
    project?.settings ?? { currency: '', decimals: null, notes: '' },
  );
  const [store] = useState(() =>
    guardedSave(settings, (mine, base) => call('project.configure', { settings: mine, base })),
  );
  const save = (): Promise<void> => store({ ...settings, currency: settings.currency.trim() }).then(onClose);
  return (
    <FormDialog title="Project settings" verb="Save" onSubmit={save} onClose={onClose}>
      <TextField
        autoFocus
        label="Currency"
        helperText="A sign or a code, such as € or CHF. Nothing is converted."
        value={settings.currency}
        onChange={(event) => setSettings({ ...settings, currency: event.target.value })}
        slotProps={{ htmlInput: { maxLength: 8 } }}
      />
      <TextField
        select
        label="Decimals shown"
        helperText="Results are computed and exported in full, whatever is shown."
        value={settings.decimals ?? AUTOMATIC}
        onChange={({ target }) =>
          setSettings({
            ...settings,
            decimals: Number(target.value) === AUTOMATIC ? null : Number(target.value),
          })
        }
      >
        <MenuItem value={AUTOMATIC}>As many as the bids have</MenuItem>
        {Array.from({ length: MAX_SHOWN_DECIMALS + 1 }, (_, decimals) => (
          <MenuItem key={decimals} value={decimals}>
            {decimals}
          </MenuItem>
        ))}
      </TextField>
      <TextField
        multiline
        minRows={3}
        label="Notes"
        value={settings.notes}
        onChange={(event) => setSettings({ ...settings, notes: event.target.value })}
      />
    </FormDialog>
  );
}
