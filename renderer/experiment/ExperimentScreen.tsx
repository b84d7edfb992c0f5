import MoreHoriz from '@mui/icons-material/MoreHoriz';
import { Alert, Button, LinearProgress, Stack, Typography } from '@mui/material';
import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { safeFileName } from '../../shared/project/project.ts';
import { durationText } from '../../shared/studies/experiment.ts';
import type { ExperimentReport } from '../../shared/studies/experiment.ts';
import { counted, wholeNumbers } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { refresh, useApi } from '../api/queries.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt, perform } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import { changeDesigns, ClockActions } from '../clock/ClockActions.tsx';
import { RoundsView } from '../clock/RoundsView.tsx';
import { download } from '../components/downloads.ts';
import { MenuButton } from '../components/MenuButton.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { askName } from '../components/NameDialog.tsx';
import { Pending } from '../components/Pending.tsx';
import { TabbedScreen } from '../components/TabbedScreen.tsx';
import { changeGame, GameActions } from '../game/GameActions.tsx';
import { exportFile } from '../jobs/exportFile.ts';
import { hasRules } from '../rules/addRule.tsx';
import { once } from '../run/once.ts';
import { DocumentView } from '../study/DocumentView.tsx';
import { Staleness } from '../study/staleness.ts';
import { CellTable } from './CellTable.tsx';
import { draftOf } from './draft.ts';
import { ExperimentDialog } from './ExperimentDialog.tsx';

const TABS = ['Rounds', 'Results', 'Cells'] as const;

/** Equilibria are drawn as they converge, which can take less than a second. */
const POLL_MS = { games: 120, auctions: 700 };

function actionsOf({ id, name, experiment, game, clocks }: ExperimentReport): MenuEntry[] {
  const save = (extension: string, text: string): void =>
    download(`${safeFileName(name)}.${extension}`, new Blob([text]));
  const rename = (): void =>
    askName({
      title: 'Rename the experiment',
      name: { label: 'Name', value: name },
      onSave: (next) => perform(() => call('experiments.rename', { id, name: next })),
    });
  const change = async (): Promise<void> => {
    if (game) await changeGame(game, experiment);
    else if (clocks) await changeDesigns(experiment);
    else if (await hasRules(experiment.mechanisms))
      await showDialog((close) => <ExperimentDialog first={draftOf(experiment)} onClose={close} />);
  };
  return [
    { label: 'Rename…', onClick: rename },
    {
      label: 'Export a report',
      onClick: () => attempt(exportFile('report', { runIds: [], experimentIds: [id], format: 'html' })),
    },
    {
      label: 'Export the cells as CSV',
      onClick: () => attempt(call('experiments.csv', { id }).then((text) => save('csv', text))),
    },
    {
      label: 'Export for the command line',
      onClick: () => save('json', JSON.stringify(experiment, null, 2)),
    },
    {
      label: 'Change and run again…',
      onClick: () => attempt(change()),
    },
    'divider',
    { label: 'Delete', onClick: () => attempt(discard(() => call('experiments.delete', { id }))) },
  ];
}

export function ExperimentScreen({ id }: { id: string }): ReactElement {
  const { data: report, error } = useApi(
    'experiments.get',
    { id },
    ({ running }) => running,
    ({ game }) => (game ? POLL_MS.games : POLL_MS.auctions),
  );
  const [chosen, setTab] = useState<(typeof TABS)[number]>();
  // The side bar and the table of cells ask less often, and must not be left behind at the end.
  useEffect(() => {
    if (report?.running === false) attempt(refresh());
  }, [report?.running]);
  if (!report) return <Pending error={error} />;
  const { name, cells, finished, running, elsewhere, secondsLeft, game, clocks } = report;
  const tab = chosen ?? (clocks?.seeds.length === 1 ? 'Rounds' : 'Results');

  const staleness = report.document.caveats?.join(' ');
  const toggle = running ? 'experiments.stop' : 'experiments.resume';
  const pauseOrResume = async (): Promise<void> => {
    if (running || (await hasRules(report.experiment.mechanisms))) await perform(() => call(toggle, { id }));
  };
  const progress = (
    <>
      <Typography
        role="status"
        variant="body2"
        color="textSecondary"
        sx={{ flex: 'none' }}
        hidden={(game ?? clocks) && finished === cells}
      >
        {finished < cells
          ? `${wholeNumbers(finished)} of ${counted(cells, 'cell')}`
          : `All ${counted(cells, 'cell')} have ended`}
        {secondsLeft !== null && `, about ${durationText(secondsLeft)} left`}
        {elsewhere && ', running elsewhere'}
      </Typography>
      {running && (
        <LinearProgress
          aria-label="Cells"
          variant="determinate"
          value={(100 * finished) / cells}
          sx={{ width: 140, flex: 'none', borderRadius: 1 }}
        />
      )}
      {finished < cells && !elsewhere && (
        <Button
          variant={running ? 'outlined' : 'contained'}
          onClick={() => attempt(once(toggle + id, pauseOrResume))}
        >
          {running ? 'Pause' : 'Resume'}{' '}
        </Button>
      )}
      {game && !running && <GameActions game={game} experiment={report.experiment} />}
      {clocks && !running && <ClockActions experiment={report.experiment} seeds={clocks.seeds.length} />}
    </>
  );
  return (
    <TabbedScreen
      label="Experiment"
      title={name}
      menu={<MenuButton label="Experiment menu" icon={<MoreHoriz />} entries={actionsOf(report)} />}
      actions={progress}
      alerts={
        report.error !== null && (
          <Alert severity="error" square>
            {report.error}
          </Alert>
        )
      }
      tabs={clocks ? TABS : TABS.slice(1, game ? 2 : undefined)}
      tab={tab}
      onTab={setTab}
    >
      <div>
        {tab === 'Rounds' && clocks ? (
          <Staleness value={staleness}>
            {report.stale && (
              <Alert severity="warning" sx={{ mb: 1.5 }}>
                {staleness}
              </Alert>
            )}
            <RoundsView id={id} clocks={clocks} />
          </Staleness>
        ) : tab === 'Results' ? (
          <Staleness value={staleness}>
            <DocumentView auctionId="" document={report.document} />
          </Staleness>
        ) : (
          <Stack spacing={1.5}>
            {report.stale && <Alert severity="warning">{staleness}</Alert>}
            <CellTable id={id} running={running} />
          </Stack>
        )}
      </div>
    </TabbedScreen>
  );
}
