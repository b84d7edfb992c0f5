// Every rule that a published allocation breaks, each in a sentence.
import { bandOf } from '../../../shared/auction/assignment/bands.ts';
import {
  byName,
  exclusionsOf,
  isAssignment,
  isTender,
  mergePackages,
  reserveOf,
} from '../../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { constraintsIn, winningsOf } from '../../../shared/auction/constraints/constraints.ts';
import { emptyBidsOf } from '../../../shared/auction/emptyBids.ts';
import { packageText } from '../../../shared/auction/packageText.ts';
import { hasFreeDisposal } from '../../../shared/auction/tender.ts';
import { covers } from '../../../shared/numbers/amounts.ts';
import { capitalised, counted, quote } from '../../../shared/text/wording.ts';
import { checkBand } from '../check/checkPlan.ts';
import { OutcomeFault } from '../check/outcomeFault.ts';

function bandBreaches({ goods }: Auction, won: readonly Bid[]): string[] {
  return goods.flatMap((band) => {
    const placed = won.filter((bid) => bandOf(bid) === band.name);
    try {
      checkBand(
        band,
        placed.map(({ start = 0, items }) => ({ start, lots: items[0][1] })),
      );
      return [];
    } catch (error) {
      if (!(error instanceof OutcomeFault)) throw error;
      return `${capitalised(error.fault)}.`;
    }
  });
}

function supplyBreaches(auction: Auction, won: readonly Bid[]): string[] {
  const awarded = new Map(mergePackages(won.map(({ items }) => items)));
  return auction.goods.flatMap(({ name, supply, outsideCost }) => {
    const units = awarded.get(name) ?? 0;
    const given = `The winners have ${counted(units, 'unit')} of ${quote(name)}`;
    if (!isTender(auction)) return units > supply ? `${given}, and the supply is ${supply}.` : [];
    if (units > supply && !hasFreeDisposal(auction))
      return `${given}, and the buyer takes no more than ${supply}.`;
    return units < supply && outsideCost === undefined ? `${given}, and the buyer needs ${supply}.` : [];
  });
}

export function breachesOf(auction: Auction, won: readonly Bid[]): string[] {
  if (isAssignment(auction)) return bandBreaches(auction, won);
  const [bidders, goods, winnings, { forgoneBy }] = [
    byName(auction.bidders),
    byName(auction.goods),
    winningsOf(won),
    emptyBidsOf(auction),
  ];
  const exclusive = winnings.filter(({ bidder, bids }) => {
    const groups = bids.flatMap((bid) => [
      `bid ${bid.id}`,
      ...exclusionsOf(bid, bidders.get(bidder)?.language ?? 'xor').map((tag) => `tag ${tag}`),
    ]);
    return new Set(groups).size < groups.length;
  });
  return [
    ...exclusive.map(({ bidder }) => `${quote(bidder)} wins bids that exclude each other.`),
    ...won
      .filter((bid) => !covers(bid.price, reserveOf(bid.items, goods) + forgoneBy(bid)))
      .map(
        (bid) =>
          `The bid of ${quote(bid.bidder)} for ${packageText(bid.items)} is below ${forgoneBy(bid) > 0 ? 'its reserve and its bid for nothing' : 'the reserve'}.`,
      ),
    ...supplyBreaches(auction, won),
    ...constraintsIn(auction.rules).flatMap(({ kind, constraint, name }) => {
      const breach = kind.breach(constraint, winnings, auction.goods, auction);
      return breach === undefined
        ? []
        : `${capitalised(name)} ${breach}. It says: ${kind.sentence(constraint)}.`;
    }),
  ];
}
