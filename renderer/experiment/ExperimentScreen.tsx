import MoreHoriz from '@mui/icons-material/MoreHoriz';
import { Alert, Button, LinearProgress, Typography } from '@mui/material';
import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { durationText } from '../../shared/experiment.ts';
import type { ExperimentReport } from '../../shared/experiment.ts';
import { safeFileName } from '../../shared/project.ts';
import { counted, wholeNumbers } from '../../shared/wording.ts';
import { call } from '../api/call.ts';
import { refresh, useApi } from '../api/queries.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt, perform } from '../app/notices.ts';
import { discard } from '../app/trash.tsx';
import { download } from '../components/downloads.ts';
import { MenuButton } from '../components/MenuButton.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { Pending } from '../components/Pending.tsx';
import { TabbedScreen } from '../components/TabbedScreen.tsx';
import { DocumentView } from '../study/DocumentView.tsx';
import { CellTable } from './CellTable.tsx';
import { draftOf } from './draft.ts';
import { ExperimentDialog } from './ExperimentDialog.tsx';

const TABS = ['Results', 'Cells'] as const;

function actionsOf({ id, name, experiment }: ExperimentReport): MenuEntry[] {
  const save = (extension: string, text: string): void =>
    download(`${safeFileName(name)}.${extension}`, new Blob([text]));
  return [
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
      onClick: () =>
        attempt(showDialog((close) => <ExperimentDialog first={draftOf(experiment)} onClose={close} />)),
    },
    'divider',
    { label: 'Delete', onClick: () => attempt(discard(() => call('experiments.delete', { id }))) },
  ];
}

export function ExperimentScreen({ id }: { id: string }): ReactElement {
  const { data: report, error } = useApi('experiments.get', { id }, ({ running }) => running, 700);
  const [tab, setTab] = useState<(typeof TABS)[number]>('Results');
  // The side bar has its count.
  useEffect(() => void (report?.running === false && attempt(refresh())), [report?.running]);
  if (!report) return <Pending error={error} />;
  const { name, cells, finished, running, secondsLeft } = report;
  const progress = (
    <>
      <Typography role="status" variant="body2" color="textSecondary" sx={{ flex: 'none' }}>
        {finished < cells
          ? `${wholeNumbers(finished)} of ${counted(cells, 'cell')}`
          : `All ${counted(cells, 'cell')} have ended`}
        {secondsLeft !== null && `, about ${durationText(secondsLeft)} left`}
      </Typography>
      {running && (
        <LinearProgress
          aria-label="Cells"
          variant="determinate"
          value={(100 * finished) / cells}
          sx={{ width: 140, flex: 'none', borderRadius: 1 }}
        />
      )}
      {finished < cells && (
        <Button
          variant={running ? 'outlined' : 'contained'}
          onClick={() =>
            attempt(perform(() => call(running ? 'experiments.stop' : 'experiments.resume', { id })))
          }
        >
          {running ? 'Pause' : 'Resume'}
        </Button>
      )}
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
      tabs={TABS}
      tab={tab}
      onTab={setTab}
    >
      <div>
        {tab === 'Results' ? (
          <DocumentView auctionId="" document={report.document} />
        ) : (
          <CellTable id={id} running={running} />
        )}
      </div>
    </TabbedScreen>
  );
}
