// Every winner pays its reserves, plus the same fraction of the rest of its bid. The fraction starts at zero,
// and rises just enough to satisfy the coalition that blocks most, until none blocks.
export default {
  id: 'proportional',
  name: 'Proportional to the bids',
  summary: 'All winners pay the least common fraction of their bids that no coalition outbids.',
  async pay(market) {
    let fraction = 0;
    for (;;) {
      const payments = market.winners.map(({ value, reserve }) => reserve + fraction * (value - reserve));
      const coalition = await market.mostBlocking(payments);
      if (!coalition) return payments;
      const payers = coalition.constraint.variables.map((place) => market.winners[place]);
      const headroom = payers.reduce((total, { value, reserve }) => total + (value - reserve), 0);
      fraction += coalition.shortfall / headroom;
    }
  },
};
