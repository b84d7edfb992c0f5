// The loops that draw until an auction has its bids, with or without the dominated ones.
import { InputError } from '../../shared/input/errors.ts';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import type { ChoiceParameter } from '../../shared/parameters/parameters.ts';
import { counted } from '../../shared/text/wording.ts';
import { Frontier } from './frontier.ts';
import { MOST_ITEMS, tooManyItems, withinItemLimit } from './offers.ts';
import type { Offer } from './offers.ts';

/** The search for undominated bids gives up after counted work, so that it does so on every machine alike. */
const MOST_WORK = { atLeast: 20_000_000, perBid: 20_000, atMost: 2_000_000_000 };
/** In comparisons of two offers, which take about as long. */
const WORK = { offer: 100, good: 25 };

export function dominatedParameter(byDefault: 'keep' | 'discard'): ChoiceParameter {
  return {
    key: 'dominated',
    label: 'Dominated bids',
    help: 'A bid that no best allocation needs, because another offers as much for no more goods.',
    kind: 'choice',
    choices: [
      { value: 'keep', label: 'Keep' },
      { value: 'discard', label: 'Discard, and draw others' },
    ],
    default: byDefault,
  };
}

/** The mean size of a package that gains another good with this chance, up to the largest size. */
export function meanGrownSize(chance: number, largest: number): number {
  return chance === 1 ? largest : (1 - chance ** largest) / (1 - chance);
}

/**
 * Refuses at once a draw that would surely pass the limit on goods listed. No distribution's sizes deviate by
 * more than their mean, so the total is allowed six such standard deviations. Where dominated bids are
 * discarded, the bids kept may be the small ones, and the bound is what the search for them could draw.
 */
export function ensureItemsFit(bids: number, meanSize: number, { dominated }: ParameterValues): void {
  const most = dominated === 'discard' ? MOST_WORK.atMost / WORK.good : MOST_ITEMS;
  if (meanSize * (bids - 6 * Math.sqrt(bids)) > most) throw tooManyItems();
}

/** A frontier that is fed until it is large enough, or until that seems out of reach. */
function frontierFor(supplies: readonly number[], bids: number): Pick<Frontier, 'add' | 'size' | 'byBidder'> {
  const frontier = new Frontier(supplies);
  const mostWork = Math.min(MOST_WORK.atLeast + MOST_WORK.perBid * bids, MOST_WORK.atMost);
  const limited = withinItemLimit();
  let work = 0;
  return {
    get size() {
      return frontier.size;
    },
    byBidder: () => frontier.byBidder(),
    add(offer, bidder, lone) {
      work += WORK.offer + WORK.good * offer.goods.length;
      if (work + frontier.comparisons > mostWork)
        throw new InputError(
          `long drawing found only ${counted(frontier.size, 'undominated bid')}; ask for fewer bids or more goods, or keep dominated bids`,
        );
      const before = frontier.size;
      frontier.add(offer, bidder, lone);
      if (frontier.size > before) limited(offer);
    },
  };
}

/** Adds bidders until there are `bids`, and cuts the last one short. `drawBidder` gives at least one offer. */
export function drawBidders(
  supplies: readonly number[],
  bids: number,
  { dominated }: ParameterValues,
  drawBidder: () => readonly Offer[],
): Offer[][] {
  if (dominated === 'discard') {
    const frontier = frontierFor(supplies, bids);
    for (let bidder = 0; frontier.size < bids; bidder++) {
      const offers = drawBidder();
      for (const offer of offers) if (frontier.size < bids) frontier.add(offer, bidder, offers.length === 1);
    }
    return frontier.byBidder();
  }
  const limited = withinItemLimit();
  const bidders: Offer[][] = [];
  for (let left = bids; left > 0; left -= bidders[bidders.length - 1].length)
    bidders.push(drawBidder().slice(0, left).map(limited));
  return bidders;
}

/** Bidders with exactly these numbers of undominated offers, except that the lone offers come first. */
export function drawUndominatedShares(
  supplies: readonly number[],
  shares: readonly number[],
  drawOffer: () => Offer,
): Offer[][] {
  const frontier = frontierFor(
    supplies,
    shares.reduce((total, share) => total + share, 0),
  );
  // Drawn later, a lone offer could take away from a share that was complete.
  const loneCount = shares.filter((share) => share === 1).length;
  let bidder = 0;
  while (frontier.size < loneCount) frontier.add(drawOffer(), bidder++, true);
  for (const share of shares.filter((each) => each > 1)) {
    const wanted = frontier.size + share;
    while (frontier.size < wanted) frontier.add(drawOffer(), bidder, false);
    bidder++;
  }
  return frontier.byBidder();
}
