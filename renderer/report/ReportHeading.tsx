import { Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { RunSummary } from '../../shared/project/project.ts';
import { useRuns, useRunTitle, useSettingsText } from '../api/queries.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { MenuButton } from '../components/MenuButton.tsx';
import { RunStateChip } from '../components/RunStateChip.tsx';
import { verifyRun } from '../sharing/verifyRun.tsx';
import { CertifyDialog } from './CertifyDialog.tsx';
import { CompareButton } from './CompareButton.tsx';
import { timeText } from './runText.ts';
import { SnapshotDialog } from './SnapshotDialog.tsx';

const LATEST_RUNS = 10;

export function ReportHeading({ run }: { run: RunSummary }): ReactElement {
  const titleOf = useRunTitle();
  const { data: runs = [] } = useRuns(run.auctionId);
  const settingsOf = useSettingsText();
  const provenance = `${timeText(run.startedAt)} · ${settingsOf(run)} · Bidbench ${run.version}`;
  return (
    <Stack direction="row" spacing={1.5} sx={{ alignItems: 'center' }}>
      <Typography variant="h2" sx={{ flex: 'none', maxWidth: '40%', overflowWrap: 'anywhere' }}>
        {titleOf(run)}
      </Typography>
      <RunStateChip run={run} />
      <Typography variant="caption" color="textSecondary" sx={{ flex: 1 }}>
        {provenance}
      </Typography>
      <CompareButton run={run} />
      <Button
        color="inherit"
        onClick={() => attempt(showDialog((close) => <SnapshotDialog runId={run.id} onClose={close} />))}
      >
        Bids of this run
      </Button>
      {(run.welfare !== null || run.state === 'infeasible') && (
        <MenuButton
          label="Verify or certify"
          entries={[
            { label: 'Verify', hint: 'Runs it again, and compares', onClick: () => verifyRun(run) },
            {
              label: 'Certify',
              hint: 'Writes a proof for an auditor',
              disabled: run.state !== 'optimal' && run.state !== 'infeasible',
              onClick: () => attempt(showDialog((close) => <CertifyDialog run={run} onClose={close} />)),
            },
          ]}
        />
      )}
      {runs.length > 1 && (
        <MenuButton
          label="Other runs"
          entries={[
            ...runs.slice(0, LATEST_RUNS).map((other) => ({
              label: titleOf(other),
              hint: timeText(other.startedAt),
              selected: other.id === run.id,
              onClick: () => goTo(run.auctionId, 'Report', other.id),
            })),
            'divider',
            { label: 'All runs', onClick: () => goTo(run.auctionId, 'History', run.id) },
          ]}
        />
      )}
    </Stack>
  );
}
