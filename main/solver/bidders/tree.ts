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
/** Above every bid's value. */
const GATE_RANK = 1e30;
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
  /** Those of a similar solve. */
  readonly near?: Float64Array;
}

/** The search by bidders of one model at some values. It lives in a kernel, so it must be disposed of. */
export class Tree {
  private readonly kernel: Kernel = borrowKernel();
  private readonly model: PackingModel;
  private readonly values: Float64Array;
  private readonly image: Image;
  /** Of the first bid. */
  private address = 0;

  constructor(model: PackingModel, values: Float64Array) {
    this.model = model;
    this.values = values;
    this.image = imageOf(model);
  }

  get work(): number {
    return this.kernel.work() / WORK_SCALE;
  }

  /** No packing that is yet to be searched is worth more. */
  get bound(): number {
    return this.kernel.openBound();
  }

  /** Sets up the root, and gives the item prices that it settles on. */
  begin(cutoff: number, { exact, near }: RootPrices): Float64Array {
    const { kernel, model, values } = this;
    const { lanes, lists } = this.image;
    this.load();
    // The finest power of two whose multiples add up exactly, at the size of these values.
    const highest = values.reduce((most, value) => Math.max(most, value), 1);
    const grain = 2 ** (Math.ceil(Math.log2(highest * (lists.length + 1))) - 51);
    const { buffer } = kernel.memory;
    const room = new Uint8Array(buffer, kernel.rootRoom(), lanes.length);
    const prices = new Float32Array(buffer, kernel.rootPrices(), lanes.length);
    const floors = new Float32Array(buffer, kernel.floors(), lanes.length);
    room.set(lanes.map(({ row, unit }) => model.capacities[row] / unit));
    const even = Math.max(cutoff, highest) / room.reduce((total, units) => total + units, 1);
    lanes.forEach(({ row, unit }, lane) => {
      if (exact) floors[lane] = -Math.round((exact[row] * unit) / grain) * grain;
      else prices[lane] = near ? near[row] * unit : even;
    });
    const { steps, share } = ROOT_STEPS[exact ? 'none' : near ? 'near' : 'afresh'];
    kernel.begin(cutoff, grain, steps, share);
    const settled = new Float64Array(model.capacities.length);
    lanes.forEach(({ row, unit }, lane) => (settled[row] = Math.max(prices[lane] - floors[lane], 0) / unit));
    return settled;
  }

  /** Goes on until it finds columns worth more than `cutoff`, or its work in all reaches `mostWork`. */
  search(cutoff: number, mostWork: number): 'finished' | 'paused' | number[] {
    const ending = ENDINGS[this.kernel.search(cutoff, mostWork * WORK_SCALE)];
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
    for (const { size, footprint } of lists) {
      kernel.addList(first, (first += size * bidBytes), bidBytes, nothing, footprint ? nextFootprint : 0);
      if (!footprint) continue;
      bytes.set([footprint.length, ...footprint], nextFootprint);
      nextFootprint += footprint.length + 1;
    }
  }

  /** A bid starts with its value as a double, and its rank as a float. */
  private writeValues(): void {
    const { values, address } = this;
    const { bidBytes, columns, gates } = this.image;
    const view = new DataView(this.kernel.memory.buffer, address);
    for (let bid = 0; bid < columns.length; bid++) {
      const value = values[columns[bid]];
      view.setFloat64(bid * bidBytes, value, true);
      view.setFloat32(bid * bidBytes + 8, value, true);
    }
    for (const bid of gates)
      if (values[columns[bid]] > 0) view.setFloat32(bid * bidBytes + 8, GATE_RANK, true);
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
