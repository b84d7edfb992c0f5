import { ascending, roomLeft } from './packingModel.ts';
import type { Packing, PackingModel } from './packingModel.ts';

/**
 * Improves a packing with pieces of others. Where two packings differ, they differ by exchanges of
 * columns that compete for no row with each other, so each can be made or not on its own.
 */
export class Crossover {
  private readonly model: PackingModel;
  private readonly firstOnRow: Int32Array;
  private readonly differing: Int32Array;
  private readonly parents: Int32Array;
  private readonly gains: Float64Array;
  private base: Packing = [];
  private room: Float64Array;

  constructor(model: PackingModel) {
    this.model = model;
    this.room = model.capacities;
    this.firstOnRow = new Int32Array(model.capacities.length).fill(-1);
    this.differing = new Int32Array(model.starts.length);
    this.parents = new Int32Array(model.starts.length);
    this.gains = new Float64Array(model.starts.length);
  }

  /** `base` after every exchange toward `other` that gains more than `least`, unless that is none or all. */
  improve(base: Packing, other: Packing, values: Float64Array, least: number): Packing | undefined {
    if (base !== this.base) [this.base, this.room] = [base, roomLeft(this.model, base)];
    const { differing, parents, gains, firstOnRow, room } = this;
    const { starts, rows, units } = this.model;
    // A column that leaves is stored as its complement.
    let count = 0;
    for (let a = 0, b = 0; a < base.length || b < other.length;) {
      if (b === other.length || (a < base.length && base[a] < other[b])) differing[count++] = ~base[a++];
      else if (a === base.length || other[b] < base[a]) differing[count++] = other[b++];
      else {
        a++;
        b++;
      }
    }
    const nameOf = (member: number): number => {
      while (parents[member] !== member) member = parents[member] = parents[parents[member]];
      return member;
    };
    for (let index = 0; index < count; index++) {
      parents[index] = index;
      gains[index] = 0;
      const column = differing[index];
      if (column >= 0) for (let k = starts[column]; k < starts[column + 1]; k++) room[rows[k]] -= units[k];
    }
    let exchanges = count;
    for (let index = 0; index < count; index++) {
      const column = differing[index] < 0 ? ~differing[index] : differing[index];
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        const row = rows[k];
        if (room[row] >= 0) continue;
        if (firstOnRow[row] < 0) firstOnRow[row] = index;
        else {
          const name = nameOf(firstOnRow[row]);
          if (name !== index) exchanges--;
          parents[name] = index;
        }
      }
    }
    for (let index = 0; index < count; index++) {
      const column = differing[index];
      gains[nameOf(index)] += column < 0 ? -values[~column] : values[column];
      if (column < 0) continue;
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        room[rows[k]] += units[k];
        firstOnRow[rows[k]] = -1;
      }
    }
    let gaining = 0;
    for (let index = 0; index < count; index++) if (gains[index] > least) gaining++;
    if (gaining === 0 || gaining === exchanges) return undefined;
    const improved = new Set(base);
    for (let index = 0; index < count; index++) {
      if (gains[nameOf(index)] <= least) continue;
      if (differing[index] < 0) improved.delete(~differing[index]);
      else improved.add(differing[index]);
    }
    return ascending(improved);
  }
}
