import type { RunSummary } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';
import { guardedSave } from '../app/guardedSave.ts';
import { attempt } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { askName } from '../components/NameDialog.tsx';
import { startRuns } from '../run/useRunForm.ts';
import { verifyRun } from '../sharing/verifyRun.tsx';

function annotate(run: RunSummary): void {
  const save = guardedSave({ label: run.label, note: run.note }, (mine, base) =>
    call('runs.annotate', { runId: run.id, ...mine, base }),
  );
  askName({
    title: `Label run ${run.id}`,
    name: { label: 'Label', value: run.label },
    notes: { label: 'Note', value: run.note },
    onSave: (label, note) => save({ label, note }),
  });
}

export function runActions(run: RunSummary): MenuEntry[] {
  return [
    { label: 'Label and note…', onClick: () => annotate(run) },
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
