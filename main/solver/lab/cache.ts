// Section 2.10.
import type { Packing } from '../packingModel.ts';
import type { Subproblem } from './subproblem.ts';

export interface Cached {
  readonly bound: number;
  /** Where the subproblem was solved exactly. */
  readonly packing?: Packing;
}

const MOST_CHARACTERS = 2 ** 24;
const ENTRY_CHARACTERS = 100;

/** A character takes two bytes, and a column of a packing eight. */
const sizeOf = (key: string, { packing = [] }: Cached): number =>
  ENTRY_CHARACTERS + key.length + 4 * packing.length;

/** What is known of the subproblems searched so far. The least recently used are forgotten. */
export class Cache {
  private readonly entries = new Map<string, Cached>();
  private characters = 0;

  /** The open bids, and what is left of the items that they contest. */
  keyOf({ open, graph, room }: Subproblem): string {
    return `${String.fromCharCode(...new Uint16Array(open.buffer, open.byteOffset, 2 * open.length))} ${Array.from(graph.bidsOn.keys(), (item) => `${item}:${room[item]}`).join()}`;
  }

  get(key: string): Cached | undefined {
    const entry = this.entries.get(key);
    if (entry) this.set(key, entry);
    return entry;
  }

  set(key: string, entry: Cached): void {
    this.forget(key);
    this.characters += sizeOf(key, entry);
    this.entries.set(key, entry);
    for (const oldest of this.characters > MOST_CHARACTERS ? this.entries.keys() : []) {
      if (this.characters < 0.8 * MOST_CHARACTERS) break;
      this.forget(oldest);
    }
  }

  private forget(key: string): void {
    const entry = this.entries.get(key);
    if (entry) this.characters -= sizeOf(key, entry);
    this.entries.delete(key);
  }
}
