// Tells a user's rule which coalitions block its payments. Each submarket is searched on its own.
import type { Bid } from '../../../shared/auction/auction.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import { toMoney, toTicks } from '../../market/market.ts';
import type { MarketWinner } from '../../market/market.ts';
import { sortedByName } from '../../market/outcome.ts';
import type { CoreConstraint } from '../core/coreConstraints.ts';
import type { ClearedMarket } from '../exact/clearedMarket.ts';
import { ConstraintPool } from './constraintPool.ts';
import type { BlockingCoalition, PaymentConstraint } from './types.ts';

interface Part {
  readonly pool: ConstraintPool;
  /** The place of each of the submarket's winners in the rule's list of winners. */
  readonly places: readonly number[];
}

export class Blocking {
  private readonly cleared: ClearedMarket;
  private readonly winners: readonly MarketWinner[];
  private parts?: Part[];
  private marginals?: Promise<unknown>;

  /** `winners` are in the order of the rule's payments. */
  constructor(cleared: ClearedMarket, winners: readonly MarketWinner[]) {
    this.cleared = cleared;
    this.winners = winners;
  }

  most(payments: readonly number[]): Promise<BlockingCoalition | null> {
    return this.cleared.inTurn(() => this.searchMost(payments));
  }

  async broken(payments: readonly number[]): Promise<PaymentConstraint[]> {
    const { cleared, winners } = this;
    this.marginals ??= Promise.all(winners.map(({ bidder }) => cleared.without([bidder])));
    await this.marginals;
    return cleared.inTurn(() => this.searchBroken(payments));
  }

  /** The coalition takes the best offer in each submarket, and keeps the winners of those in which none blocks. */
  private async searchMost(payments: readonly number[]): Promise<BlockingCoalition | null> {
    const bids: Bid[] = [];
    const blocked: PaymentConstraint[] = [];
    for (const part of this.partsAt(payments)) {
      const { market, allocation } = part.pool.submarket;
      const constraint = await part.pool.mostBlocking();
      if (constraint) blocked.push(this.inMoney(part, constraint));
      for (const column of constraint?.allocation() ?? allocation) bids.push(market.bids[column]);
    }
    if (blocked.length === 0) return null;
    const variables = blocked.flatMap((constraint) => constraint.variables).sort((a, b) => a - b);
    const min = tidy(sum(blocked.map((constraint) => constraint.min)));
    const paid = variables.map((place) => Math.min(payments[place], this.valueAt(place)));
    return {
      bidders: sortedByName([...new Set(bids.map(({ bidder }) => bidder))], (name) => name),
      bids: sortedByName(
        bids.map(({ id }) => id),
        (id) => id,
      ),
      shortfall: sum([min, ...paid.map((payment) => -payment)]),
      constraint: { variables, min },
    };
  }

  private async searchBroken(payments: readonly number[]): Promise<PaymentConstraint[]> {
    const constraints: PaymentConstraint[] = [];
    for (const part of this.partsAt(payments)) {
      for (const constraint of await part.pool.broken()) constraints.push(this.inMoney(part, constraint));
    }
    return constraints;
  }

  private valueAt(place: number): number {
    const { value, prepaid } = this.winners[place];
    return toMoney(this.cleared.market, value + prepaid);
  }

  private partsAt(payments: readonly number[]): Part[] {
    const { cleared, winners } = this;
    cleared.context.meter.enter('separation');
    if (!this.parts) {
      const placeOf = new Map(winners.map(({ bidder }, place) => [bidder, place]));
      this.parts = cleared.submarkets.map((submarket) => ({
        pool: new ConstraintPool(cleared, submarket),
        places: submarket.winners.map(({ bidder }) => placeOf.get(bidder) as number),
      }));
    }
    for (const { pool, places } of this.parts) {
      const prices = places.map((place) => {
        const { value, prepaid } = winners[place];
        return Math.min(toTicks(cleared.market, payments[place]) - prepaid, value);
      });
      pool.setPrices(prices);
    }
    return this.parts;
  }

  private inMoney({ places }: Part, { payers, least }: CoreConstraint): PaymentConstraint {
    const variables = payers.map((payer) => places[payer]).sort((a, b) => a - b);
    const prepaid = sum(variables.map((place) => this.winners[place].prepaid));
    return { variables, min: toMoney(this.cleared.market, least + prepaid) };
  }
}
