import { Alert } from '@mui/material';
import type { ReactElement } from 'react';
import { stoppedEarly } from '../../shared/outcome/outcome.ts';
import type { RunSummary } from '../../shared/project/project.ts';

const INTERRUPTED =
  'This run has no result. It was under way when Bidbench was closed, or when this file was copied.';

export function NoResult({ run, again }: { run: RunSummary; again: ReactElement }): ReactElement {
  const { state, error, elsewhere } = run;
  if (elsewhere)
    return (
      <Alert severity="info">
        Another Bidbench is running this, and only that one can cancel it. The report will appear here when it
        ends.
      </Alert>
    );
  const stopped = state === 'cancelled' || state === 'time-limit';
  return (
    <Alert severity={stopped ? 'warning' : 'error'} action={again}>
      {stopped ? `This run has no result. It ${stoppedEarly(state)}.` : (error ?? INTERRUPTED)}
    </Alert>
  );
}
