import { Box, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import { use, useMemo } from 'react';
import type { ReactElement } from 'react';
import { dataRows } from '../../shared/document/dataRows.ts';
import { amountIn, isMarked, staysOnOneLine } from '../../shared/document/document.ts';
import type { TableBlock } from '../../shared/document/document.ts';
import type { Money } from '../../shared/numbers/money.ts';
import { tableRoundingNote } from '../../shared/outcome/rounding.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { FoldedText } from '../components/FoldedText.tsx';
import { Panel } from '../components/Panel.tsx';
import { TableNote } from '../components/TableNote.tsx';
import { usePages } from '../components/usePages.tsx';
import { Staleness, useExportName } from './staleness.ts';

const PAGE = 50;
const MARKED = { fontWeight: 650, bgcolor: 'action.selected' };
const ONE_LINE = { whiteSpace: 'nowrap' } as const;
/** A total's label runs on over the empty cell beside it, and leaves its column narrow. */
const RUNNING_ON = { '& > :first-of-type': { maxWidth: 0, whiteSpace: 'nowrap' } };
/** In pixels: the least width of a comparison's column, and what an amount needs for a digit and its margins. */
const COLUMN = { least: 130, digit: 7.5, margins: 32 };

/** A comparison's columns are equally wide, and each must hold the longest amount. */
function comparisonWidth({ head, rows }: TableBlock, money: Money): number {
  const longest = rows
    .flat()
    .reduce(
      (most: number, cell) => Math.max(most, typeof cell === 'number' ? money.amount(cell).length : 0),
      0,
    );
  return head.length * Math.max(COLUMN.least, COLUMN.digit * longest + COLUMN.margins);
}

export function BlockTable({ table, money }: { table: TableBlock; money: Money }): ReactElement {
  const { title, head, textColumns, endsInTotal } = table;
  const { rows, pager } = usePages(table.rows, PAGE);
  const note = useMemo(() => tableRoundingNote(table, money.amount), [table, money]);
  const [name, staleness] = [useExportName(title), use(Staleness)];
  const isComparison = table.marksDifferences ?? table.signed;
  const alignOf = (column: number): 'left' | 'right' => (column < textColumns ? 'left' : 'right');
  const hasAmounts = table.rows.some((row) => row.some((cell) => typeof cell === 'number'));
  return (
    <Panel
      title={hasAmounts ? money.titled(title) : title}
      actions={<ExportTable what={`table "${title}"`} name={name} table={() => dataRows(table, staleness)} />}
    >
      <Box tabIndex={0} sx={{ overflowX: 'auto' }}>
        <Table
          aria-label={title}
          sx={{
            'tbody tr:last-child > *': { border: 0 },
            // Tabular digits widen the hyphens and spaces in names too.
            '.MuiTableCell-alignLeft': { fontVariantNumeric: 'normal' },
            ...(isComparison && {
              tableLayout: 'fixed',
              minWidth: comparisonWidth(table, money),
              overflowWrap: 'break-word',
            }),
          }}
        >
          <TableHead>
            <TableRow>
              {head.map((text, column) => (
                <TableCell key={column} align={alignOf(column)} sx={{ whiteSpace: 'normal' }}>
                  {text}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map((row, index) => (
              <TableRow
                key={index}
                sx={
                  endsInTotal && row === table.rows.at(-1)
                    ? { '& > *': { fontWeight: 650 }, ...(row[1] === '' && RUNNING_ON) }
                    : undefined
                }
              >
                {row.map((cell, column) => (
                  <TableCell
                    key={column}
                    align={alignOf(column)}
                    style={
                      typeof cell === 'number' || (!isComparison && staysOnOneLine(table, cell, column))
                        ? ONE_LINE
                        : undefined
                    }
                    sx={isMarked(table, row, column) ? MARKED : undefined}
                  >
                    {typeof cell === 'number' ? (
                      amountIn(table, cell, money.amount)
                    ) : (
                      <FoldedText text={cell ?? '–'} />
                    )}
                  </TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </Box>
      <TableNote text={note} />
      {pager}
    </Panel>
  );
}
