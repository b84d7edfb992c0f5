// Rechecks the outcome of an assignment stage.
import { bidsByBidder } from '../../../shared/auction/auction.ts';
import type { Auction, Good } from '../../../shared/auction/auction.ts';
import { sum } from '../../../shared/numbers/amounts.ts';
import type { Outcome, Placement } from '../../../shared/outcome/outcome.ts';
import { quote } from '../../../shared/text/wording.ts';
import { ensure, NOISE } from './outcomeFault.ts';

export function checkBand(
  { name, supply, unsold = 'together' }: Good,
  placements: readonly Pick<Placement, 'start' | 'lots'>[],
): void {
  const taken = Array<boolean>(supply).fill(false);
  for (const { start, lots } of placements) {
    ensure(start >= 1 && start + lots - 1 <= supply, `a winner lies outside ${quote(name)}`);
    ensure(!taken.slice(start - 1, start - 1 + lots).includes(true), `two winners overlap in ${quote(name)}`);
    taken.fill(true, start - 1, start - 1 + lots);
  }
  const pattern = { together: /^x*-*x*$/, top: /^x*-*$/, bottom: /^-*x*$/, anywhere: /^/ }[unsold];
  ensure(
    pattern.test(taken.map((isTaken) => (isTaken ? 'x' : '-')).join('')),
    `the unsold blocks of ${quote(name)} are out of place`,
  );
}

export function checkPlan(stage: Auction, { winners, welfare, revenue }: Outcome): void {
  const agree = (a: number | null | undefined, parts: readonly (number | null | undefined)[]): boolean =>
    Math.abs((a ?? NaN) - sum(parts.map((part) => part ?? NaN))) <= NOISE * Math.max(welfare, a ?? 0);
  const bidsOf = bidsByBidder(stage);
  const bands = new Set(stage.goods.map(({ name }) => name));
  const due = stage.bidders
    .map((bidder) => ({
      ...bidder,
      lots: (bidder.lots ?? []).filter(([band, count]) => bands.has(band) && count > 0),
    }))
    .filter(({ name, lots }) => lots.length > 0 || winners.some(({ bidder }) => bidder === name));
  ensure(winners.length === due.length, 'its winners are not those of the stage');
  for (const { name, lots, basePrice } of due) {
    const who = quote(name);
    const winner = winners.find(({ bidder }) => bidder === name);
    ensure(winner?.placements?.length === lots.length, `${who} is not placed in each of its bands`);
    const { placements } = winner;
    for (const [band, count] of lots) {
      const placed = placements.find((each) => each.band === band);
      ensure(placed?.lots === count, `${who} does not get its lots in ${quote(band)}`);
      const bid = bidsOf
        .get(name)
        ?.find(({ items, start }) => items[0][0] === band && start === placed.start);
      ensure(placed.value === (bid?.price ?? 0), `the value of ${who} is not its bid for that place`);
      ensure(
        placed.payment !== null && placed.payment >= 0 && placed.payment <= placed.value,
        `${who} pays outside zero and its bid`,
      );
    }
    ensure(
      winner.start === undefined || winner.start === placements.at(0)?.start,
      `${who} has two first blocks`,
    );
    ensure(
      agree(
        winner.value,
        placements.map(({ value }) => value),
      ),
      `the value of ${who} is not the sum of its bids`,
    );
    ensure(
      agree(
        winner.payment,
        placements.map(({ payment }) => payment),
      ),
      `the payment of ${who} is not the sum of its prices`,
    );
    ensure(
      winner.total === undefined || agree(winner.total, [basePrice, winner.payment]),
      `the total of ${who} is wrong`,
    );
  }
  const all = winners.flatMap(({ placements = [] }) => placements);
  for (const good of stage.goods)
    checkBand(
      good,
      all.filter(({ band }) => band === good.name),
    );
  ensure(
    agree(
      welfare,
      winners.map(({ value }) => value),
    ),
    'the welfare is not the sum of the winning bids',
  );
  ensure(
    agree(
      revenue,
      winners.map(({ payment }) => payment),
    ),
    'the revenue is not the sum of the payments',
  );
}
