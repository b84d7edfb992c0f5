import { Checkbox, FormControlLabel, Stack } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { CopyChoices } from '../../shared/api/sharing.ts';
import { unsavedEdits } from '../api/editors.ts';
import { useApi } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { PreviewList } from './PreviewList.tsx';

export function CopyDialog({ onClose }: { onClose: (choices?: CopyChoices) => void }): ReactElement {
  const [runs, setRuns] = useState(true);
  const [anonymous, setAnonymous] = useState(false);
  const [newDraws, setNewDraws] = useState(false);
  const [edits] = useState(unsavedEdits);
  const choices = { withoutRuns: !runs, anonymous, newDraws: anonymous && newDraws };
  const { data: preview, error } = useApi('others.previewCopy', { ...choices, edits });
  return (
    <FormDialog
      wide
      title="Save a copy"
      verb="Choose a place…"
      // The list says what an anonymous copy still gives away, so it must be seen first.
      disabled={anonymous && !preview && !error}
      onSubmit={() => onClose(choices)}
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
        <FormControlLabel
          label="With new draws"
          disabled={!anonymous}
          control={<Checkbox checked={choices.newDraws} onChange={() => setNewDraws(!newDraws)} />}
          sx={{ pl: 4 }}
        />
      </Stack>
      <PreviewList preview={preview} error={error} height={290} />
    </FormDialog>
  );
}
