import { Box, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { ReactElement } from 'react';
import { isMarked } from '../../shared/document.ts';
import type { TableBlock } from '../../shared/document.ts';
import type { Money } from '../../shared/money.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { Panel } from '../components/Panel.tsx';
import { usePages } from '../components/usePages.tsx';

const PAGE = 50;
const MARKED = { fontWeight: 650, bgcolor: 'action.selected' };

export function BlockTable({ table, money }: { table: TableBlock; money: Money }): ReactElement {
  const { title, head, textColumns, endsInTotal } = table;
  const { rows, pager } = usePages(table.rows, PAGE);
  const alignOf = (column: number): 'left' | 'right' => (column < textColumns ? 'left' : 'right');
  const hasAmounts = table.rows.some((row) => row.some((cell) => typeof cell === 'number'));
  return (
    <Panel
      title={hasAmounts ? money.titled(title) : title}
      actions={<ExportTable what={`table "${title}"`} name={title} table={() => [head, ...table.rows]} />}
    >
      <Box tabIndex={0} sx={{ overflowX: 'auto' }}>
        <Table
          aria-label={title}
          sx={{
            'tbody tr:last-child > *': { border: 0 },
            ...(table.marksDifferences && { tableLayout: 'fixed', minWidth: 130 * head.length }),
          }}
        >
          <TableHead>
            <TableRow>
              {head.map((name, column) => (
                <TableCell key={column} align={alignOf(column)} sx={{ whiteSpace: 'normal' }}>
                  {name}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map((row, index) => (
              <TableRow
                key={index}
                sx={endsInTotal && row === table.rows.at(-1) ? { '& > *': { fontWeight: 650 } } : undefined}
              >
                {row.map((cell, column) => (
                  <TableCell
                    key={column}
                    align={alignOf(column)}
                    sx={isMarked(table, row, column) ? MARKED : undefined}
                  >
                    {typeof cell === 'string' ? cell : money.amount(cell)}
                  </TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </Box>
      {pager}
    </Panel>
  );
}
