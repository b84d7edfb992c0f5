import { isTender } from '../../../shared/auction/auction.ts';
import { say } from '../../../shared/document/document.ts';
import { difference } from '../../../shared/numbers/amounts.ts';
import { quote } from '../../../shared/text/wording.ts';
import { agrees, misfit } from '../explaining/pastRun.ts';
import { BEST_BIDS_WIN, TENDER_RULES, unblocked } from '../explaining/phrases.ts';
import { pricingEach } from '../listedPricing.ts';
import type { PaymentRule } from './paymentRule.ts';

export const payAsBid: PaymentRule = {
  id: 'pay-as-bid',
  name: 'Pay as bid',
  summary: 'Each winner pays what it bid.',
  parameters: [],
  solvesNothing: true,
  pricesTenders: TENDER_RULES.asBid,
  guarantees: (auction) => [
    { property: 'In the core', holds: true, reason: unblocked(isTender(auction)) },
    {
      property: 'Truthful',
      holds: false,
      reason: isTender(auction)
        ? 'A supplier gains by asking more than its cost.'
        : 'A winner gains by bidding less than its value.',
    },
  ],
  pay: (cleared) => cleared.winners.map(({ value }) => value),
  listed: (market) => pricingEach(market, ({ values }, winner) => values[winner]),
  ruleText: () => `${BEST_BIDS_WIN}, and each winner pays what it bid.`,
  explainPrice({ outcome, winner, forgone }) {
    if (!agrees(outcome, winner.payment, difference(winner.value, forgone)))
      throw misfit(`${quote(winner.bidder)} does not pay its bid`);
    return {
      blocks: [say`Under pay as bid, a winner pays what ${forgone > 0 ? 'its bid counts as' : 'it bid'}.`],
    };
  },
};
