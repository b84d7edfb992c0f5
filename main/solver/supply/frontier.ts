import { hashOf, subtract } from './vectorCode.ts';
import type { VectorCode } from './vectorCode.ts';

/** One thing that a list may choose: a bid, or nothing. */
export interface Option {
  /** −1 for nothing. */
  readonly column: number;
  readonly value: number;
  /** How much less surplus it has at the item prices than the list's best option. */
  readonly shortfall: number;
}

function grown<Numbers extends Int32Array | Float64Array>(numbers: Numbers): Numbers {
  const larger = new (numbers.constructor as new (length: number) => Numbers)(2 * numbers.length);
  larger.set(numbers);
  return larger;
}

/**
 * The ways in which some lists have departed from their best options. Each is a link to the departure before it,
 * so the frontiers of a search share what they have in common.
 */
export class Trail {
  /** Three numbers a link: the link before, the list's best column, and the column chosen instead. */
  private links = new Int32Array(3 * 1024);
  private end = 3;

  get bytes(): number {
    return this.links.byteLength;
  }

  clear(): void {
    this.end = 3;
  }

  /** Link zero is the empty trail. */
  add(before: number, usual: number, chosen: number): number {
    if (this.end === this.links.length) this.links = grown(this.links);
    this.links[this.end] = before;
    this.links[this.end + 1] = usual;
    this.links[this.end + 2] = chosen;
    return (this.end += 3) - 3;
  }

  /** Makes the departures that end in `link`, in a set of the lists' best columns. */
  apply(link: number, columns: Set<number>): void {
    for (; link > 0; link = this.links[link]) {
      columns.delete(this.links[link + 1]);
      columns.add(this.links[link + 2]);
    }
  }
}

const FIRST_CAPACITY = 256;

/** The supply vectors that can be left once some lists have chosen, each with the best way to leave it. */
export class Frontier {
  size = 0;
  /** The words of each vector, with their guard bits. */
  rooms: Int32Array;
  values = new Float64Array(FIRST_CAPACITY);
  shortfalls = new Float64Array(FIRST_CAPACITY);
  links = new Int32Array(FIRST_CAPACITY);
  /** A hash table of places, counted from 1. Only the first `slotCount` are in use. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);
  private slotCount = 0;
  private readonly trail: Trail;
  private readonly code: VectorCode;
  /** The vector that is being added. */
  private readonly room: Int32Array;

  constructor(code: VectorCode, trail: Trail) {
    this.code = code;
    this.trail = trail;
    this.rooms = new Int32Array(code.words * FIRST_CAPACITY);
    this.room = new Int32Array(code.words);
  }

  get bytes(): number {
    const { rooms, values, shortfalls, links, slots } = this;
    return [rooms, values, shortfalls, links, slots].reduce((total, { byteLength }) => total + byteLength, 0);
  }

  /** Leaves only one vector, of no value. */
  startAt(room: Int32Array): void {
    this.clear(1);
    this.room.set(room);
    const place = this.placeFor(0);
    this.shortfalls[place] = this.links[place] = 0;
  }

  /** Makes way for about `expected` vectors. The memory is kept, as new memory is slow to touch. */
  clear(expected: number): void {
    this.size = 0;
    this.rehash(expected + 1);
  }

  /**
   * Adds what a vector of the frontier `before` leads to, while the shortfalls add up to `most` at most. The
   * options come by rising shortfall. Gives how many it tried.
   */
  extend(before: Frontier, from: number, options: readonly Option[], most: number): number {
    const { code, room } = this;
    let tried = 0;
    for (; tried < options.length; tried++) {
      const option = options[tried];
      const shortfall = before.shortfalls[from] + option.shortfall;
      if (shortfall > most) break;
      if (!subtract(code, room, before.rooms, code.words * from, code.uses, code.words * (option.column + 1)))
        continue;
      const place = this.placeFor(before.values[from] + option.value);
      if (place < 0) continue;
      this.shortfalls[place] = shortfall;
      const link = before.links[from];
      this.links[place] = tried === 0 ? link : this.trail.add(link, options[0].column, option.column);
    }
    return tried;
  }

  /** Records a value for `room` and gives its place, or −1 if it already has as much. */
  private placeFor(value: number): number {
    if (2 * this.size >= this.slotCount) this.rehash(2 * this.size);
    const { slots, rooms, room, slotCount } = this;
    const { words } = this.code;
    let slot = hashOf(room, 0, words, slotCount);
    for (; slots[slot] > 0; slot = (slot + 1) & (slotCount - 1)) {
      const place = slots[slot] - 1;
      let word = 0;
      while (word < words && rooms[words * place + word] === room[word]) word++;
      if (word < words) continue;
      if (value <= this.values[place]) return -1;
      this.values[place] = value;
      return place;
    }
    for (let word = 0; word < words; word++) rooms[words * this.size + word] = room[word];
    this.values[this.size] = value;
    slots[slot] = ++this.size;
    return this.size - 1;
  }

  private rehash(capacity: number): void {
    const slotCount = (this.slotCount = 2 << (32 - Math.clz32(capacity - 1)));
    while (2 * this.values.length < slotCount) {
      this.rooms = grown(this.rooms);
      this.values = grown(this.values);
      this.shortfalls = grown(this.shortfalls);
      this.links = grown(this.links);
    }
    if (this.slots.length < slotCount) this.slots = new Int32Array(slotCount);
    else this.slots.fill(0, 0, slotCount);
    const { slots, rooms } = this;
    const { words } = this.code;
    for (let place = 0; place < this.size; place++) {
      let slot = hashOf(rooms, words * place, words, slotCount);
      while (slots[slot] > 0) slot = (slot + 1) & (slotCount - 1);
      slots[slot] = place + 1;
    }
  }
}
