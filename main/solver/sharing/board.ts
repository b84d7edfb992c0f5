// The memory that the workers on one search share: the best packing, each worker's bound, and one parcel of open nodes.
import { deserialize, serialize } from 'node:v8';
import type { Packing } from '../packingModel.ts';

/** The leader has the first seat. */
export const SEATS = 64;

const WORD = { lock: 0, closed: 1, lost: 2, claimed: 3, news: 4, edition: 5, tied: 6, length: 7 };
const [PARCEL_BYTES, GIVER, NOTE_BYTES, FIRST_COLUMN] = [8, 9, 10, 11];
const [VALUE, PARCEL_BOUND, FIRST_SEAT] = [0, 1, 2];

/** Only address space is reserved for this. The buffers grow as they are used. */
const MOST_BYTES = 2 ** 26;
const WAIT_MS = 1;

export interface BoardMemory {
  readonly words: Int32Array;
  readonly numbers: Float64Array;
  readonly parcel: SharedArrayBuffer;
  readonly notes: SharedArrayBuffer;
}

export interface Best {
  readonly packing: Packing;
  readonly value: number;
  /** Whether another packing of the same value is known. */
  readonly tied: boolean;
}

/** Gives the end of what it wrote. */
function write(buffer: SharedArrayBuffer, from: number, content: unknown): number {
  const bytes = serialize(content);
  const end = from + 4 + bytes.length;
  if (end > buffer.byteLength) buffer.grow(end);
  new DataView(buffer).setInt32(from, bytes.length);
  new Uint8Array(buffer).set(bytes, from + 4);
  return end;
}

function* read(buffer: SharedArrayBuffer, end: number): Generator<unknown> {
  for (let at = 0; at < end;) {
    const length = new DataView(buffer).getInt32(at);
    // Typed arrays come back as views of the bytes, which are about to be used again.
    yield deserialize(new Uint8Array(buffer, at + 4, length).slice());
    at += 4 + length;
  }
}

/** Apart from its flags, it may be read and written only inside `locked`. */
export class Board {
  readonly memory: BoardMemory;
  /** By seat: no open node there is worth more. An idle worker has minus infinity, and a vacant seat NaN. */
  readonly bounds: Float64Array;
  private readonly words: Int32Array;
  private readonly numbers: Float64Array;

  constructor(memory: BoardMemory) {
    this.memory = memory;
    this.words = memory.words;
    this.numbers = memory.numbers;
    this.bounds = memory.numbers.subarray(FIRST_SEAT);
  }

  static forColumns(columns: number): Board {
    const numbers = new Float64Array(new SharedArrayBuffer(8 * (FIRST_SEAT + SEATS))).fill(NaN);
    numbers.set([-Infinity, -Infinity, Infinity]);
    const [parcel, notes] = [0, 1].map(() => new SharedArrayBuffer(0, { maxByteLength: MOST_BYTES }));
    const words = new Int32Array(new SharedArrayBuffer(4 * (FIRST_COLUMN + columns)));
    return new Board({ words, numbers, parcel, notes });
  }

  flag(name: 'closed' | 'lost' | 'claimed'): Int32Array {
    return this.words.subarray(WORD[name], WORD[name] + 1);
  }

  isRaised(name: 'closed' | 'lost'): boolean {
    return Atomics.load(this.words, WORD[name]) !== 0;
  }

  raise(name: 'closed' | 'lost'): void {
    Atomics.store(this.words, WORD[name], 1);
    Atomics.store(this.words, WORD.claimed, SEATS);
    this.wake();
  }

  /** It gives undefined once a worker is lost, since that one may have died with the lock. */
  locked<Result>(action: () => Result): Result | undefined {
    const { words } = this;
    while (!this.isRaised('lost')) {
      if (Atomics.compareExchange(words, WORD.lock, 0, 1) !== 0) {
        Atomics.wait(words, WORD.lock, 1, WAIT_MS);
        continue;
      }
      try {
        return action();
      } finally {
        Atomics.store(words, WORD.lock, 0);
        Atomics.notify(words, WORD.lock, 1);
      }
    }
    return undefined;
  }

  /** Sleeps for a moment, or until there is a parcel or the search is over. */
  awaitNews(): void {
    Atomics.wait(this.words, WORD.news, Atomics.load(this.words, WORD.news), WAIT_MS);
  }

  wake(): void {
    Atomics.add(this.words, WORD.news, 1);
    Atomics.notify(this.words, WORD.news);
  }

  /** It changes whenever `best` does. */
  get edition(): number {
    return this.words[WORD.edition];
  }

  get best(): Best {
    const { words } = this;
    const packing = [...words.subarray(FIRST_COLUMN, FIRST_COLUMN + words[WORD.length])];
    return { packing, value: this.numbers[VALUE], tied: words[WORD.tied] !== 0 };
  }

  offer({ packing, value, tied }: Best): void {
    const { words, numbers } = this;
    if (value > numbers[VALUE]) {
      numbers[VALUE] = value;
      words.set(packing, FIRST_COLUMN);
      words[WORD.length] = packing.length;
      words[WORD.tied] = Number(tied);
    } else if (
      value === numbers[VALUE] &&
      !words[WORD.tied] &&
      (tied || this.best.packing.join() !== packing.join())
    ) {
      words[WORD.tied] = 1;
    } else {
      return;
    }
    words[WORD.edition]++;
  }

  /** Minus infinity while there is no parcel. */
  get parcelBound(): number {
    return this.numbers[PARCEL_BOUND];
  }

  get giver(): number {
    return this.words[GIVER];
  }

  put(parcel: { readonly bound: number }, giver: number): void {
    this.words[PARCEL_BYTES] = write(this.memory.parcel, 0, parcel);
    this.words[GIVER] = giver;
    this.numbers[PARCEL_BOUND] = parcel.bound;
    this.wake();
  }

  take(): unknown {
    this.numbers[PARCEL_BOUND] = -Infinity;
    return [...read(this.memory.parcel, this.words[PARCEL_BYTES])][0];
  }

  /** Leaves something for the leader to read when the search is over. */
  note(content: unknown): void {
    this.words[NOTE_BYTES] = write(this.memory.notes, this.words[NOTE_BYTES], content);
  }

  get notes(): unknown[] {
    return [...read(this.memory.notes, this.words[NOTE_BYTES])];
  }
}
