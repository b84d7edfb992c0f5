import { Button, Checkbox, FormControlLabel, Stack, TextField, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { isOnClocks } from '../../shared/clock/clockExperiments.ts';
import { messageOf } from '../../shared/input/errors.ts';
import { BID_COUNT, BIDDER_COUNT, GOOD_COUNT, TIME_LIMIT } from '../../shared/parameters/commonParameters.ts';
import type { ExperimentSize } from '../../shared/studies/experiment.ts';
import { counted } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { useApi, useCatalogue, useWorkbench } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import { MultiPicker } from '../components/Picker.tsx';
import { pickFiles } from '../components/pickFiles.ts';
import { useMechanisms } from '../rules/ruleFiles.ts';
import { descriptionOf, draftOf, FIRST_DRAFT, textsOf, USUAL_SIZE } from './draft.ts';
import type { Draft } from './draft.ts';
import { checkDraft, withEntryName } from './draftProblems.ts';
import type { Offers } from './draftProblems.ts';
import { EntryList } from './EntryList.tsx';
import { startExperiment } from './startExperiment.ts';

const OWN_LIMIT = { ...TIME_LIMIT, key: 'timeLimit' };

function useOffers(): Offers {
  const { generators } = useCatalogue();
  const mechanisms = useMechanisms();
  const stored = useWorkbench().project?.auctions ?? [];
  return {
    auctions: [
      ...generators.map(({ id, name, parameters, usualSize }) => ({
        name,
        entry: { id, texts: usualSize ? textsOf(usualSize) : USUAL_SIZE },
        parameters: [GOOD_COUNT, BID_COUNT, BIDDER_COUNT, ...parameters, OWN_LIMIT],
      })),
      ...stored.map(({ name }) => ({
        name,
        entry: { id: name, stored: true, texts: {} },
        parameters: [OWN_LIMIT],
      })),
    ],
    mechanisms: mechanisms.map(({ id, name, parameters }) => ({
      name,
      parameters,
      entry: { id, texts: {} },
    })),
  };
}

function PlanSize({
  description,
  explain,
}: {
  description: object;
  explain: (error: unknown) => string;
}): ReactElement {
  const { data, error } = useApi('experiments.plan', { description });
  return <>{error ? explain(error) : data ? `${counted(data.cells, 'cell')}.` : '…'}</>;
}

async function descriptionIn(file: File): Promise<unknown> {
  const text = await file.text();
  try {
    return JSON.parse(text) as unknown;
  } catch {
    throw new Error(
      `${file.name} is not JSON. Choose a file that “Export for the command line” wrote, or one like it.`,
    );
  }
}

export function ExperimentDialog({
  first = FIRST_DRAFT,
  onClose,
}: {
  first?: Draft;
  onClose: () => void;
}): ReactElement {
  const { mechanisms } = useCatalogue();
  const offers = useOffers();
  const { readyMade = [], measures = [] } = useApi('experiments.catalogue', {}).data ?? {};
  const [draft, setDraft] = useState(first);
  const change = (changes: Partial<Draft>): void => setDraft({ ...draft, ...changes });
  const explain = (error: unknown): string => withEntryName(messageOf(error), draft, offers);
  const described = (): object => {
    checkDraft(draft, offers);
    return descriptionOf(draft);
  };
  const size = (): ReactElement | string => {
    try {
      return <PlanSize description={described()} explain={explain} />;
    } catch (error) {
      return messageOf(error);
    }
  };
  const start = async (): Promise<void> => {
    await startExperiment(described()).catch((error: unknown) => {
      throw new Error(explain(error));
    });
    onClose();
  };
  const load = async (): Promise<void> => {
    const file = (await pickFiles()).at(0);
    if (!file) return;
    const description = await descriptionIn(file);
    const { experiment } = await call('experiments.plan', { description });
    if (!isOnClocks(experiment) && experiment.auctions.every((entry) => !('game' in entry)))
      return setDraft(draftOf(experiment));
    // This form has no fields for games or designs, so their description is started as it is.
    await startExperiment(experiment);
    onClose();
  };
  const papers = (label: string, size: ExperimentSize): ReactElement => (
    <MenuButton
      label={label}
      entries={readyMade.map((each) => ({
        label: each.paper.name,
        onClick: () => setDraft(draftOf(each[size])),
      }))}
    />
  );
  const field = (key: 'name' | 'seeds' | 'timeLimit', label: string, width?: number): ReactElement => (
    <TextField
      label={label}
      value={draft[key]}
      onChange={(event) => change({ [key]: event.target.value })}
      sx={width ? { width } : { flex: 1 }}
    />
  );
  return (
    <FormDialog
      wide="md"
      title="New experiment"
      verb="Start"
      note={size()}
      onSubmit={start}
      onClose={onClose}
    >
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
        <Typography variant="body2" color="textSecondary">
          Start from
        </Typography>
        {papers("A paper's, quick", 'quick')}
        {papers("A paper's, at its size", 'paper')}
        <Button color="inherit" onClick={() => attempt(load())}>
          A JSON description…
        </Button>
      </Stack>
      <Stack direction="row" spacing={1.5}>
        {field('name', 'Name')}
        {field('seeds', 'Seeds', 130)}
        {field('timeLimit', 'Seconds for each cell', 170)}
      </Stack>
      <EntryList
        title="Auctions"
        adding="Add auctions"
        entries={draft.auctions}
        onChange={(auctions) => change({ auctions })}
        offers={offers.auctions}
      />
      <EntryList
        title="Mechanisms"
        adding="Add a mechanism"
        entries={draft.mechanisms}
        onChange={(entries) => change({ mechanisms: entries })}
        offers={offers.mechanisms}
      />
      <MultiPicker
        label="Measures"
        choices={measures.map(({ id, name }) => ({ id, label: name }))}
        value={draft.measures}
        onChange={(ids) => change({ measures: ids })}
        help="Any field of an auction or a mechanism takes a list, “0.9, 0.95”, or a range, “0 to 1 in 11”."
      />
      {draft.mechanisms.some(
        (entry) => mechanisms.find(({ id }) => id === entry.id)?.family === 'anytime',
      ) && (
        <FormControlLabel
          label="Anytime searches go on until the time limit"
          control={
            <Checkbox
              checked={draft.untilLimit === true}
              onChange={(_, untilLimit) => change({ untilLimit })}
            />
          }
        />
      )}
    </FormDialog>
  );
}
