import { Alert, Button, List, ListItem, ListItemText, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { messageOf } from '../../shared/input/errors.ts';
import { interruptions } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';
import { baseIdOf, useApi } from '../api/queries.ts';
import { ViewDialog } from '../components/ViewDialog.tsx';
import { timeText } from '../report/runText.ts';
import { confirm } from './dialogs.tsx';
import { attempt, notice, perform } from './notices.ts';

/** The notice stays until it is closed, and must not offer to undo what is out of the trash. */
function withdrawUndo(): void {
  if (notice.value?.action) notice.set(null);
}

function restore(id: number): Promise<null> {
  withdrawUndo();
  return perform(() => call('trash.restore', { id }));
}

/** Undo cannot bring back an analysis that was under way, so the user is asked before one is cancelled. */
async function mayCancelJobsOf(subjectId: string): Promise<boolean> {
  const jobs = (await call('jobs.list', {}))
    .filter(
      ({ auctionId }) => auctionId !== undefined && [auctionId, baseIdOf(auctionId)].includes(subjectId),
    )
    .map(({ title }) => title);
  const losses = interruptions({ runs: 0, experiments: 0, jobs });
  return jobs.length === 0 || confirm('Delete it now?', losses.join(' '), 'Delete');
}

/** Deletes, and offers to undo it. `subjectId` is given for an auction or a scenario. */
export async function discard(remove: () => Promise<null>, subjectId?: string): Promise<void> {
  if (subjectId !== undefined && !(await mayCancelJobsOf(subjectId))) return;
  await perform(remove);
  const [{ id, title }] = await call('trash.list', {});
  const action = { label: 'Undo', onClick: (): void => attempt(restore(id)) };
  notice.set({ severity: 'success', lines: [`${title} is in the trash.`], action });
}

export function TrashDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { data: items = [] } = useApi('trash.list', {});
  const [error, setError] = useState<string>();
  const show = (work: Promise<unknown>): void =>
    void work.then(
      () => setError(undefined),
      (failure: unknown) => setError(messageOf(failure)),
    );
  const empty = async (): Promise<void> => {
    if (await confirm('Empty the trash?', 'This cannot be undone.', 'Empty'))
      await perform(() => call('trash.empty', {})).then(withdrawUndo);
  };
  return (
    <ViewDialog
      title="Trash"
      onClose={onClose}
      action={
        <Button color="error" disabled={items.length === 0} onClick={() => show(empty())}>
          Empty the trash…
        </Button>
      }
    >
      <Typography variant="body2" color="textSecondary">
        {items.length > 0
          ? 'These stay in the project’s file until you empty the trash. A saved copy leaves them out.'
          : 'The trash is empty.'}
      </Typography>
      <List dense>
        {items.map(({ id, title, detail, deletedAt }) => (
          <ListItem key={id} disableGutters>
            <ListItemText
              primary={detail ? `${title} (${detail})` : title}
              secondary={`Deleted ${timeText(deletedAt)}`}
              sx={{ overflowWrap: 'anywhere' }}
            />
            <Button
              aria-label={`Restore ${title}`}
              onClick={({ detail: clicks }) => clicks < 2 && show(restore(id))}
              sx={{ flex: 'none' }}
            >
              Restore
            </Button>
          </ListItem>
        ))}
      </List>
      {error && <Alert severity="error">{error}</Alert>}
    </ViewDialog>
  );
}
