import { Box, Typography } from '@mui/material';
import { useMemo } from 'react';
import type { ReactElement } from 'react';
import { DataGrid } from 'react-data-grid';
import type { Column } from 'react-data-grid';
import type { Bid } from '../../shared/auction/auction.ts';
import { constraintsOf, kindsListedIn } from '../../shared/auction/constraints/constraints.ts';
import { subjectText, tagsText } from '../../shared/auction/packageText.ts';
import { unpackAuction } from '../../shared/auction/packedAuction.ts';
import type { PackedAuction } from '../../shared/auction/packedAuction.ts';
import { conjoined, counted } from '../../shared/text/wording.ts';
import { call } from '../api/call.ts';
import { useApi } from '../api/queries.ts';
import { addAuction } from '../app/projectActions.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { Pending } from '../components/Pending.tsx';
import { useMoney } from '../components/useMoney.ts';

function SnapshotGrid({ packed }: { packed: PackedAuction }): ReactElement {
  const { goods, bidders, bids, rules } = useMemo(() => unpackAuction(packed), [packed]);
  const money = useMoney(bids.map((bid) => bid.price));
  const titled = (text: string): ReactElement => <span title={text}>{text}</span>;
  const columns: Column<Bid>[] = [
    { key: 'bidder', name: 'Bidder', width: 130, renderCell: ({ row }) => titled(row.bidder) },
    { key: 'items', name: 'Package', renderCell: ({ row }) => titled(subjectText(row)) },
    {
      key: 'price',
      name: money.titled('Price'),
      width: 130,
      cellClass: 'amount',
      headerCellClass: 'amount',
      renderCell: ({ row }) => money.exact(row.price),
    },
    ...(bids.some((bid) => bid.exclusive)
      ? [
          {
            key: 'tags',
            name: 'Tags',
            width: 100,
            renderCell: ({ row }: { row: Bid }) => titled(tagsText(row.exclusive)),
          },
        ]
      : []),
  ];
  const counts = [
    counted(goods.length, 'good'),
    counted(bidders.length, 'bidder'),
    counted(bids.length, 'bid'),
    ...kindsListedIn(rules).map((kind) => counted(constraintsOf(rules, kind).length, kind.noun)),
  ];
  return (
    <>
      <Typography variant="body2" color="textSecondary">
        {conjoined(counts, counts.length)}, as they were when the run started.
      </Typography>
      <Box sx={{ display: 'flex', height: 360, border: 1, borderColor: 'divider' }}>
        <DataGrid aria-label="Bids of this run" columns={columns} rows={bids} rowHeight={30} />
      </Box>
    </>
  );
}

export function SnapshotDialog({ runId, onClose }: { runId: number; onClose: () => void }): ReactElement {
  const { data, error } = useApi('runs.snapshot', { runId });
  const restore = (): Promise<void> => addAuction(() => call('auctions.restore', { runId })).then(onClose);
  return (
    <FormDialog
      wide
      title={`Bids of run ${runId}`}
      verb="Copy to a new auction"
      onSubmit={restore}
      onClose={onClose}
    >
      {data ? <SnapshotGrid packed={data} /> : <Pending error={error} />}
    </FormDialog>
  );
}
