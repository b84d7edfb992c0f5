import { Chip } from '@mui/material';
import type { ReactElement } from 'react';
import type { RunState, RunSummary } from '../../shared/project/project.ts';

const RUN_STATES: Record<RunState, { label: string; color: 'success' | 'info' | 'warning' | 'error' }> = {
  optimal: { label: 'Optimal', color: 'success' },
  approximate: { label: 'Approximate', color: 'info' },
  infeasible: { label: 'Infeasible', color: 'warning' },
  running: { label: 'Running', color: 'info' },
  'time-limit': { label: 'Time limit', color: 'warning' },
  cancelled: { label: 'Cancelled', color: 'warning' },
  interrupted: { label: 'Interrupted', color: 'error' },
  failed: { label: 'Failed', color: 'error' },
};

export function runStateText({ state, elsewhere }: RunSummary): string {
  return elsewhere ? 'Running elsewhere' : RUN_STATES[state].label;
}

export function RunStateChip({ run }: { run: RunSummary }): ReactElement {
  return <Chip variant="outlined" label={runStateText(run)} color={RUN_STATES[run.state].color} />;
}
