import type { Outcome } from '../../../shared/outcome/outcome.ts';
import { compileMarket } from '../../market/market.ts';
import { outcomeOf } from '../../market/outcome.ts';
import type { Submarket } from '../../market/submarkets.ts';
import type { Mechanism } from '../mechanism.ts';
import { allocate, ALLOCATION_PARAMETERS, efficiency } from './allocate.ts';

export function payAsBidOutcome({ market, winners }: Submarket): Outcome {
  return outcomeOf(market, winners, {
    payments: new Map(winners.map(({ bidder, value }) => [bidder, value])),
  });
}

export const payAsBid: Mechanism = {
  id: 'pay-as-bid',
  name: 'Pay as bid',
  family: 'exact',
  summary: 'Each winner pays what it bid.',
  parameters: ALLOCATION_PARAMETERS,
  tasks: [],
  guarantees: (auction, parameters) => [
    efficiency(auction, parameters),
    { property: 'In the core', holds: true, reason: 'No group of bidders has offered the seller more.' },
    { property: 'Truthful', holds: false, reason: 'A winner gains by bidding less than its value.' },
  ],
  async run(auction, parameters, context) {
    const allocated = await allocate(compileMarket(auction), parameters, context, { solvesFollow: false });
    return { status: 'optimal', outcome: payAsBidOutcome(allocated) };
  },
};
