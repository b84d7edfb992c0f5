import { Checkbox, FormControlLabel, FormHelperText, Stack } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { CopyOptions } from '../../shared/project.ts';
import { FormDialog } from '../components/FormDialog.tsx';

export function CopyDialog({ onClose }: { onClose: (options?: CopyOptions) => void }): ReactElement {
  const [runs, setRuns] = useState(true);
  const [anonymous, setAnonymous] = useState(false);
  return (
    <FormDialog
      title="Save a copy"
      verb="Choose a place…"
      onSubmit={() => onClose({ withoutRuns: !runs, anonymous })}
      onClose={() => onClose()}
    >
      <Stack>
        <FormControlLabel
          label="With its runs"
          control={<Checkbox checked={runs} onChange={() => setRuns(!runs)} />}
        />
        <FormControlLabel
          label="Replace the bidders' names"
          control={<Checkbox checked={anonymous} onChange={() => setAnonymous(!anonymous)} />}
        />
        <FormHelperText>
          Replacing them also replaces titles and ids, and leaves out notes, labels, analyses and experiments.
          Packages and prices stay as they are.
        </FormHelperText>
      </Stack>
    </FormDialog>
  );
}
