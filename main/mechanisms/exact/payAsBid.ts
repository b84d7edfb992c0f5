import type { PaymentRule } from './paymentRule.ts';

export const payAsBid: PaymentRule = {
  id: 'pay-as-bid',
  name: 'Pay as bid',
  summary: 'Each winner pays what it bid.',
  parameters: [],
  solvesNothing: true,
  guarantees: () => [
    { property: 'In the core', holds: true, reason: 'No group of bidders has offered the seller more.' },
    { property: 'Truthful', holds: false, reason: 'A winner gains by bidding less than its value.' },
  ],
  pay: (cleared) => cleared.winners.map(({ value }) => value),
};
