import { createHash } from 'node:crypto';

/** Random choices that depend on the seed alone, which may be any text. */
export function drawsFrom(seed) {
  let state = createHash('sha1').update(String(seed)).digest().readUInt32LE();
  const fraction = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  const shuffled = (list) =>
    list
      .map((item) => [fraction(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return {
    between,
    shuffled,
    chance: (share) => fraction() < share,
    one: (list) => list[between(0, list.length - 1)],
    /** So many of the list, in the list's order. */
    some(list, count) {
      const chosen = new Set(shuffled(list).slice(0, count));
      return list.filter((item) => chosen.has(item));
    },
  };
}
