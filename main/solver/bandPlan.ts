// Places every winner of a band, by a dynamic program that fills the band from its first block up.
// A state is the set of winners already placed and the number of gaps left among them, which fix the next block.
import { sum } from '../../shared/numbers/amounts.ts';
import { ascending } from './packingModel.ts';
import type { BandLayout, Packing } from './packingModel.ts';
import { throwIfStopped } from './solver.ts';
import type { Deadline } from './solver.ts';

export interface BandPlan {
  /** One for each winner. */
  readonly columns: Packing;
  /** Whether another plan is worth as much. */
  readonly tied: boolean;
}

/** The program looks at its deadline once in so many states. */
const STATES_A_LOOK = 2 ** 14;
/** Stands for an unsold block, where the table holds the winner that was placed last. */
const GAP = -1;

/** The unsold blocks that lie below all winners, and the gaps, all of one width, that may lie anywhere. */
function gapsOf({ blocks, lots, unsold }: BandLayout): { offset: number; gaps: number; width: number } {
  const left = blocks - sum(lots);
  if (unsold === 'anywhere') return { offset: 0, gaps: left, width: 1 };
  return {
    offset: unsold === 'bottom' ? left : 0,
    gaps: Number(unsold === 'together' && left > 0),
    width: left,
  };
}

/**
 * The plan of the highest value, and among those the one whose `draws` have the highest total. Every winner must be
 * placed, so a column that is barred or worth less than nothing counts as zero.
 */
export function bestPlan(
  band: BandLayout,
  values: Float64Array,
  deadline: Deadline,
  draws?: Float64Array,
): BandPlan {
  const { blocks, lots, places } = band;
  const columnAt = new Int32Array(lots.length * blocks);
  places.forEach(({ winner, first }, column) => (columnAt[winner * blocks + first] = column));
  const worth = values.map((value) => Math.max(value, 0));
  const { offset, gaps, width } = gapsOf(band);
  const sets = 2 ** lots.length;
  const count = sets * (gaps + 1);
  const filled = new Int32Array(sets).fill(offset);
  for (let set = 1; set < sets; set++)
    filled[set] = filled[set & (set - 1)] + lots[31 - Math.clz32(set & -set)];
  const nextBlock = (state: number): number => filled[state % sets] + width * Math.floor(state / sets);

  const best = new Float64Array(count).fill(-1, 1);
  const drawn = new Float64Array(draws ? count : 0);
  const [last, tied] = [new Int8Array(count), new Uint8Array(count)];
  const reach = (from: number, to: number, placed: number, value: number, draw: number): void => {
    const total = best[from] + value;
    if (total < best[to]) return;
    const isTie = total === best[to];
    tied[to] = isTie ? 1 : tied[from];
    if (isTie && (!draws || drawn[from] + draw <= drawn[to])) return;
    best[to] = total;
    last[to] = placed;
    if (draws) drawn[to] = drawn[from] + draw;
  };
  for (let state = 0; state < count; state++) {
    if (state % STATES_A_LOOK === 0) throwIfStopped(deadline);
    const block = nextBlock(state);
    if (state + sets < count) reach(state, state + sets, GAP, 0, 0);
    for (let winner = 0; winner < lots.length; winner++) {
      if (state & (1 << winner)) continue;
      const column = columnAt[winner * blocks + block];
      reach(state, state | (1 << winner), winner, worth[column], draws ? draws[column] : 0);
    }
  }

  const columns: number[] = [];
  for (let state = count - 1; state > 0;) {
    const winner = last[state];
    state -= winner === GAP ? sets : 1 << winner;
    if (winner !== GAP) columns.push(columnAt[winner * blocks + nextBlock(state)]);
  }
  return { columns: ascending(columns), tied: tied[count - 1] === 1 };
}
