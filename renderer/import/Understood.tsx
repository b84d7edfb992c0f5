import { Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { packageText, subjectText } from '../../shared/auction/packageText.ts';
import type { ImportPreview } from '../../shared/input/importing.ts';
import { amountFormat, shownDecimals } from '../../shared/numbers/amounts.ts';
import { counted, wholeNumbers } from '../../shared/text/wording.ts';

type Props = NonNullable<ImportPreview['understood']>;

export function Understood({ goods, bidders, bids, firstGoods, firstBids }: Props): ReactElement {
  const amount = amountFormat(
    shownDecimals([...firstBids.map((bid) => bid.price), ...firstGoods.map((good) => good.reserve)]),
  );
  const named = firstGoods.map(
    ({ name, supply, reserve }) =>
      packageText([[name, supply]]) + (reserve > 0 ? ` (reserve ${amount(reserve)})` : ''),
  );
  return (
    <div>
      <Typography component="h3" variant="subtitle2">
        {counted(goods, 'good')}, {counted(bidders, 'bidder')}, {counted(bids, 'bid')}
      </Typography>
      <Typography variant="body2" color="text.secondary" sx={{ overflowWrap: 'anywhere' }}>
        {named.join(', ')}
        {goods > named.length && ` and ${wholeNumbers(goods - named.length)} more`}
      </Typography>
      <Table size="small" aria-label="The first bids" sx={{ overflowWrap: 'anywhere' }}>
        <TableHead>
          <TableRow sx={{ whiteSpace: 'nowrap' }}>
            <TableCell>Bidder</TableCell>
            <TableCell>Package</TableCell>
            <TableCell align="right">Price</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {firstBids.map(({ id, bidder, price, ...subject }) => (
            <TableRow key={id}>
              <TableCell sx={{ minWidth: 110 }}>{bidder}</TableCell>
              <TableCell>{subjectText(subject)}</TableCell>
              <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
                {amount(price)}
              </TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      {bids > firstBids.length && (
        <Typography variant="caption" color="text.secondary">
          and {counted(bids - firstBids.length, 'more bid')}
        </Typography>
      )}
    </div>
  );
}
