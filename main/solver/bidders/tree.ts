import { bidListsOf } from '../bidLists.ts';
import { BARRED } from '../packingModel.ts';
import type { PackingModel } from '../packingModel.ts';
import { Unsuited } from '../solver.ts';
import { imageOf } from './image.ts';
import type { Image } from './image.ts';
import { borrowKernel, returnKernel } from './kernel.ts';
import type { Kernel } from './kernel.ts';

const ENDINGS = ['finished', 'paused', 'found', 'out-of-memory'] as const;
/** The kernel counts work this many times as finely as the other searches. */
const WORK_SCALE = 7;
/** Each node sorts its lists, which for more of them would take too long between looks at the deadline. */
const MOST_LISTS = 5000;
/** A lane with this many times the units of the median one, such as a cap in MHz, is scaled in the steps of its price. */
const UNUSUAL = 5;
/** Above every bid's value. */
const GATE_RANK = 1e30;
/** Below every bid's value. */
const LEAST_RANK = 1e-9;
/** How many subgradient steps the root takes, and what share below its bound they first aim. */
const ROOT_STEPS = {
  afresh: { steps: 80, share: 0.3 },
  near: { steps: 15, share: 0.02 },
  none: { steps: 0, share: 0 },
};

class TooDeep extends Unsuited {
  constructor() {
    super(
      'The search by bidders suits a few bidders, and this auction has too many for it. Choose the solver "auto".',
    );
  }
}

/** Item prices by row, to start from. */
export interface RootPrices {
  /** The linear relaxation's. They are taken out of the values, so that the kernel's 15 bits go to what is left. */
  readonly exact?: Float64Array;
  /** The prices of a similar solve. */
  readonly near?: Float64Array;
}

/** A part of a tree. It is the whole search of a model in which only some columns are left. */
export interface Piece {
  readonly bound: number;
  readonly open: Int32Array;
  /** A column of each list that must win something. */
  readonly needed: readonly number[];
  /** The needed columns that are the only one left in their list. */
  readonly taken: readonly number[];
}

function valuesWithin({ open }: Piece, values: Float64Array): Float64Array {
  const within = new Float64Array(values.length).fill(BARRED);
  for (const column of open) within[column] = values[column];
  return within;
}

/** The search by bidders of one model at some values. It lives in a kernel, so it must be disposed of. */
export class Tree {
  private readonly kernel: Kernel = borrowKernel();
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  /** How early to branch on each column. One whose rank is not positive takes no part. */
  private readonly ranks: Float64Array;
  private readonly image: Image;
  /** What it costs a forced list to win nothing. */
  private readonly penalty: number;
  private readonly forced: readonly boolean[];
  /** By how much the kernel's totals are lower for the lists that had the bonus. */

  readonly lowered: number = 0;
  /** Every packing that has a column of each of those lists is worth more than this. */
  readonly incomplete: number = -1;
  /** Where the first bid lies in the kernel's memory. */
  private address = 0;

  /**
   * A `bonus` would swamp the steps of the item prices. So a list that has one gives it up, and winning nothing
   * costs that list as much instead, which lowers every packing's value by the same amount.
   */
  constructor(model: PackingModel, wholeValues: Float64Array, bonus = Infinity, piece?: Piece) {
    const values = piece ? valuesWithin(piece, wholeValues) : wholeValues;
    this.model = model;
    this.image = imageOf(model);
    const { lists } = bidListsOf(model);
    const hasBonus = lists.map(
      (columns) => bonus < Infinity && columns.some((column) => values[column] >= bonus),
    );
    const needed = new Set(piece?.needed);
    this.forced = lists.map(
      (columns, list) => hasBonus[list] || (needed.size > 0 && columns.some((column) => needed.has(column))),
    );
    this.penalty = bonus < Infinity ? bonus : Math.abs(piece?.bound ?? 0);
    this.values = values.slice();
    this.ranks = values.slice();
    for (const columns of lists.filter((_, list) => hasBonus[list])) {
      this.lowered += bonus;
      let least = bonus;
      for (const column of columns.filter((each) => values[each] > 0)) {
        least = Math.min(least, values[column]);
        this.values[column] -= bonus;
        this.ranks[column] = Math.max(this.values[column], LEAST_RANK);
      }
      this.incomplete += least;
    }
    // A bid that must win only takes up room, which every other list should know first.
    for (const column of piece?.taken ?? []) this.ranks[column] = GATE_RANK;
  }

  get work(): number {
    return this.kernel.work() / WORK_SCALE;
  }

  /** No packing that is yet to be searched is worth more. */
  get bound(): number {
    return this.kernel.openBound() + this.lowered;
  }

  /** Sets up the root, and gives the item prices that it settles on. */
  begin(wholeCutoff: number, { exact, near }: RootPrices): Float64Array {
    const cutoff = wholeCutoff - this.lowered;
    const { kernel, model, values } = this;
    const { lanes, lists } = this.image;
    this.load();
    // The finest power of two whose multiples add up exactly, at the size of these values.
    const highest = values.reduce((most, value) => Math.max(most, value), 1);
    const grain = 2 ** (Math.ceil(Math.log2(highest * (lists.length + 1) + this.lowered)) - 51);
    const { buffer } = kernel.memory;
    const room = new Uint8Array(buffer, kernel.rootRoom(), lanes.length);
    const prices = new Float32Array(buffer, kernel.rootPrices(), lanes.length);
    const floors = new Float32Array(buffer, kernel.floors(), lanes.length);
    room.set(lanes.map(({ row, unit }) => model.capacities[row] / unit));
    const scales = new Float32Array(buffer, kernel.scales(), this.image.width).fill(1);
    const usual = room.toSorted()[room.length >> 1];
    room.forEach((units, lane) => units > UNUSUAL * usual && (scales[lane] = units / usual));
    const even =
      Math.max(cutoff, highest) / room.reduce((total, units, lane) => total + units / scales[lane], 1);
    lanes.forEach(({ row, unit }, lane) => {
      if (exact) floors[lane] = -Math.round((exact[row] * unit) / grain) * grain;
      else prices[lane] = near ? near[row] * unit : even / scales[lane];
    });
    const { steps, share } = ROOT_STEPS[exact ? 'none' : near ? 'near' : 'afresh'];
    kernel.begin(cutoff, grain, steps, share);
    const settled = new Float64Array(model.capacities.length);
    lanes.forEach(({ row, unit }, lane) => (settled[row] = Math.max(prices[lane] - floors[lane], 0) / unit));
    return settled;
  }

  /** Goes on until it finds columns worth more than `cutoff`, or its work in all reaches `mostWork`. */
  search(cutoff: number, mostWork: number): 'finished' | 'paused' | number[] {
    const ending = ENDINGS[this.kernel.search(cutoff - this.lowered, mostWork * WORK_SCALE)];
    if (ending === 'out-of-memory') throw new TooDeep();
    if (ending !== 'found') return ending;
    const { columns, bidBytes } = this.image;
    const taken: number[] = [];
    for (let at; (at = this.kernel.nextTaken()) !== 0;) {
      const bid = (at - this.address) / bidBytes;
      if (bid < columns.length) taken.push(columns[bid]);
    }
    return taken;
  }

  /** Gives up about half of what is left at the top of the tree, if it can. */
  split(cutoff: number): Piece | undefined {
    const address = this.kernel.split(cutoff - this.lowered);
    if (address === 0) return undefined;
    const { columns, bidBytes } = this.image;
    const { buffer } = this.kernel.memory;
    const words = new Uint32Array(buffer, address + 8);
    const [open, needed, taken]: number[][] = [[], [], []];
    for (let at = 0; words[at] !== 0; at++) {
      const first = open.length;
      let mayLose = false;
      for (; words[at] !== 0; at++) {
        const bid = (words[at] - this.address) / bidBytes;
        if (bid < columns.length) open.push(columns[bid]);
        mayLose ||= bid === columns.length;
      }
      if (!mayLose && open.length > first) needed.push(open[first]);
      if (!mayLose && open.length === first + 1) taken.push(open[first]);
    }
    return {
      bound: new Float64Array(buffer, address, 1)[0] + this.lowered,
      open: Int32Array.from(open),
      needed,
      taken,
    };
  }

  dispose(): void {
    returnKernel(this.kernel);
  }

  /** Copies the image into the kernel: the bids, then the side rows with their uses, then the footprints. */
  private load(): void {
    const { kernel, image } = this;
    const { bids, bidBytes, columns, lists, sideRows, sideUses } = image;
    if (lists.length > MOST_LISTS) throw new TooDeep();
    const sideBytes = 4 * sideUses.reduce((total, { pairs }) => total + pairs.length + 2, sideRows.length);
    const footprintBytes = lists.reduce(
      (total, { footprint }) => total + (footprint ? footprint.length + 1 : 0),
      0,
    );
    const size = bids.length + sideBytes + footprintBytes;
    const entries = columns.length + lists.length;
    this.address = kernel.reset(
      image.width,
      image.lanes.length,
      bids.length / 2,
      size,
      lists.length,
      entries,
    );
    if (this.address === 0) throw new TooDeep();
    const bytes = new Uint8Array(kernel.memory.buffer);
    bytes.set(bids, this.address);
    this.writeValues();
    this.writeSideRows(this.address + bids.length);
    const nothing = this.address + columns.length * bidBytes;
    let [first, nextFootprint] = [this.address, this.address + bids.length + sideBytes];
    for (const [list, { size, footprint }] of lists.entries()) {
      const ownNothing = this.forced[list] ? nothing + bidBytes : nothing;
      kernel.addList(first, (first += size * bidBytes), bidBytes, ownNothing, footprint ? nextFootprint : 0);
      if (!footprint) continue;
      bytes.set([footprint.length, ...footprint], nextFootprint);
      nextFootprint += footprint.length + 1;
    }
  }

  /** A bid starts with its value as a double, and its rank as a float. */
  private writeValues(): void {
    const { values, ranks, address } = this;
    const { bidBytes, columns, gates } = this.image;
    const view = new DataView(this.kernel.memory.buffer, address);
    for (let bid = 0; bid < columns.length; bid++) {
      view.setFloat64(bid * bidBytes, values[columns[bid]], true);
      view.setFloat32(bid * bidBytes + 8, ranks[columns[bid]], true);
    }
    view.setFloat64((columns.length + 1) * bidBytes, -this.penalty, true);
    for (const bid of gates)
      if (ranks[columns[bid]] > 0) view.setFloat32(bid * bidBytes + 8, GATE_RANK, true);
  }

  /** A bid's fourth word is the address of its uses. */
  private writeSideRows(rooms: number): void {
    const { bidBytes, sideRows, sideUses } = this.image;
    const words = new Int32Array(this.kernel.memory.buffer);
    let next = rooms / 4;
    for (const row of sideRows) words[next++] = this.model.capacities[row];
    for (const { bid, pairs } of sideUses) {
      words[(this.address + bid * bidBytes) / 4 + 3] = 4 * next;
      for (let k = 0; k < pairs.length; k += 2) {
        words[next++] = rooms + 4 * pairs[k];
        words[next++] = pairs[k + 1];
      }
      words[next] = 0;
      next += 2;
    }
  }
}
