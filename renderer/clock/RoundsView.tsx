import { Alert, Box, Button, Slider, Stack, Typography } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { useDeferredValue, useState } from 'react';
import type { ReactElement } from 'react';
import type { ClockResult } from '../../shared/clock/clock.ts';
import {
  clockHeadline,
  endingText,
  outcomeBlocksOf,
  roundCharts,
  roundTables,
} from '../../shared/clock/clockDocument.ts';
import type { Block } from '../../shared/document/document.ts';
import type { JobSummary } from '../../shared/project/jobs.ts';
import type { ExperimentReport } from '../../shared/studies/experiment.ts';
import { runJob } from '../api/jobs.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { Pending } from '../components/Pending.tsx';
import { SelectField } from '../components/SelectField.tsx';
import { useMoney } from '../components/useMoney.ts';
import { openCell } from '../experiment/startExperiment.ts';
import { JobProgress } from '../jobs/JobProgress.tsx';
import { DocumentView } from '../study/DocumentView.tsx';
import { ValuesDialog } from './ValuesDialog.tsx';

type Clocks = NonNullable<ExperimentReport['clocks']>;

function Rounds({ result }: { result: ClockResult }): ReactElement {
  const last = result.history.length;
  const [round, setRound] = useState(last);
  const shown = useDeferredValue(round);
  const { full } = useMoney([0.01]);
  const view = (blocks: Block[]): ReactElement => (
    <DocumentView auctionId="" document={{ title: result.world, decimals: 2, blocks }} />
  );
  return (
    <>
      {result.status === 'round-limit' && <Alert severity="warning">{endingText(result)}</Alert>}
      {view([clockHeadline(result), ...roundCharts(result, shown)])}
      <Stack direction="row" spacing={3} sx={{ alignItems: 'center', px: 1 }}>
        <Typography sx={{ width: 130, flex: 'none', fontWeight: 600 }}>
          Round {round} of {last}
        </Typography>
        <Slider
          aria-label="Round"
          size="small"
          min={1}
          max={last}
          value={round}
          onChange={(_, next) => setRound(next)}
        />
      </Stack>
      {view([...roundTables(result, shown, full), ...outcomeBlocksOf(result)])}
    </>
  );
}

/** A project keeps only a cell's figures. Its rounds follow from its seed, and are worked out again. */
function CellRounds({ id, cell }: { id: string; cell: number }): ReactElement {
  const [job, setJob] = useState<JobSummary>();
  const { data, error } = useQuery({
    queryKey: ['rounds', id, cell],
    staleTime: 'static',
    queryFn: ({ signal }) => runJob('clock', { id, cell }, { signal, onProgress: setJob }),
  });
  if (data) return <Rounds result={data} />;
  return error ? (
    <Alert severity="warning">{error.message}</Alert>
  ) : job ? (
    <JobProgress job={job} />
  ) : (
    <Pending />
  );
}

export function RoundsView({
  id,
  clocks: { worlds, designs, seeds },
}: {
  id: string;
  clocks: Clocks;
}): ReactElement {
  const [chosen, setChosen] = useState({ World: 0, Design: 0, Seed: 0 });
  const cell = (chosen.Seed * worlds.length + chosen.World) * designs.length + chosen.Design + 1;
  const field = (
    label: keyof typeof chosen,
    names: readonly (string | number)[],
    width: number,
  ): ReactElement => (
    <SelectField
      label={label}
      value={String(chosen[label])}
      choices={names.slice(0, 1000).map((name, place) => [String(place), String(name)])}
      onChange={(place) => setChosen({ ...chosen, [label]: Number(place) })}
      sx={{ width }}
    />
  );
  return (
    <Stack spacing={1.5}>
      <Stack direction="row" spacing={1.5} sx={{ alignItems: 'center' }}>
        {worlds.length > 1 && field('World', worlds, 160)}
        {field('Design', designs, 480)}
        {field('Seed', seeds, 100)}
        <Box sx={{ flex: 1 }} />
        <Button
          sx={{ flex: 'none' }}
          onClick={() => attempt(showDialog((close) => <ValuesDialog id={id} cell={cell} onClose={close} />))}
        >
          Ask the bidders…
        </Button>
        <Button variant="outlined" sx={{ flex: 'none' }} onClick={() => attempt(openCell(id, cell))}>
          Open the sealed stage
        </Button>
      </Stack>
      <CellRounds key={cell} id={id} cell={cell} />
    </Stack>
  );
}
