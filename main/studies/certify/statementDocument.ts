// What a certificate proves, as a report.
import { decimalsFor } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { heading, say } from '../../../shared/document/document.ts';
import type { Block, Document } from '../../../shared/document/document.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { Statement } from '../../checker/checker.ts';

export function statementDocument(
  title: string,
  auction: Auction,
  { statement, hash }: { statement: Statement; hash: string },
): Document {
  const { winners, claims, tolerance, unproved } = statement;
  const columns = (
    [
      ['bid', 'Bid'],
      ['vcg', 'VCG'],
      ['unrounded', 'Unrounded'],
      ['payment', 'Payment'],
    ] as const
  ).filter(([key]) => winners.at(0)?.[key] !== undefined);
  const table: Block = {
    kind: 'table',
    title: 'Winners',
    head: ['Bidder', 'Wins', ...columns.map(([, label]) => label)],
    rows: winners.map((winner) => [
      winner.bidder,
      winner.wins,
      ...columns.map(([key]) => Number(winner[key])),
    ]),
    textColumns: 2,
  };
  return {
    title,
    decimals: decimalsFor(auction),
    blocks: [
      say`The certificate is for the ${counted(auction.bids.length, 'bid')} of “${auction.name}”. It names them and the rules by the SHA-256 hash ${hash}.`,
      heading('What it proves'),
      ...claims.map((claim) => say`${claim}`),
      say`${tolerance}`,
      heading('What it does not prove'),
      ...unproved.map((claim) => say`${claim}`),
      ...(winners.length > 0 ? [table] : []),
    ],
  };
}
