// The versions that leave the seller's hands. They are built up from the few facts that may be told, and never
// by taking things out of the whole report, so that nothing added to that can leak into them.
import { decimalsFor, isTender } from '../../../shared/auction/auction.ts';
import { readablePackage } from '../../../shared/auction/longPackages.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { say } from '../../../shared/document/document.ts';
import { amountFormat, decimalsOf } from '../../../shared/numbers/amounts.ts';
import { winnerPackageWriter } from '../../../shared/outcome/allocationTable.ts';
import { STALE_RUN, statusCaveats } from '../../../shared/outcome/caveats.ts';
import { bandPlan, finalStatement } from '../../../shared/outcome/layout/assignment.ts';
import { allocation } from '../../../shared/outcome/layout/goods.ts';
import { unmetSentence } from '../../../shared/outcome/layout/tender.ts';
import { packageOf, placementsText, unsoldGoods } from '../../../shared/outcome/outcome.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import { roundingNote } from '../../../shared/outcome/rounding.ts';
import { counted } from '../../../shared/text/wording.ts';
import { APPROXIMATE, dateText } from './contents.ts';
import type { ReportedRun } from './contents.ts';
import { dataTable } from './dataTable.ts';
import type { Column, DataTable } from './dataTable.ts';
import type { Report, ReportBlock } from './report.ts';

/** The same facts as a page and as a table. */
export interface Publication {
  readonly page: Report;
  readonly table: DataTable;
}

/** The run's own warnings, its label and its scenario's name can all name a losing bid, so none is used. */
function caveatsToPublish({ stale, scenario, outcome }: ReportedRun): string[] {
  return [
    ...(scenario ? ['These are the results of a scenario, which changes the auction as it was bid.'] : []),
    ...(scenario?.broken ? ["Some of the scenario's changes could not be made."] : []),
    ...(stale ? [STALE_RUN] : []),
    ...statusCaveats(outcome),
    ...(outcome.status === 'approximate' ? [APPROXIMATE] : []),
  ];
}

/**
 * A sum that is owed is given to the cent, or as finely as the bids, whatever the project shows. It gets only the
 * decimals that these amounts need, since the auction's own number would tell how finely somebody else bid.
 */
function decimalsToPublish(amounts: readonly number[], { auction }: ReportedRun): number {
  const most = decimalsFor(auction);
  const rounded = amounts.map((amount) => Number(amountFormat(most)(amount).replaceAll(',', '')));
  return Math.max(2, decimalsOf(rounded, most));
}

function closingBlocks({ rule, record }: ReportedRun, caveats: readonly string[]): ReportBlock[] {
  return [
    ...(caveats.length > 0 ? [{ kind: 'caveats', caveats } as const] : []),
    { kind: 'heading', text: 'The rule' },
    say`${rule}`,
    say`The result was worked out on ${dateText(record.startedAt)}.`,
  ];
}

function closingColumns(
  { rule }: ReportedRun,
  currency: string,
  caveats: readonly string[],
): Column<unknown>[] {
  return [
    ['Currency', () => currency],
    ['Caveats', () => caveats.join(' ')],
    ['Rule', () => rule],
  ];
}

/** Who wins what, and pays what. It has no bid, not even a winner's. */
export function publicVersion(run: ReportedRun, currency: string): Publication {
  const { auctionName, auction, outcome } = run;
  const { winners } = outcome;
  const paid = ({ payment }: Winner): number => payment ?? 0;
  const revenue = outcome.revenue ?? 0;
  const decimals = decimalsToPublish(
    [revenue, ...winners.flatMap((winner) => [paid(winner), winner.basePrice ?? 0])],
    run,
  );
  const rounding = roundingNote(outcome, amountFormat(decimals));
  const caveats = [...caveatsToPublish(run), ...(rounding ? [rounding] : [])];
  const packageCell = winnerPackageWriter(auction.goods, winners);
  const unsold = unsoldGoods(auction, winners);
  const won: ReportBlock[] = [
    say`The ${isTender(auction) ? 'tender' : 'auction'} has ${counted(winners.length, 'winner')}, and ${isTender(auction) ? 'spends' : 'raises'} ${revenue}.`,
    {
      kind: 'table',
      title: 'Winners and payments',
      head: ['Winner', 'Wins', isTender(auction) ? 'Is paid' : 'Pays'],
      rows: winners.map((winner) => [
        winner.bidder,
        placementsText(winner) ?? packageCell(winner),
        paid(winner),
      ]),
      textColumns: 2,
    },
    ...(isTender(auction) ? [] : allocation({ auction, outcome })),
    ...bandPlan({ auction, outcome, medium: 'print' }),
    ...finalStatement({ outcome }),
  ];
  const blocks = [
    ...(winners.length > 0 ? won : [say`The auction has no winner.`]),
    isTender(auction)
      ? unmetSentence(outcome)
      : unsold.length > 0
        ? say`Left unsold: ${readablePackage(unsold, auction.goods)}.`
        : say`Everything is sold.`,
    ...closingBlocks(run, caveats),
  ];
  return {
    page: {
      title: `Public results: ${auctionName}`,
      currency,
      sections: [{ title: 'Results', decimals, blocks }],
    },
    table: dataTable('Winners', winners, [
      ['Auction', () => auctionName],
      ['Winner', ({ bidder }) => bidder],
      ['Package', (winner) => placementsText(winner) ?? packageText(packageOf(winner))],
      ['Payment', paid, decimals],
      ...closingColumns(run, currency, caveats),
    ]),
  };
}

function placeBlocks(winner: Winner): ReportBlock[] {
  const [place, { basePrice, total = 0 }] = [placementsText(winner), winner];
  return [
    ...(place === undefined ? [] : [say`Its place: ${place}.`]),
    ...(basePrice === undefined ? [] : [say`With its base price of ${basePrice}, it pays ${total} in all.`]),
  ];
}

/** One winner's package, bid and payment. Its VCG price and the revenue would tell of the others' bids. */
export function noticeTo(winner: Winner, run: ReportedRun, currency: string): Publication {
  const { auctionName } = run;
  const [items, bid, payment] = [packageOf(winner), winner.value, winner.payment ?? 0];
  const [decimals, caveats] = [
    decimalsToPublish([bid, payment, winner.basePrice ?? 0], run),
    caveatsToPublish(run),
  ];
  const blocks: ReportBlock[] = [
    say`${winner.bidder} wins the goods below, for which it bid ${bid}. It ${isTender(run.auction) ? 'is paid' : 'pays'} ${payment}.`,
    ...placeBlocks(winner),
    {
      kind: 'table',
      title: 'Goods won',
      head: ['Good', 'Units'],
      rows: items.map(([good, units]) => [good, String(units)]),
      textColumns: 1,
    },
    ...closingBlocks(run, caveats),
  ];
  return {
    page: {
      title: `Notice to ${winner.bidder}`,
      currency,
      sections: [{ title: auctionName, decimals, blocks }],
    },
    table: dataTable(
      'Notice',
      [winner],
      [
        ['Auction', () => auctionName],
        ['Winner', ({ bidder }) => bidder],
        ['Package', () => placementsText(winner) ?? packageText(items)],
        ['Bid', () => bid, decimals],
        ['Payment', () => payment, decimals],
        ...closingColumns(run, currency, caveats),
      ],
    ),
  };
}
