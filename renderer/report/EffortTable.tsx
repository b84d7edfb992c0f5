import { Box, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { ReactElement } from 'react';
import { sum } from '../../shared/numbers/amounts.ts';
import type { EffortBlock } from '../../shared/outcome/layout/blocks.ts';
import type { Table as Rows } from '../components/downloads.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { Panel } from '../components/Panel.tsx';

const TITLE = 'Where the time went';

export function EffortTable({ name, effort }: { name: string; effort: EffortBlock }): ReactElement {
  const { stages, counts } = effort;
  const total = sum(stages.map((stage) => stage.seconds));
  const share = (seconds: number): string => `${(total > 0 ? (100 * seconds) / total : 0).toFixed(0)}%`;
  const table = (): Rows => [['Stage', 'Seconds'], ...stages.map((stage) => [stage.name, stage.seconds])];
  return (
    <Panel
      title={TITLE}
      detail={counts}
      actions={<ExportTable what="times" name={`${name} times`} table={table} />}
    >
      <Table aria-label={TITLE} sx={{ 'tbody tr:last-child > *': { border: 0 } }}>
        <TableHead>
          <TableRow>
            <TableCell>Stage</TableCell>
            <TableCell align="right">Seconds</TableCell>
            <TableCell sx={{ width: '55%' }}>Share</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {stages.map((stage) => (
            <TableRow key={stage.name}>
              <TableCell component="th" scope="row">
                {stage.name}
              </TableCell>
              <TableCell align="right">{stage.seconds.toFixed(3)}</TableCell>
              <TableCell>
                <Box sx={{ display: 'flex', alignItems: 'center', gap: 1, pr: 5 }}>
                  <Box
                    sx={{
                      flex: 'none',
                      minWidth: '2px',
                      height: 10,
                      borderRadius: '2px',
                      bgcolor: 'primary.main',
                    }}
                    style={{ width: share(stage.seconds) }}
                  />
                  {share(stage.seconds)}
                </Box>
              </TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </Panel>
  );
}
