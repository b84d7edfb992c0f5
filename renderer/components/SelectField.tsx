import { MenuItem, TextField } from '@mui/material';
import type { SxProps } from '@mui/material';
import type { ReactElement } from 'react';

interface Props<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly choices: readonly (readonly [value: Value, label: string])[];
  readonly onChange: (value: Value) => void;
  readonly help?: string;
  readonly sx?: SxProps;
}

/** One of a few choices. */
export function SelectField<Value extends string>({
  label,
  value,
  choices,
  onChange,
  help,
  sx,
}: Props<Value>): ReactElement {
  return (
    <TextField
      select
      label={label}
      value={value}
      helperText={help}
      sx={sx}
      onChange={(event) => onChange(event.target.value as Value)}
    >
      {choices.map(([each, text]) => (
        <MenuItem key={each} value={each}>
          {text}
        </MenuItem>
      ))}
    </TextField>
  );
}
