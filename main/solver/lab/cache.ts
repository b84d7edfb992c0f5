// Section 2.10.
import { roomLeft, valueOf } from '../packingModel.ts';
import type { Packing } from '../packingModel.ts';
import type { SearchLog } from '../searchLog.ts';
import type { Subproblem } from './subproblem.ts';
import type { Technique } from './technique.ts';

export interface Cached {
  readonly bound: number;
  /** Where the subproblem was solved exactly. */
  readonly packing?: Packing;
}

/** What tells one subproblem from another: its open bids, and what is left of the items that they contest. */
export interface CacheKey {
  readonly text: string;
  /** Kept only where subsets are looked for. */
  readonly parts?: {
    readonly open: Int32Array;
    readonly rooms: readonly (readonly [item: number, room: number])[];
  };
}

interface Entry extends Cached {
  readonly key: CacheKey;
  /** How many nodes its search took. */
  readonly nodes: number;
  uses: number;
}

export interface Eviction extends Technique {
  /** The entries of least worth are forgotten, and among equals those that were used longest ago. */
  worthOf(entry: Entry): number;
}

export interface Caching {
  readonly subsets: boolean;
  readonly eviction: Eviction;
  readonly mostEntries: number;
}

export const EVICTIONS: readonly Eviction[] = [
  { id: 'oldest', name: 'Those used longest ago', worthOf: () => 0 },
  { id: 'rarest', name: 'Those met least often', worthOf: ({ uses }) => uses },
  { id: 'easiest', name: 'Those that took the fewest nodes', worthOf: ({ nodes }) => nodes },
  { id: 'largest', name: 'Those that take longest to look up', worthOf: ({ key }) => -key.text.length },
];

const MOST_CHARACTERS = 2 ** 24;
const ENTRY_CHARACTERS = 100;
const KEPT_SHARE = 0.8;
/** Subsets and supersets have no key to find them by, so only the latest entries are compared. */
const MOST_COMPARED = 200;

/** A character takes two bytes, and a column of a packing eight. The parts take about as much as the text. */
const sizeOf = ({ key, packing = [] }: Entry): number =>
  ENTRY_CHARACTERS + key.text.length * (key.parts ? 4 : 1) + 4 * packing.length;

/** Both are ascending. */
function isWithin(columns: Int32Array, all: Int32Array): boolean {
  let place = 0;
  return (
    columns.length <= all.length && columns.every((column) => (place = all.indexOf(column, place) + 1) > 0)
  );
}

/** What is known of the subproblems searched so far. */
export class Cache {
  private readonly caching: Caching;
  private readonly log: SearchLog;
  /** The least recently used comes first. */
  private readonly entries = new Map<string, Entry>();
  private latest: Entry[] = [];
  private characters = 0;

  constructor(caching: Caching, log: SearchLog) {
    this.caching = caching;
    this.log = log;
  }

  keyOf({ open, graph, room }: Subproblem): CacheKey {
    const rooms = Array.from(graph.bidsOn.keys(), (item) => [item, room[item]] as const);
    const text = `${String.fromCharCode(...new Uint16Array(open.buffer, open.byteOffset, 2 * open.length))} ${rooms.join()}`;
    return this.caching.subsets ? { text, parts: { open, rooms } } : { text };
  }

  get({ text }: CacheKey): Cached | undefined {
    const entry = this.entries.get(text);
    if (!entry) return undefined;
    entry.uses++;
    this.entries.delete(text);
    this.entries.set(text, entry);
    return entry;
  }

  /** Footnote 20: a bound on more bids, with no less room, holds for these too. */
  boundFromSupersets({ open, room }: Subproblem): number {
    return this.latest.reduce(
      (least, { bound, key: { parts } }) =>
        bound < least &&
        parts?.rooms.every(([item, left]) => room[item] <= left) &&
        isWithin(open, parts.open)
          ? bound
          : least,
      Infinity,
    );
  }

  /** The best of the remembered packings that this node could accept. */
  packingFromSubsets({ open, model, problem: { values } }: Subproblem): Packing {
    const isOpen = new Set(this.latest.length > 0 ? open : []);
    return this.latest.reduce<Packing>(
      (best, { packing = [] }) =>
        valueOf(packing, values) > valueOf(best, values) &&
        packing.every((column) => isOpen.has(column)) &&
        roomLeft(model, packing).every((room) => room >= 0)
          ? packing
          : best,
      [],
    );
  }

  set(key: CacheKey, cached: Cached, nodes: number): void {
    const earlier = this.entries.get(key.text);
    if (earlier) this.forget(earlier);
    const entry = { ...cached, key, nodes: nodes + (earlier?.nodes ?? 0), uses: earlier?.uses ?? 0 };
    this.characters += sizeOf(entry);
    this.entries.set(key.text, entry);
    if (key.parts && this.latest.push(entry) > MOST_COMPARED) this.latest.shift();
    if (this.fill > 1) this.evict();
  }

  private get fill(): number {
    return Math.max(this.characters / MOST_CHARACTERS, this.entries.size / this.caching.mostEntries);
  }

  private evict(): void {
    const { eviction } = this.caching;
    for (const entry of [...this.entries.values()].sort(
      (a, b) => eviction.worthOf(a) - eviction.worthOf(b),
    )) {
      if (this.fill <= KEPT_SHARE || this.entries.size === 1) break;
      this.forget(entry);
      this.log.fire('eviction');
    }
    this.latest = this.latest.filter(({ key }) => this.entries.has(key.text));
  }

  private forget(entry: Entry): void {
    this.characters -= sizeOf(entry);
    this.entries.delete(entry.key.text);
  }
}
