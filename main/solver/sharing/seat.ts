import type { Packing } from '../packingModel.ts';
import type { Best, Board } from './board.ts';

/** Open nodes on their way from one worker to another. */
export interface Parcel {
  readonly bound: number;
}

/** One worker's part of a search. */
export interface Divisible<Own extends Parcel> {
  /** The highest bound among its open nodes, which is minus infinity once it has none. */
  readonly openBound: number;
  /** Gives up some promising nodes, if it can do so and keep others. */
  give(): Own | undefined;
  receive(parcel: Own): void;
}

export interface SharedIncumbent extends Best {
  tied: boolean;
  offer(packing: Packing): void;
}

/** `lost` means that a worker died, and its nodes with it. */
export type Standing = 'searching' | 'idle' | 'over' | 'lost';

/** A worker's place at the board. No node is ever off the board's books, so the search is over when no bound is left. */
export class Seat<Own extends Parcel> {
  /** The highest bound that any worker's open nodes had at the last trade. */
  bound = Infinity;
  /** How many workers were seated then. */
  workers = 1;
  readonly board: Board;
  private readonly place: number;
  private readonly incumbent: SharedIncumbent;
  private readonly behind: number;
  private edition = 0;
  private offered?: Best;

  /**
   * A worker is also given nodes while its own lead over the incumbent is below the share `behind` of another's.
   * That keeps a best-first search from wasting a worker on nodes that a better incumbent will soon close.
   */
  constructor(board: Board, place: number, incumbent: SharedIncumbent, behind: number) {
    this.board = board;
    this.place = place;
    this.incumbent = incumbent;
    this.behind = behind;
  }

  /** Exchanges incumbents and nodes with the others. A worker that is left idle sleeps for a moment. */
  trade(search: Divisible<Own>): Standing {
    const { board, incumbent } = this;
    const news = board.locked(() => ({ best: this.tradeBest(), parcel: this.tradeNodes(search) }));
    if (!news) return 'lost';
    if (news.best) {
      incumbent.offer(news.best.packing);
      incumbent.tied ||= news.best.tied && news.best.value === incumbent.value;
    }
    if (news.parcel) search.receive(news.parcel);
    if (board.isRaised('closed') || this.bound === -Infinity) return 'over';
    if (news.parcel || board.bounds[this.place] > -Infinity) return 'searching';
    board.awaitNews();
    return 'idle';
  }

  /** Gives the board's best packing if this worker has not seen it. */
  private tradeBest(): Best | undefined {
    const { board } = this;
    const { packing, value, tied } = this.incumbent;
    if (packing !== this.offered?.packing || tied !== this.offered.tied)
      board.offer((this.offered = { packing, value, tied }));
    if (board.edition === this.edition) return undefined;
    this.edition = board.edition;
    return board.best;
  }

  private tradeNodes(search: Divisible<Own>): Own | undefined {
    const { board, place } = this;
    const { bounds, parcelBound } = board;
    let own = search.openBound;
    let taken: Own | undefined;
    if (parcelBound === -Infinity) {
      const given =
        bounds.some((other, seat) => seat !== place && this.isBehind(other, own)) && search.give();
      if (given) board.put(given, place);
      if (given) own = search.openBound;
    } else if (own === -Infinity || (board.giver !== place && this.behind > 0 && own < parcelBound)) {
      taken = board.take() as Own;
      own = parcelBound;
    }
    bounds[place] = own;
    [this.bound, this.workers] = [board.parcelBound, 0];
    for (let seat = 0; seat < bounds.length; seat++) {
      if (Number.isNaN(bounds[seat])) continue;
      this.bound = Math.max(this.bound, bounds[seat]);
      this.workers++;
    }
    if (this.bound === -Infinity) board.wake();
    return taken;
  }

  private isBehind(bound: number, other: number): boolean {
    const { value } = this.incumbent;
    if (bound === -Infinity) return other > bound;
    return this.behind > 0 && other > value && bound - value < this.behind * (other - value);
  }
}
