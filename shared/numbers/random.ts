import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';

export interface Random {
  /** Uniform in [0, 1). */
  fraction(): number;
  /** Uniform from `least` to `most`, both included. */
  integer(least: number, most: number): number;
  /** `count` different whole numbers below `limit`, in ascending order. */
  subset(count: number, limit: number): number[];
  shuffle(list: Int32Array): void;
}

/** The Mersenne twister, whose streams from neighbouring seeds differ from the first draw. */
export function seededRandom(seed: number): Random {
  const stream = mersenne(seed);
  const integer = (least: number, most: number): number => uniformInt(stream, least, most);
  return {
    fraction: () => uniformFloat64(stream),
    integer,
    subset(count, limit) {
      // Floyd's sampling: one draw for each member, however dense the subset.
      const chosen = new Set<number>();
      for (let last = limit - count; last < limit; last++) {
        const drawn = integer(0, last);
        chosen.add(chosen.has(drawn) ? last : drawn);
      }
      return [...chosen].sort((a, b) => a - b);
    },
    shuffle(list) {
      for (let last = list.length - 1; last > 0; last--) {
        const drawn = integer(0, last);
        const member = list[drawn];
        list[drawn] = list[last];
        list[last] = member;
      }
    },
  };
}
