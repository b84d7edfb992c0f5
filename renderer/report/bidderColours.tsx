import { Box } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import type { Bidder } from '../../shared/auction/auction.ts';
import { BIDDER_COLOURS } from '../../shared/document/charts/colours.ts';
import type { Money } from '../../shared/numbers/money.ts';
import type { Winner } from '../../shared/outcome/outcome.ts';

/** What each part of a report is given. */
export interface ReportPart {
  /** For exported files. */
  readonly name: string;
  readonly winners: readonly Winner[];
  readonly money: Money;
  readonly colourOf: (bidder: string) => string;
}

/** A bidder keeps its colour from run to run where there are colours for all. Otherwise the winners share them. */
export function bidderColours(
  bidders: readonly Bidder[],
  winners: readonly Winner[],
): (bidder: string) => string {
  const everyone = bidders.length <= BIDDER_COLOURS.length ? bidders.map(({ name }) => name) : [];
  const names = [...new Set([...everyone, ...winners.map(({ bidder }) => bidder)])];
  const colours = new Map(names.map((name, index) => [name, BIDDER_COLOURS[index % BIDDER_COLOURS.length]]));
  return (bidder) => colours.get(bidder) ?? 'gray';
}

export function BidderTag({ colour, children }: { colour: string; children: ReactNode }): ReactElement {
  return (
    <Box
      component="span"
      sx={{ display: 'inline-flex', alignItems: 'baseline', gap: 0.75, mr: 1.5, overflowWrap: 'anywhere' }}
    >
      <Box
        component="span"
        sx={{ width: 9, height: 9, flex: 'none', borderRadius: '2px', bgcolor: colour }}
      />
      {children}
    </Box>
  );
}
