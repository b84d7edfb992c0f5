import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { RunSummary } from '../../shared/project/project.ts';
import { useRunsOfAll, useWorkbench } from '../api/queries.ts';
import { goTo, usePlace } from '../app/place.ts';

/** Leads to the comparison that is plainly wanted: of runs started together, or of a scenario with its auction. */
export function CompareButton({ run }: { run: RunSummary }): ReactElement | null {
  const { runIds } = usePlace();
  const scenario = useWorkbench().project?.scenarios.find(({ id }) => id === run.auctionId);
  const before = useRunsOfAll(scenario ? [scenario.auctionId] : []).find(
    ({ mechanism, stale, revenue }) => mechanism === run.mechanism && !stale && revenue !== null,
  );
  const button = (label: string, ids: readonly number[]): ReactElement => (
    <Button onClick={() => goTo(run.auctionId, 'Compare', ...ids)} sx={{ flex: 'none' }}>
      {label}
    </Button>
  );
  if (runIds.length > 1) return button(`Compare ${runIds.length} runs`, runIds);
  return before ? button('Compare with the auction', [before.id, run.id]) : null;
}
