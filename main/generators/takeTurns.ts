import { InputError } from '../../shared/input/errors.ts';

/** The bidders bid in turn, so those who have few packages to choose from leave more bids to the others. */
export function takeTurns<Offer>(
  bidders: readonly Iterator<Offer, undefined>[],
  bids: number,
  tooFew: (made: number) => string,
  onOffer?: (offer: Offer) => void,
): Offer[][] {
  const lists = bidders.map((): Offer[] => []);
  for (let made = 0; made < bids;) {
    const before = made;
    for (let bidder = 0; bidder < bidders.length && made < bids; bidder++) {
      const offer = bidders[bidder].next().value;
      if (!offer) continue;
      onOffer?.(offer);
      lists[bidder].push(offer);
      made++;
    }
    if (made === before) throw new InputError(tooFew(made));
  }
  return lists;
}
