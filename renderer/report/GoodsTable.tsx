import { Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Good } from '../../shared/auction/auction.ts';
import { packageOf, unsoldGoods } from '../../shared/outcome/outcome.ts';
import type { Table as Rows } from '../components/downloads.ts';
import { ExportTable } from '../components/ExportTable.tsx';
import { Panel } from '../components/Panel.tsx';
import { usePages } from '../components/usePages.tsx';
import { BidderTag } from './bidderColours.tsx';
import type { ReportPart } from './bidderColours.tsx';

const PAGE = 12;

export function GoodsTable({
  name,
  winners,
  colourOf,
  goods,
  summary,
}: ReportPart & { goods: readonly Good[]; summary: string }): ReactElement {
  const { rows, pager } = usePages(goods, PAGE);
  const holders = Map.groupBy(
    winners.flatMap((winner) =>
      packageOf(winner).map(([good, units]) => ({ good, units, bidder: winner.bidder })),
    ),
    ({ good }) => good,
  );
  const unsold = new Map(unsoldGoods({ goods }, winners));
  const table = (): Rows => [
    ['Good', 'Winner', 'Units'],
    ...goods.flatMap((good) => [
      ...(holders.get(good.name) ?? []).map(({ bidder, units }) => [good.name, bidder, units]),
      ...(unsold.has(good.name) ? [[good.name, '(unsold)', unsold.get(good.name) ?? 0]] : []),
    ]),
  ];
  return (
    <Panel
      title="Who got which goods"
      actions={<ExportTable what="goods" name={`${name} goods`} table={table} />}
    >
      <Typography variant="body2" sx={{ px: 2, pt: 1, overflowWrap: 'anywhere' }}>
        {summary}
      </Typography>
      <Table aria-label="Who got which goods" sx={pager ? {} : { 'tbody tr:last-child > *': { border: 0 } }}>
        <TableHead>
          <TableRow>
            <TableCell>Good</TableCell>
            <TableCell>Won by</TableCell>
            <TableCell align="right">Unsold</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {rows.map((good) => (
            <TableRow key={good.name}>
              <TableCell component="th" scope="row" sx={{ minWidth: 100, overflowWrap: 'anywhere' }}>
                {good.name}
              </TableCell>
              <TableCell>
                {holders.get(good.name)?.map(({ bidder, units }) => (
                  <BidderTag key={bidder} colour={colourOf(bidder)}>
                    {good.supply === 1 ? bidder : `${bidder} (${units})`}
                  </BidderTag>
                )) ?? 'Nobody'}
              </TableCell>
              <TableCell align="right">{unsold.get(good.name) ?? 0}</TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      {pager}
    </Panel>
  );
}
