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
  const { title, subject = 'table', head, textColumns, hints, note, data = [head, ...table.rows] } = table;
  const { rows, pager } = usePages([...table.rows.entries()], PAGE);
  const isText = (afterFirst: number): boolean => afterFirst + 1 < textColumns;
  return (
    <Panel
      title={title}
      actions={<ExportTable what={subject} name={`${name} ${subject}`} table={() => data} />}
    >
      <Table
        aria-label={title}
        sx={{
          'tbody tr:last-child > *': {
            border: 0,
            ...(table.endsInTotal && rows.at(-1)?.[0] === table.rows.length - 1 && { fontWeight: 650 }),
          },
        }}
      >
        {head.length > 0 && (
          <TableHead>
            <TableRow>
              <TableCell>{head[0]}</TableCell>
              {head.slice(1).map((heading, column) => (
                <TableCell key={heading} align={isText(column) ? 'left' : 'right'}>
                  {isText(column) ? heading : money.titled(heading)}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
        )}
        <TableBody>
          {rows.map(([index, [label, ...cells]]) => (
            <TableRow key={index}>
              <TableCell
                component="th"
                scope="row"
                title={hints?.[index]}
                sx={{ overflowWrap: 'anywhere', minWidth: 130 }}
              >
                {label}
              </TableCell>
              {cells.map((cell, column) => (
                <TableCell
                  key={column}
                  align={isText(column) ? 'left' : 'right'}
                  sx={{ whiteSpace: isText(column) ? undefined : 'nowrap' }}
                >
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
