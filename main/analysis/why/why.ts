import { difference } from '../../../shared/amounts.ts';
import type { Bid } from '../../../shared/auction.ts';
import { heading, say } from '../../../shared/document.ts';
import type { Block } from '../../../shared/document.ts';
import { forgoneByWinners } from '../../../shared/emptyBids.ts';
import { InputError } from '../../../shared/errors.ts';
import { packageOf } from '../../../shared/outcome.ts';
import type { Winner } from '../../../shared/outcome.ts';
import { packageText } from '../../../shared/packageText.ts';
import { counted, quote } from '../../../shared/wording.ts';
import { mechanismById } from '../../mechanisms/mechanisms.ts';
import { netNote } from '../ledgerTable.ts';
import { clearedOf, ensurePriced } from '../study.ts';
import type { Answer, StudiedRun, Tools } from '../study.ts';
import { coreReason } from './coreReason.ts';
import { criticalReason } from './criticalReason.ts';
import { thresholdOf } from './thresholds.ts';
import { vcgReason } from './vcgReason.ts';

interface Shortfall {
  readonly bid: string;
  readonly price: number;
  /** Null if no price wins. */
  readonly winsAbove: number | null;
  readonly needed: number | null;
}

export type Explanation = { payment: number } | { losingBids: Shortfall[] };

const MOST_LOSING_BIDS = 50;

async function priceReasons(
  run: StudiedRun,
  winner: Winner,
  forgone: number,
  { limits }: Tools,
): Promise<Block[]> {
  const { id, family } = mechanismById(run.outcome.mechanism);
  const { bidder, payment, unrounded } = winner;
  const value = difference(winner.value, forgone);
  if (id === 'pay-as-bid')
    return [say`Under pay as bid, a winner pays what ${forgone > 0 ? 'its bid counts as' : 'it bid'}.`];
  if (family === 'anytime') {
    const scope = id === 'grow-range' ? 'range of bundles' : 'partition';
    return [
      say`That is its VCG price within the final ${scope}. Without it, the best use of those bundles would be worth ${difference(value, payment ?? 0)} less, which is its surplus${payment === winner.reserve ? ', or more, as it pays only its reserves' : ''}.`,
    ];
  }
  const cleared = clearedOf(run);
  const holding = cleared.holdings.find((each) => each.bidder === bidder);
  if (!holding) throw new InputError('The outcome does not match the bids of its run.');
  if (family === 'truthful')
    return [...criticalReason(run, cleared.market, holding, winner, forgone), ...netNote(cleared.market)];
  return [
    heading('Its VCG price'),
    ...(await vcgReason(cleared, holding, limits)),
    ...(id === 'core' ? await coreReason(run, bidder, limits) : []),
    ...(unrounded === undefined || unrounded === payment
      ? []
      : [
          say`Rounded up to a multiple of ${String(run.outcome.parameters.roundTo)}, but not past its bid, that is ${payment ?? 0}.`,
        ]),
    ...netNote(cleared.market),
  ];
}

async function lossReasons(
  run: StudiedRun,
  bidder: string,
  bids: readonly Bid[],
  tools: Tools,
): Promise<Answer<Explanation>> {
  const title = `Why ${bidder} wins nothing`;
  if (bids.length === 0 || mechanismById(run.outcome.mechanism).family === 'anytime') {
    const reason =
      bids.length === 0
        ? say`${bidder} made no bid for any good.`
        : say`The search ended on an allocation without ${bidder}. Its path depends on chance and on the bids, so no higher bid is sure to win. An exact run gives the amounts needed.`;
    return { title, data: { losingBids: [] }, blocks: [reason] };
  }
  const highest = bids.toSorted((a, b) => b.price - a.price).slice(0, MOST_LOSING_BIDS);
  const losingBids: Shortfall[] = [];
  for (const bid of highest) {
    tools.progress({
      phase: `Bid ${losingBids.length + 1} of ${highest.length}`,
      fraction: losingBids.length / highest.length,
    });
    const winsAbove = await thresholdOf(run, bid, tools.limits);
    losingBids.push({
      bid: bid.id,
      price: bid.price,
      winsAbove,
      needed: winsAbove === null ? null : Math.max(difference(winsAbove, bid.price), 0),
    });
  }
  const rows = losingBids.map(({ price, winsAbove, needed }, index) => [
    packageText(highest[index].items),
    price,
    winsAbove ?? 'no price',
    needed ?? '',
  ]);
  return {
    title,
    data: { losingBids },
    blocks: [
      say`With every other bid as it is, each bid of ${bidder} would win above the price below.`,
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
            say`No price wins where a package exceeds a supply or a cap, or where the search drops it even at the highest value.`,
          ]
        : []),
      ...(bids.length > highest.length
        ? [say`These are the ${String(highest.length)} highest of its ${counted(bids.length, 'bid')}.`]
        : []),
    ],
  };
}

/** Why a winner pays what it does, or how much more a loser needed. */
export async function explain(run: StudiedRun, bidder: string, tools: Tools): Promise<Answer<Explanation>> {
  if (!run.auction.bidders.some(({ name }) => name === bidder))
    throw new InputError(`unknown bidder ${quote(bidder)}`);
  ensurePriced(run);
  const winner = run.outcome.winners.find((each) => each.bidder === bidder);
  if (!winner)
    return lossReasons(
      run,
      bidder,
      run.auction.bids.filter((bid) => bid.bidder === bidder && bid.items.length > 0),
      tools,
    );
  const payment = winner.payment ?? 0;
  const forgone = forgoneByWinners(run.auction)(winner);
  return {
    title: `Why ${bidder} pays this price`,
    data: { payment },
    blocks: [
      say`${bidder} wins ${packageText(packageOf(winner))}, for which it bid ${winner.value}, and pays ${payment}.`,
      ...(forgone > 0
        ? [
            say`By winning it gives up the ${forgone} that it bid for the empty package, so its bid counts as ${difference(winner.value, forgone)}.`,
          ]
        : []),
      ...(await priceReasons(run, winner, forgone, tools)),
    ],
  };
}
