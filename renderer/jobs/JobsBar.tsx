import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { jobsUnderWay } from '../api/jobs.ts';
import { useObservable } from '../api/observable.ts';
import { JobLine, jobsOnScreen } from './JobProgress.tsx';

/** A job that is over sooner would only make the bar flash. */
const SHOWN_AFTER_SECONDS = 0.4;

/** At the foot of the window: the long work that no screen is showing. */
export function JobsBar(): ReactElement | false {
  const onScreen = useObservable(jobsOnScreen);
  const jobs = useObservable(jobsUnderWay).filter(
    ({ id, seconds, fleeting }) => !fleeting && seconds >= SHOWN_AFTER_SECONDS && !onScreen.includes(id),
  );
  return (
    jobs.length > 0 && (
      <Stack
        component="section"
        aria-label="Work under way"
        spacing={0.75}
        sx={{
          flex: 'none',
          maxHeight: 160,
          overflow: 'auto',
          px: 2,
          py: 0.75,
          bgcolor: 'background.paper',
          borderTop: 1,
          borderColor: 'divider',
        }}
      >
        {jobs.map((job) => (
          <JobLine key={job.id} job={job} titled />
        ))}
      </Stack>
    )
  );
}
