import { TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { RunSummary } from '../../shared/project.ts';
import { call } from '../api/call.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt, perform } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { startRuns } from '../run/useRunForm.ts';
import { verifyRun } from '../sharing/VerifyDialog.tsx';

function AnnotateDialog({ run, onClose }: { run: RunSummary; onClose: () => void }): ReactElement {
  const [label, setLabel] = useState(run.label);
  const [note, setNote] = useState(run.note);
  const save = (): Promise<void> =>
    perform(() => call('runs.annotate', { runId: run.id, label: label.trim(), note })).then(onClose);
  return (
    <FormDialog title={`Label run ${run.id}`} verb="Save" onSubmit={save} onClose={onClose}>
      <TextField autoFocus label="Label" value={label} onChange={(event) => setLabel(event.target.value)} />
      <TextField
        multiline
        minRows={3}
        label="Note"
        value={note}
        onChange={(event) => setNote(event.target.value)}
      />
    </FormDialog>
  );
}

export function runActions(run: RunSummary): MenuEntry[] {
  return [
    {
      label: 'Label and note…',
      onClick: () => attempt(showDialog((close) => <AnnotateDialog run={run} onClose={close} />)),
    },
    {
      label: 'Run again',
      hint: run.stale ? 'on the present bids' : undefined,
      onClick: () => attempt(startRuns(run.auctionId, [run])),
    },
    ...(run.welfare === null ? [] : [{ label: 'Verify', onClick: () => verifyRun(run) }]),
    'divider',
    { label: 'Delete', onClick: () => attempt(discard(() => call('runs.delete', { runId: run.id }))) },
  ];
}
