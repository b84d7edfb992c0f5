// Whatever could name a bidder is replaced or left out: names, ids, tags, titles, notes, and the order of the rows.
import { randomInt } from 'node:crypto';
import type { Auction, Package } from '../../../shared/auction.ts';
import { withIds } from '../../../shared/bidIds.ts';
import type { Outcome, ParameterValues } from '../../../shared/outcome.ts';
import { applyScenario, withoutBidder } from '../../../shared/scenario.ts';
import type { Change, Scenario } from '../../../shared/scenario.ts';
import { givenWeights } from '../../mechanisms/core/rules/rule.ts';
import { sortedByName } from '../../mechanisms/market/award.ts';
import { namesOneOf } from './telltales.ts';

/** An auction under other names, with its bids' new ids by their old ones. */
export interface Renamed {
  readonly auction: Auction;
  readonly ids: ReadonlyMap<string, string>;
}

const HIDDEN_GOOD = 'Renamed good';

function numbering(prefix: string): (name: string) => string {
  const given = new Map<string, string>();
  return (name) => given.get(name) ?? (given.set(name, `${prefix} ${given.size + 1}`).get(name) as string);
}

export class Pseudonyms {
  private readonly bidder = numbering('Bidder');
  private readonly tag = numbering('Tag');
  private readonly hiddenGood = numbering(HIDDEN_GOOD);
  private readonly goods = new Map<string, string>();
  private readonly namesBidder: (text: string) => boolean;

  /** The numbers are dealt at random, as any order that can be guessed would give the names away. */
  constructor(bidders: ReadonlySet<string>) {
    const names = [...bidders];
    this.namesBidder = namesOneOf(bidders);
    for (let last = names.length - 1; last >= 0; last--) {
      const drawn = randomInt(last + 1);
      this.bidder(names[drawn]);
      names[drawn] = names[last];
    }
  }

  auction({ goods, bidders, bids, rules }: Auction, name: string): Renamed {
    const sorted = sortedByName(bids, (bid) => this.bidder(bid.bidder));
    const renamed = withIds(
      sorted.map(({ bidder, items, price, exclusive }) => ({
        bidder: this.bidder(bidder),
        items: this.package(items),
        price,
        exclusive: exclusive?.map(this.tag),
      })),
    );
    const auction: Auction = {
      name,
      notes: '',
      goods: goods.map((good) => ({ ...good, name: this.good(good.name) })),
      bidders: sortedByName(
        bidders.map(({ name, language }) => ({ name: this.bidder(name), language })),
        (bidder) => bidder.name,
      ),
      bids: renamed,
      rules: { ...rules, caps: rules.caps.map((cap) => ({ ...cap, ...this.members(cap) })) },
    };
    return { auction, ids: new Map(sorted.map(({ id }, index) => [id, renamed[index].id])) };
  }

  /** Gives the scenario, and the auction that it makes of `renamed`. */
  scenario(
    base: Auction,
    renamed: Renamed,
    { changes }: Scenario,
    title: string,
  ): Renamed & { scenario: Scenario } {
    const ids = new Map(renamed.ids);
    const step = (auction: Auction, change: Change): Auction =>
      applyScenario(auction, { name: title, changes: [change] }).auction;
    let [before, after] = [base, renamed.auction];
    const made = changes.map((change) => {
      const [own, count] = [this.change(change, ids), before.bids.length];
      [before, after] = [step(before, change), step(after, own)];
      if (before.bids.length > count) ids.set(before.bids[count].id, after.bids[count].id);
      return own;
    });
    const [only] = made;
    const name = made.length === 1 && only.kind === 'drop-bidder' ? withoutBidder(only.bidder).name : title;
    return { auction: after, ids, scenario: { name, changes: made } };
  }

  parameters({ bidderWeights, ...others }: ParameterValues, { bidders }: Auction): ParameterValues {
    if (!bidderWeights) return others;
    try {
      const weights = [...givenWeights(String(bidderWeights), bidders)];
      const named = weights.map(([name, weight]) => `${this.bidder(name)}: ${weight}`);
      return { ...others, bidderWeights: sortedByName(named, String).join(', ') };
    } catch {
      // The run failed on them.
      return others;
    }
  }

  outcome(outcome: Outcome, original: Auction, { ids }: Renamed): Outcome {
    const idOf = (id: string): string => ids.get(id) ?? '';
    const winners = outcome.winners.map((winner) => ({
      ...winner,
      bidder: this.bidder(winner.bidder),
      bids: winner.bids.map(idOf).sort(),
      goods: Object.fromEntries(this.package(Object.entries(winner.goods))),
    }));
    const ironedOut = outcome.ironing?.ironedOut.map((bid) => ({
      ...bid,
      bidder: this.bidder(bid.bidder),
      bid: idOf(bid.bid),
    }));
    return {
      ...outcome,
      parameters: this.parameters(outcome.parameters, original),
      warnings: [],
      winners: sortedByName(winners, ({ bidder }) => bidder),
      ...(outcome.ironing && {
        ironing: { ...outcome.ironing, ironedOut: sortedByName(ironedOut ?? [], ({ bidder }) => bidder) },
      }),
    };
  }

  private good(name: string): string {
    const known = this.goods.get(name);
    if (known !== undefined) return known;
    // A name that this hands out is dealt anew too, or a copy of a copy could have it twice.
    const tells = this.namesBidder(name) || name.startsWith(HIDDEN_GOOD);
    return this.goods.set(name, tells ? this.hiddenGood(name) : name).get(name) as string;
  }

  private package(items: Package): Package {
    return items.map(([good, units]) => [this.good(good), units]);
  }

  private members({
    bidders,
    goods,
  }: Record<'bidders' | 'goods', readonly string[]>): Record<'bidders' | 'goods', string[]> {
    return {
      bidders: sortedByName(bidders.map(this.bidder), String),
      goods: goods.map((good) => this.good(good)),
    };
  }

  private change(change: Change, ids: ReadonlyMap<string, string>): Change {
    switch (change.kind) {
      case 'drop-bidder':
        return { ...change, bidder: this.bidder(change.bidder) };
      case 'add-bidder':
        return { ...change, name: this.bidder(change.name) };
      case 'drop-bid':
      case 'set-price':
        return { ...change, bid: ids.get(change.bid) ?? 'gone' };
      case 'add-bid':
        return { ...change, bidder: this.bidder(change.bidder), goods: this.package(change.goods) };
      case 'scale-prices':
        return { ...change, bidder: change.bidder && this.bidder(change.bidder) };
      case 'merge-bidders':
        return {
          ...change,
          bidders: this.members({ ...change, goods: [] }).bidders,
          name: this.bidder(change.name),
        };
      case 'set-supply':
        return { ...change, good: this.good(change.good) };
      case 'set-reserve':
        return { ...change, good: change.good && this.good(change.good) };
      default:
        return { ...change, ...this.members(change) };
    }
  }
}
