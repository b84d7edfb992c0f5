import { Button, Stack, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import {
  INFLUENCE_COLUMNS,
  INFLUENCE_ROWS,
  influenceText,
  rhoAdvice,
} from '../../../shared/mechanisms/consensus/influence.ts';
import type { RhoEstimate } from '../../../shared/mechanisms/consensus/influence.ts';
import { useInquiry } from '../../api/useInquiry.ts';
import { attempt } from '../../app/notices.ts';
import { isMended } from '../../bids/isMended.tsx';
import { Pending } from '../../components/Pending.tsx';
import { ViewDialog } from '../../components/ViewDialog.tsx';
import type { FormAidProps } from '../props.ts';

const TITLE = 'Estimate ρ for this auction';

function Estimate({ estimate }: { estimate: RhoEstimate }): ReactElement {
  return (
    <>
      <Typography variant="body2" color="textSecondary">
        A bidder’s influence is a partition’s value over its value without that bidder. Here it is in{' '}
        {estimate.partitions} random partitions: for the most influential of the present bidders, and for a
        further one who offers the auction’s best price a unit for every bundle.
      </Typography>
      <Table aria-label="Influence">
        <TableHead>
          <TableRow>
            <TableCell>Influence of</TableCell>
            {INFLUENCE_COLUMNS.map(([figure, title]) => (
              <TableCell key={figure} align="right">
                {title}
              </TableCell>
            ))}
          </TableRow>
        </TableHead>
        <TableBody>
          {INFLUENCE_ROWS.map(([who, title]) => (
            <TableRow key={who}>
              <TableCell component="th" scope="row">
                {title}
              </TableCell>
              {INFLUENCE_COLUMNS.map(([figure]) => (
                <TableCell key={figure} align="right">
                  {influenceText(estimate[who][figure])}
                </TableCell>
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
      <Typography>{rhoAdvice(estimate)}</Typography>
    </>
  );
}

export function EstimateRho({ auctionId, seed, onFill }: FormAidProps): ReactElement {
  const onUse = (rho: number): void => onFill({ rho: String(rho) });
  const [open, setOpen] = useState(false);
  const { data, error } = useInquiry('inquiries.rho', open ? { auctionId, seed } : undefined);
  const rho = data?.rho ?? undefined;
  return (
    <>
      <Button
        variant="outlined"
        onClick={() => attempt(isMended(auctionId, 'estimate').then(setOpen))}
        sx={{ alignSelf: 'start' }}
      >
        {TITLE}
      </Button>
      {open && (
        <ViewDialog
          title={TITLE}
          onClose={() => setOpen(false)}
          action={
            rho !== undefined && (
              <Button
                variant="contained"
                onClick={() => {
                  onUse(rho);
                  setOpen(false);
                }}
              >
                Use ρ = {rho}
              </Button>
            )
          }
        >
          <Stack spacing={2} sx={{ minHeight: 120, justifyContent: 'center' }}>
            {data ? <Estimate estimate={data} /> : <Pending error={error} />}
          </Stack>
        </ViewDialog>
      )}
    </>
  );
}
