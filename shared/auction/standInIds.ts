// A result depends on how the bids' ids sort, and on the numbers drawn from them. An anonymous copy gives each
// bid a stand-in id that keeps both, without any text of the user's.
import { hashText } from '../numbers/hash.ts';
import { scramble, unscramble } from './scrambled.ts';

/** The id's rank among all ids, and then either the old id, scrambled, or its draws for some seeds. */
const STAND_IN = /^b_\d+_(?:(b_[\da-f]{40,})|(\d+-[\da-f]{13}(?:_\d+-[\da-f]{13})*))$/;
/** An id that was derived, or that only numbers its bid, holds no name. */
const NAMELESS = /^(b[\da-f]{10}(-\d+)?|(b|bid)?[ #_-]?\d{1,9})$/i;
/** With the draws of more seeds, an id would be longer than a name may be. */
export const MOST_KEPT_SEEDS = 36;

export function isStandIn(id: string): boolean {
  return STAND_IN.test(id);
}

/** The id from which the draws of every seed come, unless that id could hold a name. */
function namelessSourceOf(id: string): string | undefined {
  const scrambled = STAND_IN.exec(id)?.[1];
  const source = scrambled === undefined ? id : unscramble(scrambled);
  return source !== undefined && NAMELESS.test(source) ? source : undefined;
}

export function keepsEveryDraw(id: string): boolean {
  return namelessSourceOf(id) !== undefined;
}

/** A bid's random number under a seed: a whole number below 2^52. */
export function drawOf(id: string, seed: number): number {
  const parts = STAND_IN.exec(id);
  if (!parts) return hashText(id, seed);
  const draws = (parts.at(2)?.split('_') ?? []).map((entry) => entry.split('-'));
  const kept = draws.find(([own]) => Number(own) === seed);
  return kept ? parseInt(kept[1], 16) : hashText(namelessSourceOf(id) ?? id, seed);
}

/** `rank` is in figures of one width for all ids. `secret` varies the scrambling from copy to copy. */
export function standInFor(id: string, rank: string, seeds: readonly number[], secret: number): string {
  const source = namelessSourceOf(id);
  if (source !== undefined) return `b_${rank}_${scramble(source, secret)}`;
  const draws = seeds.map((seed) => `${seed}-${drawOf(id, seed).toString(16).padStart(13, '0')}`);
  return `b_${rank}_${draws.join('_')}`;
}
