import { bidsByBidder, hasReserves, isAssignment } from '../../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { constraintsIn, kindsUsedIn } from '../../../shared/auction/constraints/constraints.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { quote } from '../../../shared/text/wording.ts';
import { furtherFieldsIn } from './furtherFields.ts';
import type { Writer } from './writer.ts';

/** What would make the file another auction, with other winners or prices. */
function obstacle(auction: Auction, bids: ReadonlyMap<string, readonly Bid[]>): string | undefined {
  if (isAssignment(auction)) return 'an assignment stage';
  const limit = constraintsIn(auction.rules).find(({ kind }) => !kind.tablesMayOmit);
  if (limit) return `${limit.kind.key}, such as ${limit.name}`;
  const good = auction.goods.find(({ supply }) => supply !== 1);
  if (good) return `a supply other than 1, which ${quote(good.name)} has`;
  const bid = auction.bids.find(({ items }) => items.some(([, units]) => units !== 1));
  if (bid) return `several units of a good, which bid ${quote(bid.id)} asks for`;
  const bidder = auction.bidders.find(
    ({ name, language }) => language === 'or' && (bids.get(name)?.length ?? 0) > 1,
  );
  if (bidder) return `OR bids, which ${quote(bidder.name)} makes`;
  if (hasReserves(auction)) return 'reserves';
  return kindsUsedIn(auction.rules).at(0)?.key ?? furtherFieldsIn(auction).at(0);
}

export const catsWriter: Writer = {
  id: 'cats',
  name: 'CATS',
  extensions: ['cats', 'txt'],
  write(auction) {
    const bids = bidsByBidder(auction);
    const cannotHold = obstacle(auction, bids);
    if (cannotHold) throw new InputError(`CATS cannot hold ${cannotHold}. Write JSON instead`);

    const goods = new Map(auction.goods.map((good, index) => [good.name, index]));
    const dummies = new Map(
      [...bids].filter(([, own]) => own.length > 1).map(([bidder], index) => [bidder, goods.size + index]),
    );
    const keepsIds = auction.bids.every((bid) => /^(0|[1-9]\d{0,14})$/.test(bid.id));
    const rows = auction.bids.map((bid, index) => {
      const numbers = [...bid.items.map(([good]) => goods.get(good)), dummies.get(bid.bidder)].filter(
        (good) => good !== undefined,
      );
      return [keepsIds ? bid.id : index, bid.price, ...numbers, '#'].join('\t');
    });
    // A reader numbers the bidders by their lowest bid numbers.
    const inOrder = keepsIds ? auction.bids.toSorted((a, b) => Number(a.id) - Number(b.id)) : auction.bids;
    const keepsNames =
      auction.goods.every((good, index) => good.name === String(index)) &&
      bids.size === auction.bidders.length &&
      [...new Set(inOrder.map((bid) => bid.bidder))].every((name, index) => name === `Bidder ${index + 1}`);
    return {
      text: [`goods ${goods.size}`, `bids ${rows.length}`, `dummy ${dummies.size}`, '', ...rows, ''].join(
        '\n',
      ),
      warnings:
        keepsIds && keepsNames
          ? []
          : ['CATS holds no names: goods, bidders and bids are numbered in their order.'],
    };
  },
};
