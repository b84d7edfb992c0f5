import { alpha, Box, Button, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { SxProps } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { allocationCellText } from '../../shared/outcome/allocationTable.ts';
import type { AllocationCell, AllocationTable } from '../../shared/outcome/allocationTable.ts';
import { counted } from '../../shared/text/wording.ts';
import type { Table as Rows } from '../components/downloads.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { Panel } from '../components/Panel.tsx';
import { usePages } from '../components/usePages.tsx';
import { BidderTag } from './bidderColours.tsx';
import type { ReportPart } from './bidderColours.tsx';
import { PackageTerms } from './PackageTerms.tsx';

const PAGE = 100;
const TINT = 0.16;

/** The table scrolls inside the window, so that the winners, the regions and the totals stay in view. */
const SCROLLER: SxProps = { overflow: 'auto', maxHeight: 'calc(100vh - 200px)' };
const GRID: SxProps = {
  borderCollapse: 'separate',
  'th, td': { px: 1, py: 0.5, fontVariantNumeric: 'normal' },
  th: { bgcolor: 'background.paper' },
  'tbody tr > :not(:last-child)': { borderRight: 1, borderRightColor: 'divider' },
  '.term': { whiteSpace: 'nowrap' },
  'thead th': { position: 'sticky', top: 0, zIndex: 1, whiteSpace: 'normal', verticalAlign: 'bottom' },
  'thead th > span': { mr: 0, overflowWrap: 'normal' },
  'tr > :first-of-type:is(th)': { position: 'sticky', left: 0, pl: 2, width: '1%', minWidth: 110 },
  'thead tr > th:first-of-type': { zIndex: 2 },
  'tr.total': { position: 'sticky', bottom: 0 },
  'tr.total > *': { fontWeight: 650, bgcolor: 'background.default', borderBottom: 0 },
};

export function AllocationPanel({
  name,
  winners,
  colourOf,
  tables,
}: ReportPart & { tables: readonly AllocationTable[] }): ReactElement {
  const [byGood, setByGood] = useState(false);
  const { title, head, rows: allRows, total, namesBands } = tables[byGood ? tables.length - 1 : 0];
  const { rows, pager } = usePages(allRows, PAGE);
  const colours = winners.map(({ bidder }) => colourOf(bidder));
  const align = namesBands ? 'left' : 'center';
  // Columns of numbers look best equally wide. Those of bands take what they need to stay on one line.
  const columnStyle = namesBands ? { minWidth: 70 } : { width: `${90 / head.length}%` };
  const unsold = Number(total.at(-1));
  const exported = (): Rows =>
    [head, ...allRows, total].map((row) => row.map((cell) => (cell === '' ? null : cell)));
  const cellsOf = ([label, ...cells]: readonly AllocationCell[], tinted: boolean): ReactElement => (
    <>
      <TableCell component="th" scope="row">
        {label}
      </TableCell>
      {cells.map((cell, column) => (
        <TableCell
          key={column}
          align={align}
          style={tinted && cell !== '' && colours[column] ? { background: alpha(colours[column], TINT) } : {}}
        >
          <PackageTerms text={allocationCellText(cell)} />
        </TableCell>
      ))}
    </>
  );
  return (
    <Panel
      title={title}
      detail={unsold === 0 ? 'Everything is sold.' : `${counted(unsold, 'unit')} left unsold`}
      actions={
        <>
          {tables.length > 1 && (
            <Button color="inherit" size="small" onClick={() => setByGood(!byGood)}>
              {byGood ? 'Show by region' : 'Show by good'}
            </Button>
          )}
          <ExportTable what="allocation" name={`${name} allocation`} table={exported} />
        </>
      }
    >
      <Box tabIndex={0} sx={SCROLLER}>
        <Table aria-label={title} sx={GRID}>
          <TableHead>
            <TableRow>
              <TableCell>{head[0]}</TableCell>
              {head.slice(1).map((heading, column) => (
                <TableCell key={column} align={align} style={columnStyle}>
                  {colours[column] ? <BidderTag colour={colours[column]}>{heading}</BidderTag> : heading}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map((row) => (
              <TableRow key={row[0]}>{cellsOf(row, true)}</TableRow>
            ))}
            <TableRow className="total">{cellsOf(total, false)}</TableRow>
          </TableBody>
        </Table>
      </Box>
      {pager}
    </Panel>
  );
}
