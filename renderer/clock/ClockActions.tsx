import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { HISTORY } from '../../shared/clock/history.ts';
import type { Experiment } from '../../shared/studies/experiment.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { startExperiment } from '../experiment/startExperiment.ts';
import { hasRules } from '../rules/addRule.tsx';
import { DesignsDialog } from './DesignsDialog.tsx';
import { HistoryDialog } from './HistoryDialog.tsx';

const MANY_SEEDS = 30;

export async function changeDesigns(experiment: Experiment): Promise<void> {
  if (await hasRules(experiment.mechanisms))
    await showDialog((close) => <DesignsDialog experiment={experiment} onClose={close} />);
}

export function ClockActions({ experiment, seeds }: { experiment: Experiment; seeds: number }): ReactElement {
  const compared = { ...experiment, name: `${experiment.name}, ${MANY_SEEDS} seeds`, seeds: MANY_SEEDS };
  return (
    <>
      <Button
        sx={{ flex: 'none' }}
        onClick={() => attempt(showDialog((close) => <HistoryDialog onClose={close} />))}
      >
        {HISTORY.name}…
      </Button>
      {seeds === 1 && experiment.auctions.some((entry) => !('auction' in entry)) && (
        <Button sx={{ flex: 'none' }} onClick={() => attempt(startExperiment(compared))}>
          Compare over {MANY_SEEDS} seeds
        </Button>
      )}
      <Button variant="outlined" sx={{ flex: 'none' }} onClick={() => attempt(changeDesigns(experiment))}>
        Change the designs…
      </Button>
    </>
  );
}
