// Each winner pays its VCG price, plus a share of what is left up to its bid.
export default {
  id: 'halfway',
  name: 'Halfway from VCG to the bid',
  summary: 'Each winner pays its VCG price, plus a share of the rest of its bid.',
  parameters: [
    {
      key: 'share',
      label: 'Share',
      help: '0 gives VCG prices, and 1 gives pay as bid.',
      kind: 'number',
      min: 0,
      max: 1,
      default: 0.5,
    },
  ],
  pay: (market, { share }) =>
    market.winners.map(async ({ bidder, value, reserve }) => {
      const contribution = market.objective - (await market.without(bidder));
      const vcg = Math.max(value - contribution, reserve);
      return vcg + share * (value - vcg);
    }),
};
