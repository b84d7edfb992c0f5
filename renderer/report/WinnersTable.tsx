import PersonOffOutlined from '@mui/icons-material/PersonOffOutlined';
import { Box, Link, Table, TableBody, TableCell, TableHead, TableRow } from '@mui/material';
import type { ReactElement } from 'react';
import { dataRows } from '../../shared/document/dataRows.ts';
import { sum, WIDE_AMOUNT } from '../../shared/numbers/amounts.ts';
import type { OutcomeTable } from '../../shared/outcome/layout/blocks.ts';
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

interface Props extends ReportPart {
  /** It has a row for each of the winners: its name, its package and then its amounts. */
  readonly table: OutcomeTable;
  readonly caveats: string;
  readonly onWhy: (bidder: string) => void;
  /** A winner of an assignment stage must be placed, and so cannot stay away. */
  readonly onAway?: (bidder: string) => void;
}

export function WinnersTable({
  name,
  winners,
  money,
  colourOf,
  table,
  caveats,
  onWhy,
  onAway,
}: Props): ReactElement {
  const { title, head, textColumns, hints, note } = table;
  const { rows, pager } = usePages([...winners.entries()], PAGE);
  const isWide = rows.some(([, { value }]) => value >= WIDE_AMOUNT);
  const amountColumns = [...head.keys()].slice(textColumns);
  const textAt = (row: number, column: number): string => {
    const cell = table.rows[row][column];
    return typeof cell === 'string' ? cell : money.amount(cell);
  };
  const longestIn = (column: number): number => Math.max(...rows.map(([row]) => textAt(row, column).length));
  if (winners.length === 0) {
    return (
      <Panel title={title}>
        <EmptyState title="No bid wins" advice="Add bids, or lower the reserves, on the Bids tab." />
      </Panel>
    );
  }
  return (
    <Panel
      title={title}
      actions={<ExportTable what="winners" name={`${name} winners`} table={() => dataRows(table, caveats)} />}
    >
      <Box sx={{ overflowX: 'auto', containerType: 'inline-size' }}>
        <Table
          aria-label={title}
          sx={{
            'tbody tr:last-child > *': { border: 0 },
            '.term': { display: 'inline-block' },
            ...(isWide && NARROW_MARGINS),
            ...stackedIfNarrow(amountColumns.map(longestIn), isWide),
          }}
        >
          <TableHead>
            <TableRow>
              <TableCell>{head[0]}</TableCell>
              <TableCell className="package">{head[1]}</TableCell>
              {amountColumns.map((column) => (
                <TableCell key={column} align="right">
                  {money.titled(head[column])}
                </TableCell>
              ))}
              {onAway ? (
                <TableCell align="right">What if</TableCell>
              ) : (
                <TableCell component="td" padding="none" />
              )}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map(([row, winner]) => (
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
                  title={hints?.[row]}
                  sx={{ minWidth: 110, overflowWrap: 'anywhere', fontVariantNumeric: 'normal' }}
                >
                  <PackageTerms text={textAt(row, 1)} />
                </TableCell>
                {amountColumns.map((column) => (
                  <TableCell
                    key={column}
                    align="right"
                    sx={{ fontWeight: head[column] === 'Payment' ? 650 : undefined }}
                  >
                    {textAt(row, column)}
                  </TableCell>
                ))}
                <TableCell align="right" sx={{ py: 0, width: onAway ? 76 : 0 }}>
                  {onAway && (
                    <IconAction
                      label={`What if ${winner.bidder} stayed away?`}
                      onClick={() => onAway(winner.bidder)}
                    >
                      <PersonOffOutlined />
                    </IconAction>
                  )}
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
