import { hasReserves, isTender } from '../../../shared/auction/auction.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { againstTruthfulnessIn } from '../../../shared/auction/constraints/constraints.ts';
import { quote } from '../../../shared/text/wording.ts';
import { sortedByName } from '../../market/outcome.ts';
import { BEST_BIDS_WIN, TENDER_RULES, VCG_PRICE } from '../explaining/phrases.ts';
import { listedVcgPrice, pricingEach } from '../listedPricing.ts';
import { ClearedMarket } from './clearedMarket.ts';
import { payAsBid } from './payAsBid.ts';
import type { PaymentRule } from './paymentRule.ts';
import { refuseIndispensable } from './tenderRules.ts';
import { vcgReason } from './vcgReason.ts';

function againstTruthfulness(auction: Auction): string | undefined {
  if (hasReserves(auction) && auction.rules.reserveMethod === 'bounds-only')
    return "This auction's reserves only bound payments, so a misreport can pay.";
  return againstTruthfulnessIn(auction.rules);
}

/** Under a floor, the optimum can lose more without a winner than that winner bids. */
async function warnOfRaisedPrices(cleared: ClearedMarket): Promise<void> {
  for (const { bidder, value } of sortedByName(cleared.winners, (winner) => winner.bidder)) {
    const contribution = cleared.optimum - (await cleared.without([bidder]));
    if (contribution <= value) continue;
    const cause =
      contribution === Infinity
        ? 'is indispensable, as no allocation obeys the limits without it'
        : 'is worth more to the others than its own bid, because of the limits';
    cleared.warn(
      `${quote(bidder)} ${cause}. Its VCG price is therefore raised to its reserve, or to zero if it has none.`,
    );
  }
}

export const vcg: PaymentRule = {
  id: 'vcg',
  name: 'VCG',
  summary: 'Each winner pays the value that its presence takes from the others.',
  parameters: [],
  includes: [payAsBid],
  column: 'vcg',
  pricesTenders: TENDER_RULES.vcg,
  guarantees: (auction) => [
    {
      property: 'In the core',
      holds: false,
      reason: isTender(auction)
        ? 'Losing suppliers may have asked less than the winners are paid.'
        : 'Losing bidders may have offered more than the winners pay.',
    },
    {
      property: 'Truthful',
      holds: againstTruthfulness(auction) === undefined,
      reason: againstTruthfulness(auction) ?? 'No bidder gains by misreporting its values on its own.',
    },
  ],
  pay(cleared) {
    const { conditions, isTender: buys } = cleared.market.model;
    const warned = conditions && (buys ? refuseIndispensable : warnOfRaisedPrices)(cleared);
    return cleared.winners.map(async ({ bidder, value, floor }) => {
      const [without] = await Promise.all([cleared.without([bidder]), warned]);
      return Math.max(value - (cleared.optimum - without), floor);
    });
  },
  listed: (market) => pricingEach(market, listedVcgPrice),
  finish(outcome, { rules }) {
    const reason = againstTruthfulnessIn(rules);
    return reason
      ? { ...outcome, warnings: [...outcome.warnings, `VCG is not always truthful here. ${reason}`] }
      : outcome;
  },
  report: () => ({ paysVcg: true }),
  ruleText: () => `${BEST_BIDS_WIN}, and each winner pays ${VCG_PRICE}.`,
  explainPrice: vcgReason,
};
