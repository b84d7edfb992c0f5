import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import type { ReactElement } from 'react';
import type { RunSummary } from '../../shared/project.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { StudyView } from '../study/StudyView.tsx';

function VerifyDialog({ run, onClose }: { run: RunSummary; onClose: () => void }): ReactElement {
  return (
    <Dialog open fullWidth maxWidth="sm" onClose={onClose}>
      <DialogTitle>Verify run {run.id}</DialogTitle>
      <DialogContent>
        <StudyView titled auctionId={run.auctionId} runIds={[run.id]} question={{ kind: 'verify' }} />
      </DialogContent>
      <DialogActions>
        <Button onClick={onClose}>Close</Button>
      </DialogActions>
    </Dialog>
  );
}

export function verifyRun(run: RunSummary): void {
  attempt(showDialog((close) => <VerifyDialog run={run} onClose={() => close()} />));
}
