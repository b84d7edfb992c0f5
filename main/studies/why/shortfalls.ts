import type { Bid } from '../../../shared/auction/auction.ts';
import { readingPricesIn } from '../../../shared/auction/constraints/constraints.ts';
import { readablePackage } from '../../../shared/auction/longPackages.ts';
import { say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import type { Shortfall } from '../../../shared/studies/explanation.ts';
import { counted } from '../../../shared/text/wording.ts';
import { clearedOf } from '../../mechanisms/explaining/pastRun.ts';
import { ensureOptimal } from '../check/storedResult.ts';
import type { StudiedRun, Tools } from '../study.ts';
import { thresholdOf } from './thresholds.ts';

const MOST_LOSING_BIDS = 50;

/** How much more each of one bidder's losing bids needed. */
export async function shortfallsOf(
  run: StudiedRun,
  bids: readonly Bid[],
  tools: Tools,
): Promise<{ losingBids: Shortfall[]; blocks: Block[] }> {
  const priced = readingPricesIn(run.auction.rules);
  if (priced)
    return {
      losingBids: [],
      blocks: [
        say`Under ${priced.name}, a higher bid may be allowed less or more than this one, so there is no one price above which a losing bid wins. A sweep of the bid shows where it does.`,
      ],
    };
  // The thresholds of an exact run are measured from its optimum.
  if (run.outcome.status === 'optimal') await ensureOptimal(clearedOf(run), tools.deadline);
  const highest = bids.toSorted((a, b) => b.price - a.price).slice(0, MOST_LOSING_BIDS);
  const losingBids: Shortfall[] = [];
  for (const bid of highest) {
    tools.progress({
      phase: `Bid ${losingBids.length + 1} of ${highest.length}`,
      fraction: losingBids.length / highest.length,
    });
    const winsAbove = await thresholdOf(run, bid, tools);
    losingBids.push({
      bid: bid.id,
      price: bid.price,
      winsAbove,
      needed: winsAbove === null ? null : Math.max(difference(winsAbove, bid.price), 0),
    });
  }
  const rows = losingBids.map(({ price, winsAbove, needed }, index) => [
    readablePackage(highest[index].items, run.auction.goods),
    price,
    winsAbove ?? 'no price',
    needed ?? '',
  ]);
  return {
    losingBids,
    blocks: [
      say`With every other bid as it is, each losing bid of ${bids[0].bidder} would win above the price below.`,
      {
        kind: 'table',
        title: 'What each bid needed',
        head: ['Package', 'Bid', 'Wins above', 'More needed'],
        rows,
        textColumns: 1,
      },
      ...(losingBids.some(({ needed }) => needed === 0)
        ? [say`A bid that needs nothing more lost a tie.`]
        : []),
      ...(losingBids.some(({ needed }) => needed === null)
        ? [
            say`No price wins where a package ${run.auction.rules.limits?.length ? 'cannot win within the supply and the limits' : 'exceeds a supply or a cap'}, or where the search drops it even at the highest value.`,
          ]
        : []),
      ...(bids.length > highest.length
        ? [say`These are the ${String(highest.length)} highest of its ${counted(bids.length, 'losing bid')}.`]
        : []),
    ],
  };
}
