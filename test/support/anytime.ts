// The auctions on which the anytime searches are tested.
import fc from 'fast-check';
import { generateAuction } from '../../main/generators/generators.ts';
import { auctions } from './randomAuctions.ts';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 150);
export const holds = (arbitrary, check) =>
  fc.assert(fc.asyncProperty(arbitrary, fc.nat(1000), check), { seed: 20261222, numRuns });
export const assignable = (prices) =>
  auctions(prices).map((auction) => ({
    ...auction,
    bids: auction.bids.map(({ exclusive, ...bid }) =>
      exclusive ? { ...bid, exclusive: exclusive.slice(0, 1) } : bid,
    ),
    rules: { ...auction.rules, caps: [] },
  }));
export const thesisLike = (seed) =>
  generateAuction('weighted-random', { goods: 60, bids: 200, bidders: 40 }, { maxSize: 4 }, seed);
