import { roomLeft } from './packingModel.ts';
import type { Packing, PackingModel } from './packingModel.ts';

/** Each exchange's count of columns, and then those columns. One that leaves is stored as its complement. */
type Exchanges = readonly number[];

const NONE: Exchanges = [];

/**
 * Improves a packing with pieces of others. Where two packings differ, they differ by exchanges of
 * columns that compete for no row with each other, so each can be made or not on its own.
 */
export class Crossover {
  private readonly model: PackingModel;
  private readonly firstOnRow: Int32Array;
  private readonly differing: Int32Array;
  private readonly parents: Int32Array;
  /** The exchanges do not depend on the values, and the same pairs are crossed at one price after another. */
  private readonly known = new Map<Packing, Map<Packing, Exchanges>>();
  private base: Packing = [];
  private room: Float64Array;

  constructor(model: PackingModel) {
    this.model = model;
    this.room = model.capacities;
    this.firstOnRow = new Int32Array(model.capacities.length).fill(-1);
    this.differing = new Int32Array(model.starts.length);
    this.parents = new Int32Array(model.starts.length);
  }

  /** Each packing that one of `packings` becomes through all of its exchanges toward another that gain more than `least`. */
  *cross(packings: readonly Packing[], values: Float64Array, least: number): Generator<Packing> {
    const { known } = this;
    const present = new Set(packings);
    for (const [base, others] of known) {
      if (!present.has(base)) known.delete(base);
      else if (others.size > 2 * packings.length)
        for (const other of others.keys()) if (!present.has(other)) others.delete(other);
    }
    for (let a = packings.length - 1; a > 0; a--) {
      const base = packings[a];
      const others = known.get(base) ?? new Map<Packing, Exchanges>();
      known.set(base, others);
      for (let b = a - 1; b >= 0; b--) {
        let exchanges = others.get(packings[b]);
        if (!exchanges) others.set(packings[b], (exchanges = this.exchangesBetween(base, packings[b])));
        const child = improved(base, exchanges, values, least);
        if (child) yield child;
      }
    }
  }

  /** A single exchange could only turn one packing into the other, so it is left out. */
  private exchangesBetween(base: Packing, other: Packing): Exchanges {
    if (base !== this.base) [this.base, this.room] = [base, roomLeft(this.model, base)];
    const { differing, parents, firstOnRow, room } = this;
    const { starts, rows, units } = this.model;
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
      const column = differing[index];
      if (column >= 0) for (let k = starts[column]; k < starts[column + 1]; k++) room[rows[k]] -= units[k];
    }
    let separate = count;
    for (let index = 0; index < count; index++) {
      const column = differing[index] < 0 ? ~differing[index] : differing[index];
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        const row = rows[k];
        if (room[row] >= 0) continue;
        if (firstOnRow[row] < 0) firstOnRow[row] = index;
        else {
          const name = nameOf(firstOnRow[row]);
          if (name !== index) separate--;
          parents[name] = index;
        }
      }
    }
    for (let index = 0; index < count; index++) {
      const column = differing[index];
      if (column < 0) continue;
      for (let k = starts[column]; k < starts[column + 1]; k++) {
        room[rows[k]] += units[k];
        firstOnRow[rows[k]] = -1;
      }
    }
    if (separate < 2) return NONE;
    const exchanges: number[] = [];
    for (let name = 0; name < count; name++) {
      if (parents[name] !== name) continue;
      const head = exchanges.push(0) - 1;
      // An exchange is named by its last member.
      for (let index = 0; index <= name; index++)
        if (nameOf(index) === name) exchanges.push(differing[index]);
      exchanges[head] = exchanges.length - head - 1;
    }
    return exchanges;
  }
}

/** `base` after every exchange that gains more than `least`, unless that is none or all. */
function improved(
  base: Packing,
  exchanges: Exchanges,
  values: Float64Array,
  least: number,
): Packing | undefined {
  let made: number[] | undefined;
  let areAllMade = true;
  for (let head = 0, end; head < exchanges.length; head = end) {
    end = head + exchanges[head] + 1;
    let gain = 0;
    for (let k = head + 1; k < end; k++)
      gain += exchanges[k] < 0 ? -values[~exchanges[k]] : values[exchanges[k]];
    if (gain > least) for (let k = head + 1; k < end; k++) (made ??= []).push(exchanges[k]);
    else areAllMade = false;
  }
  if (!made || areAllMade) return undefined;
  const leaving = new Set(made);
  const kept = base.filter((column) => !leaving.has(~column));
  return kept.concat(made.filter((column) => column >= 0)).sort((a, b) => a - b);
}
