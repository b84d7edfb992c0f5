import { Alert, Button, LinearProgress, Stack, Typography } from '@mui/material';
import { useEffect } from 'react';
import type { ReactElement } from 'react';
import type { Question } from '../../shared/studies.ts';
import { call } from '../api/call.ts';
import { refreshOnly, useApi } from '../api/queries.ts';
import { useInquiry } from '../api/useInquiry.ts';
import { attempt } from '../app/notices.ts';
import { DocumentView } from './DocumentView.tsx';

function StudyProgress({ ticket }: { ticket: string }): ReactElement {
  const { phase, fraction } = useApi('inquiries.progress', { ticket }, () => true).data ?? {
    phase: 'Solving',
    fraction: undefined,
  };
  return (
    <Stack direction="row" spacing={2} sx={{ alignItems: 'center', py: 2 }}>
      <Typography role="status">{phase}</Typography>
      <LinearProgress
        aria-label={phase}
        variant={fraction === undefined ? 'indeterminate' : 'determinate'}
        value={100 * (fraction ?? 0)}
        sx={{ flex: 1, borderRadius: 1 }}
      />
      <Button variant="outlined" onClick={() => attempt(call('inquiries.cancel', { ticket }))}>
        Cancel
      </Button>
    </Stack>
  );
}

interface Props {
  readonly auctionId: string;
  readonly runIds: readonly number[];
  readonly question: Question;
  readonly titled?: boolean;
}

/** Asks, shows the progress, and then the answer. Leaving it cancels the work. */
export function StudyView({ titled, ...request }: Props): ReactElement {
  const [{ data, error, isFetching, refetch }, ticket] = useInquiry('studies.ask', request);
  useEffect(() => void (data && refreshOnly('studies.list')), [data]);
  if (data) return <DocumentView auctionId={request.auctionId} document={data.document} titled={titled} />;
  if (isFetching || !error) return <StudyProgress ticket={ticket} />;
  return (
    <Alert
      severity="warning"
      action={
        <Button color="inherit" size="small" onClick={() => void refetch()}>
          Try again
        </Button>
      }
    >
      {error.message}
    </Alert>
  );
}
