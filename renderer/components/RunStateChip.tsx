import { Chip } from '@mui/material';
import type { ReactElement } from 'react';
import type { RunState } from '../../shared/project.ts';

export const RUN_STATES: Record<
  RunState,
  { label: string; color: 'success' | 'info' | 'warning' | 'error' }
> = {
  optimal: { label: 'Optimal', color: 'success' },
  approximate: { label: 'Approximate', color: 'info' },
  running: { label: 'Running', color: 'info' },
  'time-limit': { label: 'Time limit', color: 'warning' },
  cancelled: { label: 'Cancelled', color: 'warning' },
  interrupted: { label: 'Interrupted', color: 'error' },
  failed: { label: 'Failed', color: 'error' },
};

export function RunStateChip({ state }: { state: RunState }): ReactElement {
  return <Chip variant="outlined" {...RUN_STATES[state]} />;
}
