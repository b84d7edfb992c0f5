import { Button, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { HISTORY } from '../../shared/clock/history.ts';
import type { Document } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';

import { runJob } from '../api/jobs.ts';
import type { JobWatcher } from '../api/jobs.ts';
import { sendFile } from '../api/transfers.ts';
import { attempt } from '../app/notices.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { pickFiles } from '../components/pickFiles.ts';
import { DialogAnswer } from './DialogAnswer.tsx';

const FILES = [
  { label: 'Choose the bids…', missing: 'A table of bids with a column Round.' },
  {
    label: 'Choose the prices…',
    missing: 'A column Round, and one for each good. Not needed if the bids show every price.',
  },
];

export function HistoryDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [files, setFiles] = useState<(File | undefined)[]>([undefined, undefined]);
  const [typed, setTyped] = useState<Typed>({});
  const [document, setDocument] = useState<Document>();

  async function pick(place: number): Promise<void> {
    const file = (await pickFiles()).at(0);
    if (file) setFiles((current) => current.with(place, file));
    setDocument(undefined);
  }

  async function check(watcher: JobWatcher): Promise<void> {
    setDocument(undefined);
    if (!files[0]) throw new InputError('Choose the file of bids first.');
    const parameters = valuesOf(HISTORY.parameters, typed);
    const sent = await Promise.all(
      files
        .filter((file) => file !== undefined)
        .map(async (file) => ({ fileName: file.name, transferId: await sendFile(file, watcher.signal) })),
    );
    setDocument(await runJob('activity', { files: sent, parameters }, watcher));
  }

  function type(next: Typed): void {
    setTyped(next);
    setDocument(undefined);
  }

  return (
    <FormDialog wide="md" title={HISTORY.name} verb="Check" onSubmit={check} onClose={onClose}>
      {FILES.map(({ label, missing }, place) => (
        <Stack key={label} direction="row" spacing={2} sx={{ alignItems: 'center' }}>
          <Button variant="outlined" sx={{ width: 170, flex: 'none' }} onClick={() => attempt(pick(place))}>
            {label}
          </Button>
          <Typography variant="body2" color={files[place] ? undefined : 'textSecondary'}>
            {files[place]?.name ?? missing}
          </Typography>
        </Stack>
      ))}
      <ParameterFields parameters={HISTORY.parameters} typed={typed} onChange={type} />
      {document && <DialogAnswer document={document} />}
    </FormDialog>
  );
}
