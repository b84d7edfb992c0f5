import { Box, Button, LinearProgress, Paper, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { ActiveRun, RunSummary } from '../../shared/project/project.ts';
import { call } from '../api/call.ts';
import { refresh, useActiveRuns, useIsAnytime, useRuns, useRunTitle } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { TraceChart } from '../components/TraceChart.tsx';
import { useMoney } from '../components/useMoney.ts';

function RunProgress({
  run,
  active: { progress, seconds, trace },
}: {
  run: RunSummary;
  active: ActiveRun;
}): ReactElement {
  const anytime = useIsAnytime(run.mechanism);
  const money = useMoney([progress.best ?? 0]);
  const title = useRunTitle()(run);
  const figures = [
    ...(progress.best === undefined
      ? []
      : [`${anytime ? 'Value' : 'Best value'} ${money.full(progress.best)}`]),
    ...(progress.bound === undefined ? [] : [`Bound ${money.full(progress.bound)}`]),
    `${seconds.toFixed(1)} s${run.timeLimit === undefined ? '' : ` of ${run.timeLimit}`}`,
  ];
  return (
    <Paper
      component="section"
      aria-label={`${title}, under way`}
      variant="outlined"
      sx={{ p: 2, display: 'flex', alignItems: 'start', gap: 3 }}
    >
      <Box sx={{ flex: 1 }}>
        <Stack direction="row" spacing={1.5} sx={{ alignItems: 'baseline', mb: 1 }}>
          <Typography variant="h2">{title}</Typography>
          <Typography role="status" sx={{ flex: 1 }}>
            {progress.phase}
          </Typography>
          <Typography variant="body2" color="textSecondary" className="amount">
            {figures.join('  ·  ')}
          </Typography>
        </Stack>
        <LinearProgress
          aria-label={progress.phase}
          variant={progress.fraction === undefined ? 'indeterminate' : 'determinate'}
          value={100 * (progress.fraction ?? 0)}
          sx={{ borderRadius: 1 }}
        />
        {trace && (
          <Stack sx={{ mt: 1 }}>
            <TraceChart trace={trace} bound={progress.bound} seconds={seconds} money={money} />
          </Stack>
        )}
      </Box>
      <Button
        variant="outlined"
        onClick={() => attempt(call('runs.cancel', { runId: run.id }).then(refresh))}
      >
        {anytime ? 'Stop' : 'Cancel'}
      </Button>
    </Paper>
  );
}

export function RunsUnderWay({ auctionId }: { auctionId: string }): ReactElement[] {
  const { data: runs = [] } = useRuns(auctionId);
  return useActiveRuns().flatMap((active) => {
    const run = runs.find(({ id }) => id === active.id);
    return run ? [<RunProgress key={run.id} run={run} active={active} />] : [];
  });
}
