import { TextField } from '@mui/material';
import type { ReactElement } from 'react';

export type Choices = readonly (readonly [value: string, label: string])[];

interface Props {
  readonly label: string;
  /** Empty while the file leaves it open. */
  readonly value: string;
  readonly choices: Choices;
  readonly asked?: boolean;
  readonly onChange: (value: string) => void;
}

export function ChoiceField({ label, value, choices, asked, onChange }: Props): ReactElement {
  return (
    <TextField
      select
      label={label}
      value={value}
      error={asked}
      sx={{ minWidth: 120 }}
      slotProps={{ select: { native: true }, inputLabel: { shrink: true } }}
      onChange={({ target }) => onChange(target.value)}
    >
      {!choices.some(([each]) => each === value) && <option value={value}>{value || 'Choose…'}</option>}
      {choices.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </TextField>
  );
}
