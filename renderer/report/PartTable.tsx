import { Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { ReactElement } from 'react';
import type { OutcomeTable } from '../../shared/outcome/layout/blocks.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { Panel } from '../components/Panel.tsx';
import { TableNote } from '../components/TableNote.tsx';
import { usePages } from '../components/usePages.tsx';
import type { ReportPart } from './bidderColours.tsx';

const PAGE = 10;

/** A small table of a report, whose first column names its rows. */
export function PartTable({ name, money, table }: ReportPart & { table: OutcomeTable }): ReactElement {
  const { title, subject = 'table', head, hints, note, data = [head, ...table.rows] } = table;
  const { rows, pager } = usePages([...table.rows.entries()], PAGE);
  return (
    <Panel
      title={title}
      actions={<ExportTable what={subject} name={`${name} ${subject}`} table={() => data} />}
    >
      <Table aria-label={title} sx={{ 'tbody tr:last-child > *': { border: 0 } }}>
        {head.length > 0 && (
          <TableHead>
            <TableRow>
              <TableCell>{head[0]}</TableCell>
              {head.slice(1).map((heading) => (
                <TableCell key={heading} align="right">
                  {money.titled(heading)}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
        )}
        <TableBody>
          {rows.map(([index, [label, ...cells]]) => (
            <TableRow key={index}>
              <TableCell component="th" scope="row" title={hints?.[index]} sx={{ overflowWrap: 'anywhere' }}>
                {label}
              </TableCell>
              {cells.map((cell, column) => (
                <TableCell key={column} align="right" sx={{ whiteSpace: 'nowrap' }}>
                  {typeof cell === 'string' ? cell : money.amount(cell)}
                </TableCell>
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
      <TableNote text={note} />
      {pager}
    </Panel>
  );
}
