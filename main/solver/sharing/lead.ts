import type { Deadline, SolveOptions } from '../solver.ts';
import { Board, SEATS } from './board.ts';
import type { BoardMemory } from './board.ts';
import { Seat } from './seat.ts';
import type { Divisible, Parcel, SharedIncumbent, Standing } from './seat.ts';

/** A search that ends within this much work, about a fifth of a second, is not worth starting a thread for. */
const LONG_WORK = 4e8;

/** What every helper is told. Each search adds what its own helpers need. */
export interface Brief {
  readonly values: Float64Array;
  readonly board: BoardMemory;
}

/** The leader's side of a search that other workers may join once it proves long. It must be closed. */
export class Lead<Own extends Parcel> {
  private readonly deadline: Deadline;
  private readonly options: Pick<SolveOptions, 'anyOptimum' | 'onLong'>;
  private readonly incumbent: SharedIncumbent;
  private readonly behind: number;
  private seat?: Seat<Own>;
  private isAlone: boolean;

  /** `behind` is as for a `Seat`. */
  constructor(deadline: Deadline, options: Lead<Own>['options'], incumbent: SharedIncumbent, behind: number) {
    this.deadline = deadline;
    this.options = options;
    this.incumbent = incumbent;
    this.behind = behind;
    this.isAlone = !options.anyOptimum;
  }

  /** No node that has left the leader is worth more. */
  get bound(): number {
    return this.seat?.bound ?? -Infinity;
  }

  get workers(): number {
    return this.seat?.workers ?? 1;
  }

  /** What the helpers have left on the board. It needs no lock once the search is over. */
  get notes(): unknown[] {
    return this.seat?.board.notes ?? [];
  }

  /**
   * To be called between the steps of a search, with its work so far. It gives undefined while the search is not
   * shared. After `lost`, the search must start again, and is not shared any more.
   */
  trade(work: number, search: Divisible<Own>, briefOf: () => Omit<Brief, 'board'>): Standing | undefined {
    const { crew } = this.deadline;
    if (!this.seat) {
      if (this.isAlone || work < (crew?.after ?? LONG_WORK)) return undefined;
      this.options.onLong?.();
      this.isAlone = !crew;
      if (!crew) return undefined;
      const brief = briefOf();
      const board = Board.forColumns(brief.values.length);
      this.seat = new Seat(board, 0, this.incumbent, this.behind);
      const [claimed, lost] = [board.flag('claimed'), board.flag('lost')];
      crew.call({ brief: { ...brief, board: board.memory }, seats: SEATS - 1, claimed, lost });
    }
    const standing = this.seat.trade(search);
    if (standing === 'lost') {
      this.close();
      this.isAlone = true;
    }
    return standing;
  }

  /** Sends the helpers away. A search that starts again is shared anew. */
  close(): void {
    this.seat?.board.raise('closed');
    this.seat = undefined;
  }
}
