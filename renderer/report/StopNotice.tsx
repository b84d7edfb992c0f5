import { Alert, Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { Money } from '../../shared/numbers/money.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { RunSummary } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { useIsAnytime } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { startRuns } from '../run/useRunForm.ts';

function stopText({ status, objective, bound }: RunResult, money: Money): string {
  const cause = status === 'cancelled' ? 'This run was cancelled.' : 'This run reached its time limit.';
  if (bound === null) return `${cause} The allocation below is the best found.`;
  const found =
    bound > objective
      ? `The allocation below is the best found, at ${money.full(objective)}; none can exceed ${money.full(bound)}.`
      : 'The allocation below is optimal.';
  return `${cause} ${found} A dash stands for a payment that was not established.`;
}

export function StopNotice({
  run,
  outcome,
  money,
}: {
  run: RunSummary;
  outcome: RunResult;
  money: Money;
}): ReactElement {
  const anytime = useIsAnytime(run.mechanism);
  if (!anytime || outcome.revenue === null)
    return <Alert severity="warning">{stopText(outcome, money)}</Alert>;
  const replay = (
    <Button
      color="inherit"
      size="small"
      onClick={() => attempt(startRuns(run.auctionId, [{ ...run, timeLimit: undefined }]))}
    >
      Replay
    </Button>
  );
  return (
    <Alert severity="info" action={!run.stale && replay}>
      This search {outcome.status === 'cancelled' ? 'was stopped' : 'reached its time limit'} after{' '}
      {counted(Number(outcome.parameters.steps), 'step')}, and is priced as it stood. Those steps and the same
      seed replay it.
    </Alert>
  );
}
