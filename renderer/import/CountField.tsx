import { TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { messageOf } from '../../shared/input/errors.ts';
import { typedUnits } from '../../shared/numbers/numberText.ts';

interface Props {
  readonly label: string;
  readonly value: number | undefined;
  readonly help?: string;
  readonly asked: boolean;
  readonly onChange: (value: number | undefined) => void;
}

/** Takes effect on Enter or on leaving it, since each change reads the whole file again. */
export function CountField({ label, value, help, asked, onChange }: Props): ReactElement {
  const [draft, setDraft] = useState<{ text: string; problem?: string }>();
  const commit = (): void => {
    if (!draft) return;
    try {
      onChange(draft.text.trim() === '' ? undefined : typedUnits(draft.text, 'number'));
      setDraft(undefined);
    } catch (error) {
      setDraft({ text: draft.text, problem: messageOf(error) });
    }
  };
  return (
    <TextField
      label={label}
      value={draft?.text ?? value ?? ''}
      error={asked || draft?.problem !== undefined}
      helperText={draft?.problem ?? help}
      sx={{ width: 170 }}
      slotProps={{ htmlInput: { inputMode: 'numeric' }, inputLabel: { shrink: true } }}
      onChange={({ target }) => setDraft({ text: target.value })}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || !draft) return;
        event.preventDefault();
        commit();
      }}
    />
  );
}
