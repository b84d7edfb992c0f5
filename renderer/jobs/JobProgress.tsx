import { Button, LinearProgress, Stack, Typography } from '@mui/material';
import { useEffect } from 'react';
import type { ReactElement } from 'react';
import type { JobSummary } from '../../shared/project/jobs.ts';
import { cancelJob } from '../api/jobs.ts';
import { Observable } from '../api/observable.ts';
import { attempt } from '../app/notices.ts';

/** The ids of the jobs that a screen or a dialog is showing. The bar of jobs shows the others. */
export const jobsOnScreen = new Observable<readonly string[]>([]);

interface Props {
  readonly job: JobSummary;
  readonly titled?: boolean;
  /** For a dialog, whose own Cancel stops the job. */
  readonly withoutCancel?: boolean;
}

export function JobLine({
  job: { id, title, progress, seconds },
  titled,
  withoutCancel,
}: Props): ReactElement {
  const { phase, fraction } = progress;
  return (
    <Stack
      role="group"
      aria-label={`${title}, under way`}
      direction="row"
      spacing={2}
      sx={{ alignItems: 'center' }}
    >
      {titled && (
        <Typography noWrap sx={{ fontWeight: 600, maxWidth: '35%' }}>
          {title}
        </Typography>
      )}
      <Typography role="status" noWrap>
        {phase}
      </Typography>
      <LinearProgress
        aria-label={phase}
        variant={fraction === undefined ? 'indeterminate' : 'determinate'}
        value={100 * (fraction ?? 0)}
        sx={{ flex: 1, minWidth: 48, borderRadius: 1 }}
      />
      <Typography variant="body2" color="textSecondary" className="amount" sx={{ flex: 'none' }}>
        {Math.floor(seconds)} s
      </Typography>
      {!withoutCancel && (
        <Button variant="outlined" size="small" onClick={() => attempt(cancelJob(id))}>
          Cancel
        </Button>
      )}
    </Stack>
  );
}

/** A job's progress, in the screen or the dialog that waits for it. */
export function JobProgress(props: Props): ReactElement {
  const { id } = props.job;
  useEffect(() => {
    jobsOnScreen.set([...jobsOnScreen.value, id]);
    return () => jobsOnScreen.set(jobsOnScreen.value.toSpliced(jobsOnScreen.value.indexOf(id), 1));
  }, [id]);
  return <JobLine {...props} />;
}
