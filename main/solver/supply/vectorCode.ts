import { bidListsOf } from '../bidLists.ts';
import type { PackingModel } from '../packingModel.ts';

const WORD_BITS = 31;
const MOST_WORDS = 4;

/** Where a row's amount lies among the words. */
export interface Field {
  readonly row: number;
  readonly word: number;
  readonly shift: number;
  readonly bits: number;
}

/**
 * Supply vectors packed into a few words, with a guard bit above each good's amount. Taking away more of a good
 * than there is clears its guard, so one subtraction a word tests all the goods.
 */
export interface VectorCode {
  readonly words: number;
  readonly fields: readonly Field[];
  readonly guards: Int32Array;
  readonly supply: Int32Array;
  /** The words that each column uses, column after column. They follow words of zeros, for column −1. */
  readonly uses: Int32Array;
}

const codes = new WeakMap<PackingModel, VectorCode | undefined>();

function layOut(model: PackingModel): VectorCode | undefined {
  const { capacities, starts, rows, units } = model;
  const fields = new Map<number, Field>();
  const [filled, guards, supply] = [0, 1, 2].map(() => new Int32Array(MOST_WORDS));
  for (const row of bidListsOf(model).contested.toSorted((a, b) => capacities[b] - capacities[a])) {
    const bits = capacities[row].toString(2).length;
    const word = filled.findIndex((taken) => taken + bits < WORD_BITS);
    if (word < 0) return undefined;
    const shift = filled[word];
    fields.set(row, { row, word, shift, bits });
    supply[word] += capacities[row] << shift;
    guards[word] += 1 << (shift + bits);
    filled[word] += bits + 1;
  }
  const fieldOf = Array.from(capacities, (_, row) => fields.get(row));
  const words = filled.filter((taken) => taken > 0).length;
  const uses = new Int32Array(words * starts.length);
  for (let column = 0; column + 1 < starts.length; column++) {
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      const field = fieldOf[rows[k]];
      if (field) uses[words * (column + 1) + field.word] += units[k] << field.shift;
    }
  }
  return {
    words,
    fields: [...fields.values()],
    guards: guards.slice(0, words),
    supply: supply.slice(0, words),
    uses,
  };
}

/** There is none where the goods are too many. Every column must fit on its own. */
export function vectorCodeOf(model: PackingModel): VectorCode | undefined {
  if (!codes.has(model)) codes.set(model, layOut(model));
  return codes.get(model);
}

/** A slot for the words from `start` on, in a hash table whose size is a power of two. */
export function hashOf(vectors: Int32Array, start: number, words: number, size: number): number {
  let mixed = 0;
  for (let at = start; at < start + words; at++)
    mixed = Math.imul(mixed ^ (mixed >>> 15) ^ vectors[at], 0x9e3779b1);
  return mixed >>> Math.clz32(size - 1);
}

/**
 * Sets `left` to the room from `start` on, less the use from `useStart` on, and says whether that fits.
 */
export function subtract(
  { words, guards }: VectorCode,
  left: Int32Array,
  rooms: Int32Array,
  start: number,
  uses: Int32Array,
  useStart: number,
): boolean {
  for (let word = 0; word < words; word++) {
    left[word] = rooms[start + word] - uses[useStart + word];
    if ((left[word] & guards[word]) !== guards[word]) return false;
  }
  return true;
}
