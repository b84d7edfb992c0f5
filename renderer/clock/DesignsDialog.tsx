import { Button, Stack, Tab, Tabs, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { clockTitle } from '../../shared/clock/clockExperiments.ts';
import { DESIGNS, SMRA, usualMechanismOf } from '../../shared/clock/designs.ts';
import { WORLDS } from '../../shared/clock/worlds.ts';
import { at } from '../../shared/input/errors.ts';
import { SEED } from '../../shared/parameters/commonParameters.ts';
import { findById } from '../../shared/parameters/parameters.ts';
import type { NumberParameter, Parameter } from '../../shared/parameters/parameters.ts';
import type { Experiment } from '../../shared/studies/experiment.ts';
import { useWorkbench } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { textOf, valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { SelectField } from '../components/SelectField.tsx';
import { startExperiment } from '../experiment/startExperiment.ts';
import { useMechanisms } from '../rules/ruleFiles.ts';
import { draftsOf, entryOf } from './designDraft.ts';
import type { DesignDraft } from './designDraft.ts';

const SEEDS: NumberParameter = {
  key: 'seeds',
  label: 'Seeds',
  help: 'Each seed draws a world.',
  kind: 'integer',
  min: 1,
  max: 10_000,
  default: 1,
};
const FIRST_SEED: NumberParameter = { ...SEED, label: 'First seed', help: '' };

/** The worlds that a form has no choice for stay as they are. */
const AS_BEFORE = 'as before';

export function DesignsDialog({
  experiment,
  onClose,
}: {
  experiment: Experiment;
  onClose: () => void;
}): ReactElement {
  const auctions = useWorkbench().project?.auctions ?? [];
  const mechanisms = useMechanisms().filter(({ family }) => family === 'exact');
  const worlds = [
    ...Object.values(WORLDS).map(({ id, name, summary }) => ({ name, summary, entry: { world: id } })),
    ...auctions.map(({ name }) => ({
      name,
      summary: "Its bids are read as the bidders' true values.",
      entry: { auction: name },
    })),
  ];
  const first = worlds.findIndex(
    ({ entry }) => JSON.stringify([entry]) === JSON.stringify(experiment.auctions),
  );
  const [world, setWorld] = useState(first < 0 ? AS_BEFORE : String(first));
  const [seeds, setSeeds] = useState<Typed>(
    typeof experiment.seeds === 'number'
      ? { seeds: String(experiment.seeds) }
      : { seeds: String(experiment.seeds.length), seed: String(experiment.seeds[0]) },
  );
  const [drafts, setDrafts] = useState(() => experiment.mechanisms.flatMap(draftsOf));
  const [tab, setTab] = useState(0);
  const [draft, chosen] = [drafts[tab], world === AS_BEFORE ? undefined : worlds[Number(world)]];
  const change = (part: Partial<DesignDraft>): void => setDrafts(drafts.with(tab, { ...draft, ...part }));
  const parametersOf = ({ design, mechanism }: DesignDraft): Parameter[] => [
    ...findById(DESIGNS, design, 'design').parameters,
    ...(mechanisms.find(({ id }) => id === mechanism)?.parameters ?? []).map((each) => ({
      ...each,
      rare: true,
    })),
  ];

  async function simulate(): Promise<void> {
    const { seeds: count, seed } = valuesOf([SEEDS, FIRST_SEED], seeds) as Record<string, number>;
    await startExperiment({
      ...experiment,
      ...(chosen && {
        name: clockTitle(chosen.name) + (count > 1 ? `, ${count} seeds` : ''),
        auctions: [chosen.entry],
      }),
      seeds: seed === 1 ? count : Array.from({ length: count }, (_, place) => seed + place),
      mechanisms: drafts.map((each, place) =>
        at(`Design ${place + 1}`, () => entryOf(each, parametersOf(each))),
      ),
    });
    onClose();
  }

  function add(): void {
    setDrafts([...drafts, draft]);
    setTab(drafts.length);
  }

  function remove(): void {
    setDrafts(drafts.toSpliced(tab, 1));
    setTab(0);
  }

  return (
    <FormDialog
      wide="md"
      title="The world and the designs"
      verb="Simulate"
      onSubmit={simulate}
      onClose={onClose}
    >
      <Stack direction="row" spacing={2}>
        <SelectField
          label="World"
          value={world}
          help={chosen?.summary}
          onChange={setWorld}
          sx={{ flex: 1 }}
          choices={[
            ...(first < 0 ? [[AS_BEFORE, 'As before'] as const] : []),
            ...worlds.map(({ name }, place) => [String(place), name] as const),
          ]}
        />
        {[SEEDS, FIRST_SEED].map((parameter) => (
          <TextField
            key={parameter.key}
            label={parameter.label}
            value={textOf(parameter, seeds)}
            onChange={(event) => setSeeds({ ...seeds, [parameter.key]: event.target.value })}
            sx={{ width: 110 }}
          />
        ))}
      </Stack>
      <Stack
        direction="row"
        spacing={1}
        sx={{ alignItems: 'center', borderBottom: 1, borderColor: 'divider' }}
      >
        <Tabs
          aria-label="Designs"
          variant="scrollable"
          value={tab}
          onChange={(_, next: number) => setTab(next)}
          sx={{ flex: 1 }}
        >
          {drafts.map((_, place) => (
            <Tab key={place} label={`Design ${place + 1}`} />
          ))}
        </Tabs>
        <Button onClick={add}>Add a copy</Button>
        <Button disabled={drafts.length === 1} onClick={remove}>
          Remove
        </Button>
      </Stack>
      <Stack direction="row" spacing={2}>
        <SelectField
          label="Design"
          value={draft.design}
          help={findById(DESIGNS, draft.design, 'design').summary}
          choices={DESIGNS.map(({ id, name }) => [id, name])}
          onChange={(design) => change({ design, mechanism: usualMechanismOf(design) })}
          sx={{ flex: 2 }}
        />
        {draft.design !== SMRA.design && (
          <SelectField
            label="Payment rule"
            value={draft.mechanism}
            choices={mechanisms.map(({ id, name }) => [id, name])}
            onChange={(mechanism) => change({ mechanism })}
            sx={{ flex: 1 }}
          />
        )}
      </Stack>
      <ParameterFields
        parameters={parametersOf(draft)}
        typed={draft.typed}
        onChange={(typed) => change({ typed })}
      />
    </FormDialog>
  );
}
