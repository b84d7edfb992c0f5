import type { Frontier } from './frontier.ts';
import { hashOf, subtract } from './vectorCode.ts';
import type { Field, VectorCode } from './vectorCode.ts';

/** A good whose unsold units cost so little that several may be left, with the width of its cells. */
interface Loose extends Omit<Field, 'row'> {
  readonly price: number;
  readonly width: number;
}

/**
 * Finds the most valuable pair of vectors, one from each half, that fit the supply together. A good pair leaves
 * few units unsold, so one half is filed by cells of nearby vectors, and the other looks only in those near
 * what it uses.
 */
export class Matching {
  value = -Infinity;
  pair?: readonly [asking: number, filed: number];
  private readonly asking: Frontier;
  private readonly filed: Frontier;
  private readonly code: VectorCode;
  private readonly allowance: number;
  private readonly loose: Loose[] = [];
  /** Clears the guards, and the bits that tell apart the vectors of one cell. */
  private readonly masks: Int32Array;
  /** The filed vectors in chains, by the hash of their cell. Places count from 1. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  /** What both halves start from, with its guard bits. */
  private readonly supply: Int32Array;
  /** What the asking vector uses, the cell that is being looked at, and what a pair leaves. */
  private readonly used: Int32Array;
  private readonly cell: Int32Array;
  private readonly left: Int32Array;

  constructor(
    [asking, filed]: readonly Frontier[],
    code: VectorCode,
    supply: Int32Array,
    prices: Float64Array,
    allowance: number,
  ) {
    const { words } = code;
    this.supply = supply;
    [this.used, this.cell, this.left] = [0, 1, 2].map(() => new Int32Array(words));
    this.asking = asking;
    this.filed = filed;
    this.code = code;
    this.allowance = allowance;
    const masks = (this.masks = code.guards.map((guards) => ~guards));
    for (const field of code.fields) {
      const price = prices[field.row];
      if (price > allowance) continue;
      const width =
        1 << (price > 0 ? Math.min(Math.floor(Math.log2(allowance / price)), field.bits) : field.bits);
      masks[field.word] &= ~((width - 1) << field.shift);
      this.loose.push({ word: field.word, shift: field.shift, bits: field.bits, price, width });
    }
    const heads = (this.heads = new Int32Array(2 ** (33 - Math.clz32(filed.size | 1))));
    this.links = new Int32Array(filed.size);
    for (let place = 0; place < filed.size; place++) {
      for (let word = 0; word < words; word++)
        this.cell[word] = filed.rooms[words * place + word] & masks[word];
      const slot = hashOf(this.cell, 0, words, heads.length);
      this.links[place] = heads[slot];
      heads[slot] = place + 1;
    }
  }

  /** Looks for partners of one vector of the asking half. Gives how many cells and vectors it looked at. */
  ask(place: number): number {
    const { asking, code, used, cell } = this;
    for (let word = 0; word < code.words; word++) {
      used[word] = this.supply[word] - asking.rooms[code.words * place + word];
      cell[word] = used[word] & this.masks[word];
    }
    return this.visit(place, 0, this.allowance - asking.shortfalls[place]);
  }

  /** Goes through the cells that the loose goods from `index` on can reach by leaving `budget` unsold. */
  private visit(place: number, index: number, budget: number): number {
    if (index === this.loose.length) return this.scan(place);
    const { word, shift, bits, price, width } = this.loose[index];
    const start = this.cell[word];
    const amount = (this.used[word] >> shift) & ((1 << bits) - 1);
    let looks = this.visit(place, index + 1, budget);
    for (
      let unsold = width - (amount & (width - 1));
      unsold * price <= budget && amount + unsold < 1 << bits;
      unsold += width
    ) {
      this.cell[word] += width << shift;
      looks += this.visit(place, index + 1, budget - unsold * price);
    }
    this.cell[word] = start;
    return looks;
  }

  private scan(place: number): number {
    const { filed, code, heads } = this;
    let looks = 1;
    for (
      let link = heads[hashOf(this.cell, 0, code.words, heads.length)];
      link > 0;
      link = this.links[link - 1]
    ) {
      const value = this.asking.values[place] + filed.values[link - 1];
      looks++;
      if (value <= this.value) continue;
      if (!subtract(code, this.left, filed.rooms, code.words * (link - 1), this.used, 0)) continue;
      this.value = value;
      this.pair = [place, link - 1];
    }
    return looks;
  }
}
