import { Alert, Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { useRun, useRuns } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Pending } from '../components/Pending.tsx';
import { RunsUnderWay } from '../run/RunsUnderWay.tsx';
import { startRuns } from '../run/useRunForm.ts';
import { NoResult } from './NoResult.tsx';
import { OutcomeReport } from './OutcomeReport.tsx';
import { ReportHeading } from './ReportHeading.tsx';

function RunReport({ auction, runId }: { auction: Auction; runId: number }): ReactElement | null {
  const { data, error } = useRun(runId);
  if (!data) return <Pending error={error} />;
  const { run, outcome } = data;
  if (run.state === 'running' && !run.elsewhere) return null;
  const again = (
    <Button color="inherit" size="small" onClick={() => attempt(startRuns(run.auctionId, [run]))}>
      Run again
    </Button>
  );
  return (
    <>
      <ReportHeading run={run} />
      {run.stale && (
        <Alert severity="info" action={again}>
          The auction has changed since this run. The report shows the bids as they were.
        </Alert>
      )}
      {[run.note, run.stale ? '' : auction.notes].map(
        (note, index) =>
          note && (
            <Typography
              key={index}
              color="textSecondary"
              sx={{ whiteSpace: 'pre-wrap', pl: 1.5, borderLeft: 3, borderColor: 'primary.main' }}
            >
              {note}
            </Typography>
          ),
      )}
      {outcome ? (
        <OutcomeReport {...data} outcome={outcome} bidders={auction.bidders} />
      ) : (
        <NoResult run={run} again={again} />
      )}
    </>
  );
}

interface Props {
  readonly auctionId: string;
  readonly auction: Auction;
  /** It shows the first of these that is this auction's, or else the latest run. */
  readonly runIds: readonly number[];
  readonly onRun: () => void;
}

export function ReportScreen({ auctionId, auction, runIds, onRun }: Props): ReactElement {
  const { data: runs, error } = useRuns(auctionId);
  if (!runs) return <Pending error={error} />;
  const shown = runIds.flatMap((wanted) => runs.filter(({ id }) => id === wanted)).at(0) ?? runs.at(0);
  if (!shown) {
    return (
      <EmptyState
        title="Nothing has been run yet"
        advice="Run a mechanism to see who wins and what each winner pays."
      >
        <Button variant="outlined" onClick={onRun}>
          Run now
        </Button>
      </EmptyState>
    );
  }
  return (
    <Stack spacing={1.5} sx={{ '& > *': { flex: 'none' } }}>
      <RunsUnderWay auctionId={auctionId} />
      <RunReport key={shown.id} auction={auction} runId={shown.id} />
    </Stack>
  );
}
