import MoreHoriz from '@mui/icons-material/MoreHoriz';
import {
  Box,
  Button,
  Checkbox,
  Chip,
  Link,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  Typography,
} from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { wordsOfKind } from '../../shared/outcome/tenderOutcome.ts';
import type { RunSummary } from '../../shared/project/project.ts';
import { textFilter } from '../../shared/text/textFilter.ts';
import { counted } from '../../shared/text/wording.ts';
import { useMechanismName, useRuns, useSettingsText } from '../api/queries.ts';
import { useIsTender } from '../api/useIsTender.ts';
import { goTo } from '../app/place.ts';
import type { Table as Rows } from '../components/downloads.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { ExportTable } from '../components/ExportTable.tsx';
import { FilterField } from '../components/FilterField.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import { Panel } from '../components/Panel.tsx';
import { Pending } from '../components/Pending.tsx';
import { RunStateChip, runStateText } from '../components/RunStateChip.tsx';
import { useMoney } from '../components/useMoney.ts';
import { usePages } from '../components/usePages.tsx';
import { secondsText, timeText } from '../report/runText.ts';
import { runActions } from './runActions.ts';

const PAGE = 50;
const STALE = 'Auction changed';

function RunTable({ runs, name }: { runs: readonly RunSummary[]; name: string }): ReactElement {
  const nameOf = useMechanismName();
  const settingsOf = useSettingsText();
  const words = wordsOfKind(useIsTender(runs[0].auctionId));
  const money = useMoney(runs.map((run) => run.welfare ?? 0));
  const [filter, setFilter] = useState('');
  const [ticked, setTicked] = useState<ReadonlySet<number>>(new Set());
  const textsOf = (run: RunSummary): string[] => [
    `Run ${run.id}: ${nameOf(run)}`,
    run.mechanism,
    settingsOf(run),
    timeText(run.startedAt),
    run.label,
    run.note,
    runStateText(run),
    run.stale ? STALE : '',
    money.amount(run.welfare),
    money.amount(run.revenue),
    secondsText(run.seconds),
  ];
  const passes = textFilter(filter);
  const matching = filter === '' ? runs : runs.filter((run) => passes(textsOf(run)));
  const { rows, pager } = usePages(matching, PAGE);
  const compared = runs
    .filter((run) => ticked.has(run.id))
    .map((run) => run.id)
    .reverse();
  const toggle = (id: number): void =>
    setTicked(new Set(ticked.has(id) ? [...ticked].filter((other) => other !== id) : [...ticked, id]));
  const table = (): Rows => [
    [
      'Run',
      'Started',
      'Mechanism',
      'Settings',
      'Status',
      money.titled(words.welfare),
      money.titled(words.revenue),
      'Seconds',
      'Label',
      'Note',
      'Auction changed since',
    ],
    ...matching.map((run) => [
      run.id,
      run.startedAt,
      run.mechanism,
      settingsOf(run),
      run.state,
      run.welfare,
      run.revenue,
      run.seconds,
      run.label,
      run.note,
      run.stale ? 'yes' : 'no',
    ]),
  ];
  return (
    <Panel
      title="Runs"
      detail={matching.length === runs.length ? String(runs.length) : `${matching.length} of ${runs.length}`}
      actions={
        <>
          <Button
            disabled={compared.length < 2}
            onClick={() => goTo(runs[0].auctionId, 'Compare', ...compared)}
          >
            {compared.length < 2 ? 'Tick runs to compare' : `Compare ${counted(compared.length, 'run')}`}
          </Button>
          <FilterField label="Filter runs" value={filter} onChange={setFilter} />
          <ExportTable what="history" name={`${name} history`} table={table} />
        </>
      }
    >
      <Box sx={{ overflow: 'auto' }}>
        <Table stickyHeader aria-label="Runs" sx={{ 'th, td': { px: 1.25 } }}>
          <TableHead>
            <TableRow>
              {['Compare', 'Run', 'Started', 'Label and note', 'Status'].map((title) => (
                <TableCell key={title}>{title}</TableCell>
              ))}
              {[money.titled(words.welfare), money.titled(words.revenue), 'Time', 'More'].map((title) => (
                <TableCell key={title} align="right">
                  {title}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map((run) => (
              <TableRow key={run.id} hover>
                <TableCell padding="checkbox">
                  <Checkbox
                    size="small"
                    checked={ticked.has(run.id)}
                    onChange={() => toggle(run.id)}
                    slotProps={{ input: { 'aria-label': `Compare run ${run.id}` } }}
                  />
                </TableCell>
                <TableCell component="th" scope="row">
                  <Link
                    component="button"
                    onClick={() => goTo(run.auctionId, 'Report', run.id)}
                    sx={{ font: 'inherit', fontWeight: 560, whiteSpace: 'nowrap' }}
                  >
                    Run {run.id}: {nameOf(run)}
                  </Link>
                  <Typography variant="caption" component="div" color="textSecondary" sx={{ maxWidth: 260 }}>
                    {settingsOf(run)}
                  </Typography>
                </TableCell>
                <TableCell sx={{ whiteSpace: 'nowrap' }}>{timeText(run.startedAt)}</TableCell>
                <TableCell sx={{ overflowWrap: 'anywhere' }}>
                  {run.label}
                  <Typography variant="caption" component="div" color="textSecondary">
                    {run.note}
                  </Typography>
                </TableCell>
                <TableCell>
                  <RunStateChip run={run} /> {run.stale && <Chip label={STALE} />}
                </TableCell>
                <TableCell align="right">{money.amount(run.welfare)}</TableCell>
                <TableCell align="right">{money.amount(run.revenue)}</TableCell>
                <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
                  {secondsText(run.seconds)}
                </TableCell>
                <TableCell align="right">
                  <MenuButton
                    label={`Actions for run ${run.id}`}
                    icon={<MoreHoriz />}
                    entries={runActions(run)}
                  />
                </TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
        {matching.length === 0 && (
          <EmptyState
            title="No run matches"
            advice="The filter looks for each of its words in all that the table shows."
          />
        )}
      </Box>
      {pager}
    </Panel>
  );
}

export function HistoryScreen({
  auctionId,
  auction,
  onRun,
}: {
  auctionId: string;
  auction: Auction;
  onRun: () => void;
}): ReactElement {
  const { data: runs, error } = useRuns(auctionId);
  if (!runs) return <Pending error={error} />;
  if (runs.length > 0) return <RunTable runs={runs} name={auction.name} />;
  return (
    <EmptyState title="No runs yet" advice="Every run is kept here, with the bids that it had.">
      <Button variant="outlined" onClick={onRun}>
        Run now
      </Button>
    </EmptyState>
  );
}
