export const SMALL = {
  auctions: [
    { distribution: 'decay', goods: 8, bids: [20, 30] },
    { distribution: 'uniform', goods: 9, bids: 24, bidders: 6 },
  ],
  mechanisms: [
    'core',
    { mechanism: 'greedy', parameters: { criterion: ['sqrt', 'price'] } },
    'monotone',
    { mechanism: 'consensus', parameters: { steps: 30 } },
  ],
  seeds: 4,
};
