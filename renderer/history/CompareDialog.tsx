import {
  Box,
  Button,
  Dialog,
  DialogActions,
  DialogTitle,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  Typography,
} from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Cell } from '../../shared/csvText.ts';
import { packageOf } from '../../shared/outcome.ts';
import { packageText } from '../../shared/packageText.ts';
import type { RunDetails } from '../../shared/project.ts';
import { call } from '../api/call.ts';
import { useMechanismName } from '../api/queries.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { Pending } from '../components/Pending.tsx';
import { RUN_STATES } from '../components/RunStateChip.tsx';
import { useMoney } from '../components/useMoney.ts';

/** Each row is a title, then a cell for each run. */
function comparison(runs: readonly RunDetails[]): [string, ...Cell[]][] {
  const winners = runs.map(
    ({ outcome }) => outcome && new Map(outcome.winners.map((winner) => [winner.bidder, winner])),
  );
  const bidders = new Set(winners.flatMap((byName) => [...(byName?.keys() ?? [])]));
  return [
    ['Status', ...runs.map(({ run }) => RUN_STATES[run.state].label)],
    ['Welfare', ...runs.map(({ run }) => run.welfare)],
    ['Revenue', ...runs.map(({ run }) => run.revenue)],
    ...[...bidders].flatMap((bidder): [string, ...Cell[]][] => {
      const won = winners.map((byName) => byName && byName.get(bidder));
      return [
        [
          `${bidder} wins`,
          ...won.map((winner) =>
            winner ? packageText(packageOf(winner)) : winner === null ? null : 'nothing',
          ),
        ],
        [`${bidder} pays`, ...won.map((winner) => (winner ? winner.payment : winner === null ? null : 0))],
      ];
    }),
  ];
}

export function CompareDialog({
  runIds,
  onClose,
}: {
  runIds: readonly number[];
  onClose: () => void;
}): ReactElement {
  const nameOf = useMechanismName();
  const { data: runs, error } = useQuery({
    queryKey: ['compare', runIds],
    queryFn: () => Promise.all(runIds.map((runId) => call('runs.get', { runId }))),
  });
  const money = useMoney(runs?.map(({ run }) => run.welfare ?? 0) ?? []);
  const titles = runs?.map(({ run }) => `Run ${run.id}: ${run.label || nameOf(run.mechanism)}`) ?? [];
  const rows = comparison(runs ?? []);
  return (
    <Dialog open fullWidth maxWidth="md" onClose={onClose}>
      <DialogTitle>Runs side by side</DialogTitle>
      <Box tabIndex={0} sx={{ overflow: 'auto', mx: 3 }}>
        {runs ? (
          <Table stickyHeader aria-label="Runs side by side">
            <TableHead>
              <TableRow>
                {[money.titled('Result'), ...titles].map((title, column) => (
                  <TableCell key={column} align={column > 0 ? 'right' : 'left'}>
                    {title}
                  </TableCell>
                ))}
              </TableRow>
            </TableHead>
            <TableBody>
              {rows.map(([title, ...cells]) => (
                <TableRow key={title}>
                  <TableCell component="th" scope="row">
                    {title}
                  </TableCell>
                  {cells.map((cell, column) => (
                    <TableCell
                      key={column}
                      align="right"
                      sx={cell === cells[0] ? {} : { fontWeight: 650, bgcolor: 'action.selected' }}
                    >
                      {typeof cell === 'string' ? cell : money.amount(cell)}
                    </TableCell>
                  ))}
                </TableRow>
              ))}
            </TableBody>
          </Table>
        ) : (
          <Pending error={error} />
        )}
      </Box>
      <DialogActions>
        <Typography variant="caption" color="textSecondary" sx={{ flex: 1 }}>
          Bold marks what differs from the first run.
        </Typography>
        <ExportTable what="comparison" name="Comparison" table={() => [['Result', ...titles], ...rows]} />
        <Button onClick={onClose}>Close</Button>
      </DialogActions>
    </Dialog>
  );
}
