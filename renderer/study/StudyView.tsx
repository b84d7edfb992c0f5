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

/** A verdict is not kept, and a comparison is asked anew at every tick, so nobody wants these once they have left. */
const ENDS_WITH_ITS_VIEW: readonly Question['kind'][] = ['verify', 'compare'];

interface Props {
  readonly auctionId: string;
  readonly runIds: readonly number[];
  readonly question: Question;
  readonly titled?: boolean;
}

function AskedView({ titled, ...request }: Props): ReactElement {
  const [job, setJob] = useState<JobSummary>();
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['studies.ask', request],
    queryFn: ({ signal }) =>
      runJob('study', request, {
        onProgress: setJob,
        signal: ENDS_WITH_ITS_VIEW.includes(request.question.kind) ? signal : undefined,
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
