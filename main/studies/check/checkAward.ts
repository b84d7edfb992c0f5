// Rechecks a tender's outcome against its bids in plain arithmetic.
import { bidsByBidder, byName, exclusionsOf, mergePackages } from '../../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { discounter, hasFreeDisposal } from '../../../shared/auction/tender.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { isStopped, packageOf } from '../../../shared/outcome/outcome.ts';
import type { Outcome, Status } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import { ensure, NOISE } from './outcomeFault.ts';

/** Gives the winning bids, for the check of the limits, or undefined where the outcome claims no award. */
export function checkAward(tender: Auction, outcome: Outcome, status: Status): Bid[] | undefined {
  const { winners, unmet = {}, objective, bound, revenue } = outcome;
  if (status === 'infeasible')
    ensure(winners.length === 0, 'it has winners, and says that no award obeys the rules');
  if (winners.length === 0 && (status === 'infeasible' || isStopped(status))) return undefined;
  const [suppliers, bidsOf, discountOf] = [
    byName(tender.bidders),
    bidsByBidder(tender),
    discounter(tender.goods),
  ];
  const agree = (a: number, b: number): boolean =>
    Math.abs(a - b) <= NOISE * (outcome.welfare + (revenue ?? 0));
  ensure(new Set(winners.map(({ bidder }) => bidder)).size === winners.length, 'a winner is listed twice');
  const [costs, adjustments]: number[][] = [[], []];
  const winningBids = winners.flatMap((winner) => {
    const [who, supplier, ids] = [quote(winner.bidder), suppliers.get(winner.bidder), new Set(winner.bids)];
    const won = bidsOf.get(winner.bidder)?.filter(({ id }) => ids.has(id)) ?? [];
    ensure(
      supplier !== undefined && won.length > 0 && won.length === winner.bids.length,
      `${who} wins a bid that it did not make`,
    );
    const groups = won.flatMap((bid) => exclusionsOf(bid, supplier.language));
    ensure(new Set(groups).size === groups.length, `${who} wins bids that exclude each other`);
    const [items, awarded] = [mergePackages(won.map((bid) => bid.items)), new Map(packageOf(winner))];
    ensure(
      items.length === awarded.size && items.every(([good, units]) => awarded.get(good) === units),
      `the lots of ${who} are not those of its bids`,
    );
    ensure(
      agree(winner.value, sum(won.map(({ price }) => price)) * (1 - discountOf(supplier, items))),
      `the cost of ${who} is not that of its bids`,
    );
    ensure(
      winner.payment === null ? isStopped(status) : winner.payment >= winner.value,
      `${who} is paid less than its bid`,
    );
    costs.push(winner.value);
    adjustments.push(winner.value * (supplier.adjustment ?? 0));
    return won;
  });
  const [bought, stated] = [new Map(mergePackages(winners.map(packageOf))), new Map(Object.entries(unmet))];
  for (const { name, supply: demand, outsideCost } of tender.goods) {
    const short = demand - (bought.get(name) ?? 0);
    ensure(short >= 0 || hasFreeDisposal(tender), `more of ${quote(name)} is bought than is needed`);
    ensure(short <= 0 || outsideCost !== undefined, `the demand for ${quote(name)} is not covered`);
    ensure(
      Math.max(short, 0) === (stated.get(name) ?? 0),
      `the unmet demand for ${quote(name)} is misstated`,
    );
    costs.push(Math.max(short, 0) * (outsideCost ?? 0));
  }
  ensure(
    agree(outcome.welfare, sum(costs)) && agree(objective, sum([...costs, ...adjustments])),
    'the total cost is not that of the winning bids and the outside costs',
  );
  ensure(bound === null || bound <= objective, 'the bound is above the total cost');
  ensure(
    revenue === null ? isStopped(status) : agree(revenue, sum(winners.map(({ payment }) => payment ?? NaN))),
    'the spend is not the sum of the payments',
  );
  return winningBids;
}
