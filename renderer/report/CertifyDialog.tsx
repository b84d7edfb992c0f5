import { Alert, Button } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { JobSummary } from '../../shared/project/jobs.ts';
import type { RunSummary } from '../../shared/project/project.ts';
import { runJob } from '../api/jobs.ts';
import { fetchFile } from '../api/transfers.ts';
import { download } from '../components/downloads.ts';
import { Pending } from '../components/Pending.tsx';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { DocumentView } from '../study/DocumentView.tsx';
import { QuestionDialog } from '../study/StudyDialog.tsx';

/** Closing it cancels the search for the proof, as a project does not keep certificates. */
export function CertifyDialog({ run, onClose }: { run: RunSummary; onClose: () => void }): ReactElement {
  const [job, setJob] = useState<JobSummary>();
  const { data, error } = useQuery({
    queryKey: ['certificate', run.id],
    gcTime: 0,
    staleTime: 'static',
    async queryFn({ signal }) {
      const { document, file } = await runJob('certify', { runId: run.id }, { signal, onProgress: setJob });
      return { document, fileName: file.fileName, content: await fetchFile(file) };
    },
  });
  const save = data && (
    <Button variant="contained" onClick={() => download(data.fileName, data.content)}>
      Save the certificate
    </Button>
  );
  return (
    <QuestionDialog title="Certify" action={save} onClose={onClose}>
      {error && <Alert severity="warning">{error.message}</Alert>}
      {!data && !error && (job ? <JobProgress job={job} /> : <Pending />)}
      {data && (
        <>
          <Alert severity="success">
            The certificate has passed the checker. The saved archive holds the certificate, its checker, this
            report and every bid.
          </Alert>
          {run.stale && (
            <Alert severity="info">It is for the bids as they were run. The auction has changed since.</Alert>
          )}
          <DocumentView auctionId={run.auctionId} document={data.document} />
        </>
      )}
    </QuestionDialog>
  );
}
