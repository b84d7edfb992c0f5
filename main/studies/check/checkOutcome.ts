import {
  bidsByBidder,
  byName,
  exclusionsOf,
  isAssignment,
  isTender,
  mergePackages,
  reserveOf,
  RULES_FIELDS,
} from '../../../shared/auction/auction.ts';
import type { Auction, Bid, Language } from '../../../shared/auction/auction.ts';
import { constraintsIn, winningsOf } from '../../../shared/auction/constraints/constraints.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import { isStopped, packageOf } from '../../../shared/outcome/outcome.ts';
import type { Outcome, Status } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import { checkAward } from './checkAward.ts';
import { checkPlan } from './checkPlan.ts';
import { ensure, NOISE } from './outcomeFault.ts';

/** The value of the bidder's bids for the empty package that can stand beside the bids it wins. */
function emptyValueBeside(won: readonly Bid[], own: readonly Bid[], language: Language): number {
  const used = new Set(won.flatMap((bid) => exclusionsOf(bid, language)));
  const kept = own
    .filter((bid) => bid.items.length === 0)
    .sort((a, b) => b.price - a.price)
    .filter((bid) => exclusionsOf(bid, language).every((group) => !used.has(group) && used.add(group)));
  return sum(kept.map((bid) => bid.price));
}

/** Each kind of constraint judges the winners' packages by its own definition, and not by its rows. */
function checkConstraints(auction: Auction, won: readonly Bid[]): void {
  const { rules, goods } = auction;
  for (const key of Object.keys(rules))
    ensure(Object.hasOwn(RULES_FIELDS, key), `there is no check for the rule ${quote(key)}`);
  const winnings = winningsOf(won);
  for (const { kind, constraint, name } of constraintsIn(rules)) {
    const breach = kind.breach(constraint, winnings, goods, auction);
    ensure(breach === undefined, `${name} ${breach}`);
  }
}

function checkSale(auction: Auction, outcome: Outcome, status: Status): void {
  const goods = byName(auction.goods);
  const winners = new Map(outcome.winners.map((winner) => [winner.bidder, winner]));
  const bidders = byName(auction.bidders);
  const concerned = new Set([
    ...winners.keys(),
    ...auction.bids.filter((bid) => bid.items.length === 0).map((bid) => bid.bidder),
  ]);
  const bidsOf = bidsByBidder({ ...auction, bids: auction.bids.filter((bid) => concerned.has(bid.bidder)) });
  const slack = NOISE * outcome.welfare;
  const agree = (a: number, b: number): boolean => Math.abs(a - b) <= slack;
  ensure(winners.size === outcome.winners.length, 'a winner is listed twice');
  for (const name of winners.keys()) ensure(bidders.has(name), `${quote(name)} is not a bidder`);

  const values: number[] = [];
  const reserves: number[] = [];
  const winningBids: Bid[][] = [];
  for (const { name, language } of auction.bidders.filter((bidder) => concerned.has(bidder.name))) {
    const own = bidsOf.get(name) ?? [];
    const winner = winners.get(name);
    const ids = new Set(winner?.bids);
    const won = own.filter((bid) => ids.has(bid.id));
    values.push(emptyValueBeside(won, own, language));
    if (!winner) continue;
    const who = quote(name);
    ensure(won.length > 0 && won.length === winner.bids.length, `${who} wins a bid that it did not make`);
    const groups = won.flatMap((bid) => exclusionsOf(bid, language));
    ensure(new Set(groups).size === groups.length, `${who} wins bids that exclude each other`);
    const items = mergePackages(won.map((bid) => bid.items));
    const awarded = new Map(packageOf(winner));
    const samePackage =
      items.length === awarded.size && items.every(([good, units]) => awarded.get(good) === units);
    ensure(samePackage, `the goods of ${who} are not those of its bids`);
    ensure(
      won.every((bid) => bid.price >= reserveOf(bid.items, goods) - slack),
      `${who} wins below the reserve`,
    );
    ensure(
      agree(winner.value, sum(won.map((bid) => bid.price))),
      `the value of ${who} is not the sum of its bids`,
    );
    const reserve = reserveOf(items, goods);
    if (winner.payment === null) ensure(isStopped(status), `${who} has no payment`);
    else
      ensure(
        winner.payment >= reserve - slack && winner.payment <= winner.value,
        `${who} pays outside its reserve and its bid`,
      );
    values.push(winner.value);
    reserves.push(reserve);
    winningBids.push(won);
  }

  for (const [good, units] of mergePackages(outcome.winners.map(packageOf))) {
    ensure(units <= (goods.get(good)?.supply ?? 0), `${quote(good)} is oversold`);
  }
  if (status === 'infeasible')
    ensure(winners.size === 0, 'it has winners, and says that no allocation obeys the rules');
  // A run that was stopped before it had any allocation has no winners either, and so meets no floor.
  else if (winners.size > 0 || !isStopped(status)) checkConstraints(auction, winningBids.flat());

  ensure(agree(outcome.welfare, sum(values)), 'the welfare is not the sum of the winning bids');
  const kept = auction.rules.reserveMethod === 'seller-bid' ? sum(reserves) : 0;
  ensure(agree(outcome.objective, outcome.welfare - kept), 'the objective does not follow from the welfare');
  ensure(outcome.bound === null || outcome.bound >= outcome.objective, 'the bound is below the objective');
  const payments = outcome.winners.map((winner) => winner.payment ?? NaN);
  ensure(
    outcome.revenue === null ? isStopped(status) : agree(outcome.revenue, sum(payments)),
    'the revenue is not the sum of the payments',
  );
}

/** Rechecks an outcome against the original auction in plain arithmetic, sharing nothing with the solvers. */
export function checkOutcome(auction: Auction, outcome: Outcome, status: Status): void {
  if (isTender(auction)) {
    const won = checkAward(auction, outcome, status);
    if (won) checkConstraints(auction, won);
  } else if (!isAssignment(auction)) checkSale(auction, outcome, status);
  else if (outcome.winners.length > 0 || !isStopped(status)) checkPlan(auction, outcome);
}
