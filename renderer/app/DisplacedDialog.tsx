import {
  Alert,
  Button,
  Dialog,
  DialogActions,
  DialogContent,
  DialogContentText,
  DialogTitle,
} from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { messageOf } from '../../shared/input/errors.ts';
import type { ProjectView } from '../../shared/project/project.ts';
import { acceptMove, call } from '../api/call.ts';
import { hasUnsavedEdits, saveEdits, unfinishedRows } from '../api/editors.ts';
import { refresh } from '../api/queries.ts';
import { dialogs } from './dialogs.tsx';
import { interruptionsIn } from './interruptionsIn.ts';
import { attempt, notice } from './notices.ts';

async function reopen({ path }: ProjectView): Promise<void> {
  await call('project.open', { path });
  await refresh();
  attempt(saveEdits());
}

/** The open dialogs and a notice's Undo were about the project that the page is leaving. */
function followOtherWindow(): Promise<void> {
  dialogs.set([]);
  notice.set(null);
  acceptMove();
  return refresh();
}

/** The workbench has one project open at a time. This asks which, once it is not the one that the page shows. */
export function DisplacedDialog({
  shown,
  open,
}: {
  shown: ProjectView;
  open: ProjectView | null;
}): ReactElement {
  const [error, setError] = useState<string>();
  const { data: losses = [] } = useQuery({
    queryKey: ['interruptions', open?.path],
    queryFn: () => (open ? interruptionsIn(open.path) : []),
    refetchInterval: 1000,
  });
  const choose = (choice: Promise<void>): void =>
    void choice.catch((failure: unknown) => setError(messageOf(failure)));
  const cause = open ? `Another window has opened “${open.name}”` : 'It was closed from outside this window';
  return (
    <Dialog open fullWidth maxWidth="sm" sx={{ overflowWrap: 'anywhere' }}>
      <DialogTitle>“{shown.name}” is no longer open</DialogTitle>
      <DialogContent sx={{ display: 'grid', gap: 1.5 }}>
        <DialogContentText>
          {cause}.{open && ' Bidbench has one project open at a time.'}
        </DialogContentText>
        {(hasUnsavedEdits() || unfinishedRows() > 0) && (
          <Alert severity="warning">
            This window has edits that are not saved. Open “{shown.name}” again to keep them.
          </Alert>
        )}
        {losses.length > 0 && (
          <Alert severity="warning">
            Opening “{shown.name}” again closes “{open?.name}”. {losses.join(' ')}
          </Alert>
        )}
        {error && <Alert severity="error">{error}</Alert>}
      </DialogContent>
      <DialogActions>
        <Button onClick={() => choose(followOtherWindow())}>
          {open ? `Show “${open.name}”` : 'Leave it closed'}
        </Button>
        <Button variant="contained" onClick={() => choose(reopen(shown))}>
          Open “{shown.name}” again
        </Button>
      </DialogActions>
    </Dialog>
  );
}
