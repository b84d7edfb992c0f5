function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}

/**
 * A well-mixed whole number below 2^52 that depends only on the text and the seed. Derived bid ids and
 * tie draws come from it, so changing it changes released results.
 */
export function hashText(text: string, seed = 0): number {
  let low = scramble(seed ^ 0x9e3779b9);
  let high = scramble(Math.floor(seed / 2 ** 32) + low);
  for (let index = 0; index < text.length; index++) {
    low = scramble(low + text.charCodeAt(index) + 1);
    high = scramble(high ^ low) + index;
  }
  return (scramble(high) >>> 12) * 2 ** 32 + scramble(low + high);
}
