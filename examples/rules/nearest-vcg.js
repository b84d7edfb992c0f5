// The core point of least revenue that is nearest to VCG, found by constraint generation. It gives the same
// payments as the built-in `core`, so it is a starting point for a core rule of your own.
export default {
  id: 'nearest-vcg',
  name: 'Core, nearest to VCG',
  summary: 'The lowest total that no coalition outbids, shared as near to VCG as possible.',
  async pay(market) {
    const vcg = await Promise.all(
      market.winners.map(async ({ bidder, value, reserve }) => {
        const contribution = market.objective - (await market.without(bidder));
        return Math.max(value - contribution, reserve);
      }),
    );
    let constraints = [];
    for (;;) {
      const { x: payments } = await market.qp({
        minimize: market.winners.map(() => 1),
        nearest: vcg,
        lower: vcg,
        upper: market.winners.map(({ value }) => value),
        constraints,
      });
      const broken = await market.brokenConstraints(payments);
      if (broken.length === 0) return payments;
      constraints = constraints.concat(broken);
    }
  },
};
