import { Alert, Box, Button } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { JobSummary } from '../../shared/project/jobs.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { runJob } from '../api/jobs.ts';
import { Pending } from '../components/Pending.tsx';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { DocumentView } from './DocumentView.tsx';

interface Props {
  readonly auctionId: string;
  readonly runIds: readonly number[];
  readonly question: Question;
  readonly titled?: boolean;
  /** Leaving the view cancels the study, for an answer that nobody will come back to. */
  readonly endsWithView?: boolean;
}

function AskedView({ titled, endsWithView, ...request }: Props): ReactElement {
  const [job, setJob] = useState<JobSummary>();
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['studies.ask', request],
    queryFn: ({ signal }) =>
      runJob('study', request, {
        onProgress: setJob,
        signal: endsWithView ? signal : undefined,
      }),
  });
  if (data) return <DocumentView auctionId={request.auctionId} document={data.document} titled={titled} />;
  if (isFetching || !error) return <Box sx={{ py: 2 }}>{job ? <JobProgress job={job} /> : <Pending />}</Box>;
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

/** Asks, shows the progress, and then the answer. After the user has left, the project still gets the answer. */
export function StudyView(props: Props): ReactElement {
  return <AskedView key={JSON.stringify(props)} {...props} />;
}
