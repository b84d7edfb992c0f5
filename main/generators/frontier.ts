import type { Offer } from './offers.ts';

interface Entry {
  readonly offer: Offer;
  readonly bidder: number;
  dropped: boolean;
}

/**
 * The offers that no other dominates. An offer dominates one that asks for at least as much at no higher a
 * price, if it could always win in that one's place: they are the same bidder's, or it is a lone offer, whose
 * bidder has no other.
 */
export class Frontier {
  size = 0;
  /** Offers compared so far. */
  comparisons = 0;
  private readonly supplies: readonly number[];
  private readonly entries: Entry[] = [];
  /** By good, oldest first, so that the latest bidder's are at the end. */
  private readonly askingFor: Entry[][];
  private readonly loneByFirstGood: Entry[][];

  constructor(supplies: readonly number[]) {
    this.supplies = supplies;
    this.askingFor = supplies.map(() => []);
    this.loneByFirstGood = supplies.map(() => []);
  }

  /** Keeps the offer unless it is dominated, and drops those it dominates. A bidder's offers must come together. */
  add(offer: Offer, bidder: number, lone: boolean): void {
    const beatsIt = (entry: Entry): boolean => !entry.dropped && this.dominates(entry.offer, offer);
    for (const good of offer.goods) {
      if (this.loneByFirstGood[good].some(beatsIt) || this.ownAskingFor(good, bidder).some(beatsIt)) return;
    }
    const [first] = offer.goods;
    if (lone) this.askingFor[first] = this.askingFor[first].filter(({ dropped }) => !dropped);
    for (const rival of lone ? this.askingFor[first] : this.ownAskingFor(first, bidder)) {
      if (rival.dropped || !this.dominates(offer, rival.offer)) continue;
      rival.dropped = true;
      this.size--;
    }
    const entry = { offer, bidder, dropped: false };
    this.entries.push(entry);
    for (const good of offer.goods) this.askingFor[good].push(entry);
    if (lone)
      this.loneByFirstGood[first] = [...this.loneByFirstGood[first].filter(({ dropped }) => !dropped), entry];
    this.size++;
  }

  /** In the order of drawing. A bidder who has lost every offer is left out. */
  byBidder(): Offer[][] {
    const kept = this.entries.filter(({ dropped }) => !dropped);
    return [...Map.groupBy(kept, ({ bidder }) => bidder).values()].map((own) =>
      own.map(({ offer }) => offer),
    );
  }

  private ownAskingFor(good: number, bidder: number): Entry[] {
    const entries = this.askingFor[good];
    return entries.slice(entries.findLastIndex((entry) => entry.bidder !== bidder) + 1);
  }

  private dominates(smaller: Offer, larger: Offer): boolean {
    this.comparisons++;
    if (smaller.price < larger.price || smaller.goods.length > larger.goods.length) return false;
    // Where there are units enough for both, the optimum may need both.
    let compete = false;
    for (let k = 0, at = 0; k < smaller.goods.length; k++) {
      const good = smaller.goods[k];
      while (at < larger.goods.length && larger.goods[at] < good) at++;
      if (larger.goods[at] !== good) return false;
      const fewer = smaller.units?.[k] ?? 1;
      const more = larger.units?.[at] ?? 1;
      if (fewer > more) return false;
      compete ||= fewer + more > this.supplies[good];
    }
    return compete;
  }
}
