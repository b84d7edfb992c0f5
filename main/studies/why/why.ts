import type { Bid, Good } from '../../../shared/auction/auction.ts';
import { forgoneByWinners } from '../../../shared/auction/emptyBids.ts';
import { packageSize, readablePackage } from '../../../shared/auction/longPackages.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import { packageOf } from '../../../shared/outcome/outcome.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import type { Explanation } from '../../../shared/studies/explanation.ts';
import { quote } from '../../../shared/text/wording.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { agrees, ensureSound, misfit } from '../check/storedResult.ts';
import { netNote } from '../ledgerTable.ts';
import { clearedOf, ensurePriced } from '../study.ts';
import type { Answer, Study, StudiedRun, Tools } from '../study.ts';
import { coreReason } from './coreReason.ts';
import { criticalReason } from './criticalReason.ts';
import { ruleReason } from './ruleReason.ts';
import { shortfallsOf } from './shortfalls.ts';
import { vcgReason } from './vcgReason.ts';

/** A long package gets a sentence of its own, or it would bury the bid and the price. */
function openingOf(winner: Winner, goods: readonly Good[]): Block[] {
  const items = packageOf(winner);
  const text = readablePackage(items, goods);
  const isGrouped = text !== packageText(items);
  return [
    say`${winner.bidder} wins ${isGrouped ? packageSize(items, goods) : text}, for which it bid ${winner.value}, and pays ${winner.payment ?? 0}.`,
    ...(isGrouped ? [say`Its package is ${text}.`] : []),
  ];
}

async function priceReasons(
  run: StudiedRun,
  winner: Winner,
  forgone: number,
  { deadline }: Tools,
): Promise<{ blocks: Block[]; data?: Explanation }> {
  const mechanism = mechanismFor(run.outcome);
  const { id, family } = mechanism;
  const { bidder, payment, unrounded } = winner;
  const value = difference(winner.value, forgone);
  if (id === 'pay-as-bid' && !agrees(run.outcome, payment, value))
    throw misfit(`${quote(bidder)} does not pay its bid`);
  if (id === 'pay-as-bid')
    return {
      blocks: [say`Under pay as bid, a winner pays what ${forgone > 0 ? 'its bid counts as' : 'it bid'}.`],
    };
  if (family === 'anytime') {
    const scope = id === 'grow-range' ? 'range of bundles' : 'partition';
    return {
      blocks: [
        say`That is its VCG price within the final ${scope}. Without it, the best use of those bundles would be worth ${difference(value, payment ?? 0)} less, which is its surplus${payment === winner.reserve ? ', or more, as it pays only its reserves' : ''}.`,
      ],
    };
  }
  const cleared = clearedOf(run);
  const marketWinner = cleared.winners.find((each) => each.bidder === bidder);
  if (!marketWinner) throw new InputError('The outcome does not match the bids of its run.');
  if (family === 'truthful')
    return {
      blocks: [
        ...criticalReason(run, cleared.market, marketWinner, winner, forgone),
        ...netNote(cleared.market),
      ],
    };
  const vcg = await vcgReason(cleared, marketWinner, deadline);
  // Only a user's rule gives an exact price without its VCG price.
  if (winner.vcg === undefined)
    return {
      blocks: [...ruleReason(mechanism, run.outcome, winner, vcg), ...netNote(cleared.market)],
      data: { vcg: vcg.price, without: vcg.without },
    };
  if (!agrees(run.outcome, id === 'vcg' ? payment : winner.vcg, vcg.price))
    throw misfit(`the VCG price of ${quote(bidder)} is ${vcg.price}`);
  const core = id === 'core' ? await coreReason(run, bidder, deadline) : undefined;
  const blocks = [
    heading('Its VCG price'),
    ...vcg.blocks,
    ...(core?.blocks ?? []),
    ...(unrounded === undefined || unrounded === payment
      ? []
      : [
          say`Rounded up to a multiple of ${String(run.outcome.parameters.roundTo)}, but not past its bid, that is ${payment ?? 0}.`,
        ]),
    ...netNote(cleared.market),
  ];
  return {
    blocks,
    data: { vcg: vcg.price, without: vcg.without, ...(core && { coalitions: core.coalitions }) },
  };
}

async function lossReasons(
  run: StudiedRun,
  bidder: string,
  bids: readonly Bid[],
  tools: Tools,
): Promise<Answer<Explanation>> {
  const title = `Why ${bidder} wins nothing`;
  if (bids.length === 0 || mechanismFor(run.outcome).family === 'anytime') {
    const reason =
      bids.length === 0
        ? say`${bidder} made no bid for any good.`
        : say`The search ended on an allocation without ${bidder}. Its path depends on chance and on the bids, so no higher bid is sure to win. An exact run gives the amounts needed.`;
    return { title, data: { losingBids: [] }, blocks: [reason] };
  }
  const { losingBids, blocks } = await shortfallsOf(run, bids, tools);
  return { title, data: { losingBids }, blocks };
}

/** Why a winner pays what it does, or how much more a loser needed. */
async function explain(run: StudiedRun, bidder: string, tools: Tools): Promise<Answer<Explanation>> {
  const language = run.auction.bidders.find(({ name }) => name === bidder)?.language;
  if (!language) throw new InputError(`unknown bidder ${quote(bidder)}`);
  ensurePriced(run);
  ensureSound(run);
  const winner = run.outcome.winners.find((each) => each.bidder === bidder);
  const won = new Set(winner?.bids);
  const lost = run.auction.bids.filter(
    (bid) => bid.bidder === bidder && bid.items.length > 0 && !won.has(bid.id),
  );
  if (!winner) return lossReasons(run, bidder, lost, tools);
  const payment = winner.payment ?? 0;
  const forgone = forgoneByWinners(run.auction)(winner);
  const reasons = await priceReasons(run, winner, forgone, tools);
  // An XOR winner could not have won another bid as well.
  const shortfalls =
    language === 'or' && lost.length > 0 && mechanismFor(run.outcome).family !== 'anytime'
      ? await shortfallsOf(run, lost, tools)
      : undefined;
  return {
    title: `Why ${bidder} pays this price`,
    data: { payment, ...reasons.data, ...(shortfalls && { losingBids: shortfalls.losingBids }) },
    blocks: [
      ...openingOf(winner, run.auction.goods),
      ...(forgone > 0
        ? [
            say`By winning it gives up the ${forgone} that it bid for the empty package, so its bid counts as ${difference(winner.value, forgone)}.`,
          ]
        : []),
      ...reasons.blocks,
      ...(shortfalls ? [heading('Its losing bids'), ...shortfalls.blocks] : []),
    ],
  };
}

export const whyStudy: Study<'why', { readonly bidder: string }, Explanation> = {
  kind: 'why',
  version: 1,
  title: 'Explain a price',
  about: 'run',
  input: { bidder: { kind: 'bidder', label: 'Bidder', help: '' } },
  command: { summary: "explain a winner's price, or say how much more a loser needed" },
  form: { label: 'Why this price?', needsPrices: true },
  answer: ({ runs: [run] }, { bidder }, tools) => explain(run, bidder, tools),
  isTooEarly: ({ revenue }) => revenue === null,
  emptyData: () => ({ payment: null }),
};
