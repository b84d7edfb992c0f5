import { Alert, Button, Link, Paper, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { call } from '../api/call.ts';
import {
  useActiveRuns,
  useApi,
  useCatalogue,
  useRunsOfAll,
  useRunTitle,
  useWorkbench,
} from '../api/queries.ts';
import { runCommand } from '../app/commands.tsx';
import { showDialog } from '../app/dialogs.tsx';
import { attempt, perform } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { isMended } from '../bids/isMended.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import { MultiPicker } from '../components/Picker.tsx';
import { ExportReport } from '../report/ExportReport.tsx';
import { timeText } from '../report/runText.ts';
import { useMechanisms } from '../rules/ruleFiles.ts';
import { once } from '../run/once.ts';
import { RunsUnderWay } from '../run/RunsUnderWay.tsx';
import type { RunForm } from '../run/useRunForm.ts';
import { StudyDialog } from '../study/StudyDialog.tsx';
import { StudyView } from '../study/StudyView.tsx';

const USUAL = ['core', 'vcg', 'pay-as-bid'];
const LATEST = 15;

interface Props {
  /** The auction, and the auction or scenario whose tab this is. */
  readonly baseId: string;
  readonly shownId: string;
  readonly runIds: readonly number[];
  readonly form: RunForm;
}

export function CompareScreen({ baseId, shownId, runIds, form }: Props): ReactElement {
  const { project } = useWorkbench();
  const { studies } = useCatalogue();
  const known = useMechanisms();
  const titleOf = useRunTitle();
  const family = [
    { id: baseId, label: 'The auction itself' },
    ...(project?.scenarios ?? [])
      .filter(({ auctionId }) => auctionId === baseId)
      .map(({ id, name }) => ({ id, label: name })),
  ];
  const everything = [...(project?.auctions ?? []), ...(project?.scenarios ?? [])];
  const [mechanisms, setMechanisms] = useState<readonly string[]>(
    form.chosen.length > 1 ? form.chosen.map(({ id }) => id) : USUAL,
  );
  const [subjects, setSubjects] = useState<readonly string[]>(family.map(({ id }) => id));
  const runs = useRunsOfAll([...new Set([...family, ...everything].map(({ id }) => id))]);
  const earlier = (useApi('studies.list', { auctionId: baseId }).data ?? []).filter(
    ({ kind }) => kind === 'compare',
  );
  const underWay = useActiveRuns().filter(({ id }) => runIds.includes(id));
  const shown = runIds.flatMap((id) => runs.find((run) => run.id === id) ?? []);
  const finished = shown.length > 1 && shown.every(({ state }) => state !== 'running');
  const show = (ids: readonly number[]): void => goTo(shownId, 'Compare', ...ids);
  const compare = async (): Promise<void> => {
    if (!(await isMended(baseId))) return;
    const started = await perform(() =>
      call('runs.startAll', { auctionIds: subjects, runs: mechanisms.map(form.settingsOf) }),
    );
    show(started.runIds);
  };
  return (
    <Stack spacing={1.5} sx={{ '& > *': { flex: 'none' } }}>
      <Paper variant="outlined" sx={{ p: 2, pb: 1, display: 'flex', alignItems: 'start', gap: 2 }}>
        <MultiPicker
          label="Mechanisms"
          help="Each mechanism has its settings from the Run tab."
          choices={known.map(({ id, name }) => ({ id, label: name }))}
          value={mechanisms}
          onChange={setMechanisms}
          sx={{ flex: 1 }}
        />
        <MultiPicker
          label="Scenarios"
          choices={family}
          value={subjects}
          onChange={setSubjects}
          sx={{ flex: 1 }}
        />
        <Button
          variant="contained"
          disabled={mechanisms.length * subjects.length === 0}
          onClick={() => attempt(once('compare', compare))}
        >
          Run and compare
        </Button>
      </Paper>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'start', pt: 0.5 }}>
        <MultiPicker
          label="Runs side by side"
          choices={runs.map((run) => ({
            id: String(run.id),
            label: `${titleOf(run)}${run.stale ? ' (stale)' : ''}`,
            group: everything.find(({ id }) => id === run.auctionId)?.name ?? '',
          }))}
          value={shown.map(({ id }) => String(id))}
          onChange={(ids) => show(ids.map(Number))}
          sx={{ flex: 1 }}
        />
        {earlier.length > 0 && (
          <MenuButton
            label="Earlier"
            entries={earlier.slice(0, LATEST).map((study) => ({
              label: `Runs ${study.runIds.join(', ')}`,
              hint: timeText(study.madeAt),
              onClick: () => show(study.runIds),
            }))}
          />
        )}
        {finished &&
          studies
            .filter(({ about }) => about === 'runs')
            .map((study) => (
              <Button
                key={study.kind}
                variant="outlined"
                onClick={() =>
                  attempt(showDialog((close) => <StudyDialog study={study} runs={shown} onClose={close} />))
                }
              >
                {study.label}
              </Button>
            ))}
        {finished && <ExportReport runIds={shown.map(({ id }) => id)} />}
      </Stack>
      {[...new Set(underWay.map(({ auctionId }) => auctionId))].map((id) => (
        <RunsUnderWay key={id} auctionId={id} />
      ))}
      {shown.some(({ elsewhere }) => elsewhere) && (
        <Alert severity="info">
          Another Bidbench is running some of these runs. The comparison will appear when they end.
        </Alert>
      )}
      {finished && (
        <Typography variant="body2" color="textSecondary">
          Each run holds the bids fixed, though bidders would bid differently under each rule.{' '}
          <Link
            component="button"
            onClick={() => runCommand('equilibria')}
            sx={{ verticalAlign: 'baseline' }}
          >
            How would they bid?
          </Link>
        </Typography>
      )}
      {finished && (
        <StudyView
          endsWithView
          auctionId={baseId}
          runIds={shown.map(({ id }) => id)}
          question={{ kind: 'compare' }}
        />
      )}
      {shown.length < 2 && (
        <EmptyState
          title="Nothing to compare yet"
          advice="Run several mechanisms on several scenarios at once, or pick two or more runs that you have."
        />
      )}
    </Stack>
  );
}
