import { TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { FormDialog } from './FormDialog.tsx';

interface Field {
  readonly label: string;
  readonly value: string;
}

interface Naming {
  readonly title: string;
  readonly name: Field;
  /** They are shown above reports. */
  readonly notes?: Field;
  readonly onSave: (name: string, notes: string) => Promise<unknown>;
}

function NameDialog({ title, onSave, onClose, ...fields }: Naming & { onClose: () => void }): ReactElement {
  const [name, setName] = useState(fields.name.value);
  const [notes, setNotes] = useState(fields.notes?.value ?? '');
  return (
    <FormDialog
      wide={fields.notes !== undefined}
      title={title}
      verb="Save"
      onSubmit={() => onSave(name.trim(), notes).then(() => onClose())}
      onClose={onClose}
    >
      <TextField
        autoFocus
        label={fields.name.label}
        value={name}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setName(event.target.value)}
      />
      {fields.notes && (
        <TextField
          multiline
          minRows={3}
          label={fields.notes.label}
          helperText="Shown above the report."
          value={notes}
          onChange={(event) => setNotes(event.target.value)}
        />
      )}
    </FormDialog>
  );
}

export function askName(naming: Naming): void {
  attempt(showDialog((close) => <NameDialog {...naming} onClose={close} />));
}
