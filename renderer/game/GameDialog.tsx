import { Alert, Button, Stack, TextField, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { parseGame } from '../../shared/game/checkGame.ts';
import type { Game } from '../../shared/game/game.ts';
import { EPSILON, ruleComparison } from '../../shared/game/gameExperiments.ts';
import { SPREAD, USUAL_SPREAD } from '../../shared/game/gameFromAuction.ts';
import { READY_GAMES, readyGame } from '../../shared/game/readyGames.ts';
import { at, InputError, messageOf } from '../../shared/input/errors.ts';
import { TIME_LIMIT } from '../../shared/parameters/commonParameters.ts';
import { parseParameter } from '../../shared/parameters/parameters.ts';
import type { NumberParameter } from '../../shared/parameters/parameters.ts';
import type { Experiment } from '../../shared/studies/experiment.ts';
import { capitalised } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { useWorkbench } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import { pickFiles } from '../components/pickFiles.ts';
import { entriesOf, mechanismsOf } from '../experiment/draft.ts';
import { EntryList } from '../experiment/EntryList.tsx';
import { startExperiment } from '../experiment/startExperiment.ts';
import { useMechanisms } from '../rules/ruleFiles.ts';
import { gameDraftOf, gameOfDraft } from './gameDraft.ts';
import type { GameDraft } from './gameDraft.ts';
import { GameFields } from './GameFields.tsx';

async function pickedGame(): Promise<Game | undefined> {
  const file = (await pickFiles()).at(0);
  if (!file) return undefined;
  const text = await file.text();
  return at(file.name, () => {
    let given: unknown;
    try {
      given = JSON.parse(text);
    } catch {
      throw new InputError('a game is a JSON file. To start from an auction, import it first');
    }
    return { name: file.name.replace(/\.json$/i, ''), ...parseGame(given) };
  });
}

interface Props {
  readonly game: Game;
  /** The experiment whose rules and settings the form starts with. */
  readonly experiment: Experiment;
  readonly onClose: () => void;
}

export function GameDialog({ game, experiment, onClose }: Props): ReactElement {
  const auctions = useWorkbench().project?.auctions ?? [];
  const offers = useMechanisms()
    .filter(({ family }) => family === 'exact')
    .map(({ id, name, parameters }) => ({ name, parameters, entry: { id, texts: {} } }));
  const [draft, setDraft] = useState(() => gameDraftOf(game));
  const [rules, setRules] = useState(() => entriesOf(experiment.mechanisms));
  const [texts, setTexts] = useState({
    spread: String(USUAL_SPREAD),
    epsilon: String(experiment.epsilon ?? ''),
    timeLimit: String(experiment.timeLimit),
  });
  const [problem, setProblem] = useState<string>();
  const change = (part: Partial<GameDraft>): void => setDraft((current) => ({ ...current, ...part }));
  const figure = (parameter: NumberParameter, text: string): number =>
    Number(parseParameter({ ...parameter, key: parameter.label }, text));
  const field = (key: keyof typeof texts, label: string, helperText?: string): ReactElement => (
    <TextField
      label={label}
      helperText={helperText}
      value={texts[key]}
      onChange={(event) => setTexts({ ...texts, [key]: event.target.value })}
      sx={{ width: helperText ? 210 : 100 }}
    />
  );

  function startFrom(find: () => Game | Promise<Game | undefined>): void {
    setProblem(undefined);
    Promise.resolve()
      .then(find)
      .then(
        (found) => found && setDraft(gameDraftOf(found)),
        (error: unknown) => setProblem(capitalised(messageOf(error))),
      );
  }

  async function search(): Promise<void> {
    if (rules.length === 0) throw new InputError('Add at least one rule.');
    await startExperiment({
      ...ruleComparison(gameOfDraft(draft), mechanismsOf(rules)),
      epsilon: texts.epsilon.trim() === '' ? undefined : figure(EPSILON, texts.epsilon),
      timeLimit: figure(TIME_LIMIT, texts.timeLimit),
    });
    onClose();
  }

  return (
    <FormDialog wide="md" title="The game and the rules" verb="Search" onSubmit={search} onClose={onClose}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
        <Typography variant="body2" color="textSecondary">
          Start from
        </Typography>
        <MenuButton
          label="A ready-made game"
          entries={READY_GAMES.map(({ id, name }) => ({
            label: name,
            onClick: () => startFrom(() => readyGame(id)),
          }))}
        />
        <Button color="inherit" onClick={() => startFrom(pickedGame)}>
          A game's file…
        </Button>
        {auctions.length > 0 && (
          <>
            <MenuButton
              label="Values around an auction's bids"
              entries={auctions.map(({ id, name }) => ({
                label: name,
                onClick: () =>
                  startFrom(() =>
                    call('experiments.gameFrom', { auctionId: id, spread: figure(SPREAD, texts.spread) }),
                  ),
              }))}
            />
            {field('spread', SPREAD.label)}
          </>
        )}
      </Stack>
      {problem && <Alert severity="error">{problem}</Alert>}
      <Stack direction="row" spacing={1.5}>
        <TextField
          label="Name"
          value={draft.name}
          onChange={(event) => change({ name: event.target.value })}
          sx={{ flex: 1 }}
        />
        {field('epsilon', 'Target, ε', 'Empty for the usual one.')}
        {field('timeLimit', 'Seconds for each rule', 'The best so far is then kept.')}
      </Stack>
      <GameFields draft={draft} change={change} />
      <EntryList
        title="Payment rules"
        adding="Add a rule"
        entries={rules}
        onChange={setRules}
        offers={offers}
      />
    </FormDialog>
  );
}
