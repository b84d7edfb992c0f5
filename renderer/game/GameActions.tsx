import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { Game } from '../../shared/game/game.ts';
import { coreRuleRanking } from '../../shared/game/gameExperiments.ts';
import type { Experiment } from '../../shared/studies/experiment.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { startExperiment } from '../experiment/startExperiment.ts';
import { hasRules } from '../rules/addRule.tsx';
import { GameDialog } from './GameDialog.tsx';

export async function changeGame(game: Game, experiment: Experiment): Promise<void> {
  if (await hasRules(experiment.mechanisms))
    await showDialog((close) => <GameDialog game={game} experiment={experiment} onClose={close} />);
}

export function GameActions({ game, experiment }: { game: Game; experiment: Experiment }): ReactElement {
  const ranking = { ...coreRuleRanking(game), epsilon: experiment.epsilon };
  return (
    <>
      {ranking.name !== experiment.name && (
        <Button sx={{ flex: 'none' }} onClick={() => attempt(startExperiment(ranking))}>
          Rank the core rules
        </Button>
      )}
      <Button variant="outlined" sx={{ flex: 'none' }} onClick={() => attempt(changeGame(game, experiment))}>
        Change the game or the rules…
      </Button>
    </>
  );
}
