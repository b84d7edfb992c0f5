// Which goods go together, and the growth of a package along those links.
import type { Random } from '../../../shared/numbers/random.ts';

/** By good: the goods that it is linked to, and how strongly, from 0 to 1. */
export type Links = readonly { readonly goods: number[]; readonly strengths: number[] }[];

function unlinked(goodCount: number): {
  links: Links;
  join: (a: number, b: number, strength?: number) => void;
} {
  const links: Links = Array.from({ length: goodCount }, () => ({ goods: [], strengths: [] }));
  const join = (a: number, b: number, strength = 1): void => {
    links[a].goods.push(b);
    links[b].goods.push(a);
    links[a].strengths.push(strength);
    links[b].strengths.push(strength);
  };
  return { links, join };
}

/** A square, filled row by row. Where the goods are not a square number, its last rows are short or missing. */
export function gridLinks(goodCount: number, missing: number, diagonal: number, random: Random): Links {
  const side = Math.ceil(Math.sqrt(goodCount));
  const { links, join } = unlinked(goodCount);
  const beside = (good: number): number[] =>
    [good - side, good % side > 0 ? good - 1 : -1, (good + 1) % side > 0 ? good + 1 : -1, good + side].filter(
      (other) => other >= 0 && other < goodCount,
    );
  for (let good = 0; good < goodCount; good++) {
    for (const other of beside(good)) if (other > good && random.fraction() >= missing) join(good, other);
    const cornersCell = (good + 1) % side > 0 && good + side + 1 < goodCount;
    if (!cornersCell || random.fraction() >= diagonal) continue;
    if (random.fraction() < 0.5) join(good, good + side + 1);
    else join(good + 1, good + side);
  }
  links.forEach(({ goods }, good) => {
    const others = beside(good);
    if (goods.length === 0 && others.length > 0) join(good, others[random.integer(0, others.length - 1)]);
  });
  return links;
}

export function completeLinks(goodCount: number, random: Random): Links {
  const { links, join } = unlinked(goodCount);
  for (let a = 0; a < goodCount; a++) for (let b = 0; b < a; b++) join(a, b, random.fraction());
  return links;
}

/** An index into `weights`: the first where none is positive. */
export function drawByWeight(weights: readonly number[] | Float64Array, random: Random): number {
  let total = 0;
  for (const weight of weights) total += weight;
  let left = random.fraction() * total;
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}

const MOST_REJECTIONS = 30;

/**
 * Grows a package from `start` to `size` goods, by `interest` from 0 to 1. Without jumps it stays smaller if
 * its links run out.
 */
export function packageGrower(
  links: Links,
  jump: number,
  random: Random,
): (start: number, size: number, interest: Float64Array) => number[] {
  const mostLinks = Math.max(...links.map(({ goods }) => goods.length));
  const below = (limit: number): number => Math.floor(random.fraction() * limit);

  function anyOutside(members: readonly number[]): number {
    let good = below(links.length);
    while (members.includes(good)) good = below(links.length);
    return good;
  }

  /** Follows a link out of the package, drawn by its strength times the interest in its far end. */
  function neighbourOf(members: readonly number[], interest: Float64Array): number | undefined {
    // Rejection sampling draws from the same distribution without weighing every link.
    for (let rejected = 0; rejected < MOST_REJECTIONS; rejected++) {
      const { goods, strengths } = links[members[below(members.length)]];
      const k = below(mostLinks);
      if (
        k < goods.length &&
        random.fraction() < strengths[k] * interest[goods[k]] &&
        !members.includes(goods[k])
      )
        return goods[k];
    }
    const inside = new Set(members);
    const [ends, weights]: number[][] = [[], []];
    for (const member of members) {
      links[member].goods.forEach((good, k) => {
        if (inside.has(good)) return;
        ends.push(good);
        weights.push(links[member].strengths[k] * interest[good]);
      });
    }
    return ends.at(drawByWeight(weights, random));
  }

  return (start, size, interest) => {
    const members = [start];
    while (members.length < size) {
      const neighbour = jump > 0 && random.fraction() < jump ? undefined : neighbourOf(members, interest);
      if (neighbour === undefined && jump === 0) break;
      members.push(neighbour ?? anyOutside(members));
    }
    return members;
  };
}
