import PersonOffOutlined from '@mui/icons-material/PersonOffOutlined';
import { Box, Link, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { ReactElement } from 'react';
import type { Good } from '../../shared/auction/auction.ts';
import { ownIdsText } from '../../shared/auction/bidIds.ts';
import { packageText } from '../../shared/auction/packageText.ts';
import { difference, sum, WIDE_AMOUNT } from '../../shared/numbers/amounts.ts';
import { winnerPackageWriter } from '../../shared/outcome/allocationTable.ts';
import { packageOf } from '../../shared/outcome/outcome.ts';
import type { Winner } from '../../shared/outcome/outcome.ts';
import type { Table as Rows } from '../components/downloads.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { ExportTable } from '../components/ExportTable.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Panel } from '../components/Panel.tsx';
import { TableNote } from '../components/TableNote.tsx';
import { usePages } from '../components/usePages.tsx';
import { BidderTag } from './bidderColours.tsx';
import type { ReportPart } from './bidderColours.tsx';
import { PackageTerms } from './PackageTerms.tsx';

const PAGE = 50;
const NARROW_MARGINS = { 'th, td': { pr: 1 }, 'tr > * + *': { pl: 1 }, 'th > span': { mr: 0 } };

/** In pixels: what the columns of text and the button need, and what an amount needs for a digit and its margins. */
const ROOM = { others: 320, digit: 7.3, margins: 32, narrowMargins: 16 };

/** Where the columns would not fit side by side, a winner's amounts go on a line under its name and package. */
function stackedIfNarrow(amountLengths: readonly number[], isWide: boolean): Record<string, object> {
  const margins = isWide ? ROOM.narrowMargins : ROOM.margins;
  const needed = ROOM.others + sum(amountLengths.map((length) => ROOM.digit * length + margins));
  return {
    [`@container (max-width: ${Math.ceil(needed)}px)`]: {
      display: 'grid',
      gridTemplateColumns: `repeat(${amountLengths.length}, 1fr) auto`,
      'thead, tbody, tr': { display: 'grid', gridColumn: '1 / -1', gridTemplateColumns: 'subgrid' },
      tr: { alignItems: 'center', px: 1, py: 0.5, borderBottom: 1, borderColor: 'divider' },
      'tbody tr:last-child': { border: 0 },
      '& tr > :is(th, td)': { px: 0.5, py: 0, border: 0, width: 'auto', fontSize: '0.78rem', gridRow: 2 },
      '&& tr > :first-of-type:is(th)': { gridArea: '1 / 1 / 2 / 3' },
      '&& .package': { gridArea: '1 / 3 / 2 / -2' },
      '&& tr > :last-child': { gridArea: '1 / -2 / 3 / -1' },
    },
  };
}

interface AmountColumn {
  readonly title: string;
  readonly of: (winner: Winner) => number | null;
}

export function WinnersTable({
  name,
  winners,
  money,
  colourOf,
  goods,
  showsVcg,
  caveats,
  note,
  onWhy,
  onAway,
}: ReportPart & { goods: readonly Good[]; showsVcg: boolean; caveats: string; note?: string } & Record<
    'onWhy' | 'onAway',
    (bidder: string) => void
  >): ReactElement {
  const { rows, pager } = usePages(winners, PAGE);
  const packageCell = winnerPackageWriter(goods, winners);
  const isWide = rows.some(({ value }) => value >= WIDE_AMOUNT);
  const columns: AmountColumn[] = [
    { title: 'Bid', of: (winner) => winner.value },
    ...(winners.some((winner) => winner.reserve > 0)
      ? [{ title: 'Reserve', of: (winner: Winner) => winner.reserve }]
      : []),
    ...(showsVcg ? [{ title: 'VCG price', of: (winner: Winner) => winner.vcg ?? null }] : []),
    { title: 'Payment', of: (winner) => winner.payment },
    { title: 'Surplus', of: ({ value, payment }) => (payment === null ? null : difference(value, payment)) },
  ];
  const longestIn = ({ of }: AmountColumn): number =>
    Math.max(...rows.map((winner) => money.amount(of(winner)).length));
  const hasIds = winners.some(({ bids }) => ownIdsText(bids) !== '');
  const table = (): Rows => [
    [
      'Winner',
      'Package',
      ...columns.map(({ title }) => money.titled(title)),
      ...(hasIds ? ['Bid ids'] : []),
      ...(caveats ? ['Caveats'] : []),
    ],
    ...winners.map((winner) => [
      winner.bidder,
      packageText(packageOf(winner)),
      ...columns.map(({ of }) => of(winner)),
      ...(hasIds ? [ownIdsText(winner.bids)] : []),
      ...(caveats ? [caveats] : []),
    ]),
  ];
  if (winners.length === 0) {
    return (
      <Panel title="Winners and payments">
        <EmptyState title="No bid wins" advice="Add bids, or lower the reserves, on the Bids tab." />
      </Panel>
    );
  }
  return (
    <Panel
      title="Winners and payments"
      actions={<ExportTable what="winners" name={`${name} winners`} table={table} />}
    >
      <Box sx={{ overflowX: 'auto', containerType: 'inline-size' }}>
        <Table
          aria-label="Winners and payments"
          sx={{
            'tbody tr:last-child > *': { border: 0 },
            '.term': { display: 'inline-block' },
            ...(isWide && NARROW_MARGINS),
            ...stackedIfNarrow(columns.map(longestIn), isWide),
          }}
        >
          <TableHead>
            <TableRow>
              <TableCell>Winner</TableCell>
              <TableCell className="package">Package</TableCell>
              {columns.map(({ title }) => (
                <TableCell key={title} align="right">
                  {money.titled(title)}
                </TableCell>
              ))}
              <TableCell align="right">What if</TableCell>
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map((winner) => (
              <TableRow key={winner.bidder}>
                <TableCell component="th" scope="row" sx={{ minWidth: 140 }}>
                  <BidderTag colour={colourOf(winner.bidder)}>
                    <Link
                      component="button"
                      title="Why this price?"
                      onClick={() => onWhy(winner.bidder)}
                      sx={{ font: 'inherit', textAlign: 'left' }}
                    >
                      {winner.bidder}
                    </Link>
                  </BidderTag>
                </TableCell>
                <TableCell
                  className="package"
                  title={hasIds ? `Bid ids: ${ownIdsText(winner.bids)}` : undefined}
                  sx={{ minWidth: 110, overflowWrap: 'anywhere', fontVariantNumeric: 'normal' }}
                >
                  <PackageTerms text={packageCell(winner)} />
                </TableCell>
                {columns.map(({ title, of }) => (
                  <TableCell
                    key={title}
                    align="right"
                    sx={{ fontWeight: title === 'Payment' ? 650 : undefined }}
                  >
                    {money.amount(of(winner))}
                  </TableCell>
                ))}
                <TableCell align="right" sx={{ py: 0, width: 76 }}>
                  <IconAction
                    label={`What if ${winner.bidder} stayed away?`}
                    onClick={() => onAway(winner.bidder)}
                  >
                    <PersonOffOutlined />
                  </IconAction>
                </TableCell>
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
