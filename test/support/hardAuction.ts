/** The input of `auctions.generate` for an auction whose exact run lasts until it is cancelled. */
export const HARD_AUCTION = {
  distribution: 'uniform',
  size: { goods: 200, bids: 2000 },
  parameters: { size: 5 },
  seed: 1,
};
