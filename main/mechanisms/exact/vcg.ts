import { hasReserves } from '../../../shared/auction/auction.ts';
import { BEST_BIDS_WIN, VCG_PRICE } from '../explaining/phrases.ts';
import { payAsBid } from './payAsBid.ts';
import type { PaymentRule } from './paymentRule.ts';
import { vcgReason } from './vcgReason.ts';

export const vcg: PaymentRule = {
  id: 'vcg',
  name: 'VCG',
  summary: 'Each winner pays the value that its presence takes from the others.',
  parameters: [],
  includes: [payAsBid],
  column: 'vcg',
  guarantees: (auction) => [
    {
      property: 'In the core',
      holds: false,
      reason: 'Losing bidders may have offered more than the winners pay.',
    },
    hasReserves(auction) && auction.rules.reserveMethod === 'bounds-only'
      ? {
          property: 'Truthful',
          holds: false,
          reason: "This auction's reserves only bound payments, so a misreport can pay.",
        }
      : {
          property: 'Truthful',
          holds: true,
          reason: 'No bidder gains by misreporting its values on its own.',
        },
  ],
  pay: (cleared) =>
    cleared.winners.map(async ({ bidder, value, floor }) => {
      const contribution = cleared.optimum - (await cleared.without([bidder]));
      return Math.max(value - contribution, floor);
    }),
  report: () => ({ paysVcg: true }),
  ruleText: () => `${BEST_BIDS_WIN}, and each winner pays ${VCG_PRICE}.`,
  explainPrice: vcgReason,
};
