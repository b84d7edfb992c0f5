import { placeText } from '../../../shared/auction/assignment/bands.ts';
import { AUCTION_KINDS, isTender } from '../../../shared/auction/auction.ts';
import type { Bid, Good } from '../../../shared/auction/auction.ts';
import { forgoneByWinners } from '../../../shared/auction/emptyBids.ts';
import { packageSize, readablePackage } from '../../../shared/auction/longPackages.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { heading, say } from '../../../shared/document/document.ts';
import type { Block } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { difference, sum, tidy } from '../../../shared/numbers/amounts.ts';
import { packageOf } from '../../../shared/outcome/outcome.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import type { Explanation } from '../../../shared/studies/explanation.ts';
import { quote } from '../../../shared/text/wording.ts';
import { runsByBand } from '../../mechanisms/exact/stageOutcome.ts';
import { mechanismFor } from '../../mechanisms/mechanisms.ts';
import { ensureSound } from '../check/storedResult.ts';
import { ensurePriced } from '../study.ts';
import type { Answer, StudiedRun, Study, Tools } from '../study.ts';
import { whyInTender } from '../tender/margins.ts';
import { shortfallsOf } from './shortfalls.ts';

/** A long package gets a sentence of its own, or it would bury the bid and the price. */
function openingOf(winner: Winner, goods: readonly Good[]): Block[] {
  const items = packageOf(winner);
  if (winner.start !== undefined)
    return [
      say`${winner.bidder} is placed at ${placeText(items, winner.start)}, for which it bid ${winner.value}, and pays ${winner.payment ?? 0}.`,
    ];
  const text = readablePackage(items, goods);
  const isGrouped = text !== packageText(items);
  return [
    say`${winner.bidder} wins ${isGrouped ? packageSize(items, goods) : text}, for which it bid ${winner.value}, and pays ${winner.payment ?? 0}.`,
    ...(isGrouped ? [say`Its package is ${text}.`] : []),
  ];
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
  const { explainPrice, summary, family } = mechanismFor(run.outcome);
  const reasons = (await explainPrice?.({ ...run, winner, forgone, deadline: tools.deadline })) ?? {
    blocks: [say`${summary}`],
  };
  // An XOR winner could not have won another bid as well.
  const shortfalls =
    language === 'or' && lost.length > 0 && family !== 'anytime'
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

/** Each band of an assignment stage is priced apart, and so has an explanation of its own. */
async function explainByBand(run: StudiedRun, bidder: string, tools: Tools): Promise<Answer<Explanation>> {
  const winner = run.outcome.winners.find((each) => each.bidder === bidder);
  if (winner?.placements?.length === 0)
    return {
      title: `Why ${bidder} pays nothing`,
      data: { payment: 0 },
      blocks: [say`${bidder} has no lots in these bands.`],
    };
  const parts = runsByBand(run).filter(({ outcome }) =>
    outcome.winners.some((each) => each.bidder === bidder),
  );
  if (parts.length < 2) return explain(parts.at(0) ?? run, bidder, tools);
  ensureSound(run);
  const answers: Answer<Explanation>[] = [];
  for (const part of parts) answers.push(await explain(part, bidder, tools));
  return {
    title: answers[0].title,
    data: { payment: tidy(sum(answers.map(({ data }) => data.payment ?? 0))) },
    blocks: answers.flatMap(({ blocks }, index) => [
      heading(`In ${parts[index].auction.goods[0].name}`),
      ...blocks,
    ]),
  };
}

export const whyStudy: Study<'why', { readonly bidder: string }, Explanation> = {
  kind: 'why',
  version: 1,
  title: 'Explain a price',
  about: 'run',
  kinds: AUCTION_KINDS,
  input: { bidder: { kind: 'bidder', label: 'Bidder', help: '' } },
  command: { summary: "explain a winner's price, or say how much more a loser needed" },
  form: { label: 'Why this price?', needsPrices: true },
  answer: ({ runs: [run] }, { bidder }, tools) =>
    (isTender(run.auction) ? whyInTender : explainByBand)(run, bidder, tools),
  isTooEarly: ({ revenue }) => revenue === null,
  emptyData: () => ({ payment: null }),
};
