// The cities of `paths`, and the building of the links between them.
import type { Random } from '../../../shared/numbers/random.ts';

export interface Link {
  readonly id: number;
  readonly to: number;
  readonly length: number;
}

export interface Network {
  /** By city. A link is listed at both its ends. */
  readonly links: readonly (readonly Link[])[];
  readonly linkCount: number;
  /** The straight-line distance between each pair of cities. */
  readonly distances: readonly Float64Array[];
}

const NEAREST = 2;
const LINKS_PER_CITY = 3;
/**
 * Cheapest routes stop building at under two links per city, when every detour costs less than a new link.
 * After this many in a row have built nothing, random pairs are joined directly.
 */
const MOST_IDLE_PAIRS = 20;

export function twoCities(cityCount: number, random: Random): [number, number] {
  const from = random.integer(0, cityCount - 1);
  return [from, (from + random.integer(1, cityCount - 1)) % cityCount];
}

/** A* over all pairs of cities. No cost is below the distance, which therefore guides it. */
function cheapestRoute(
  costs: readonly Float64Array[],
  distancesToEnd: Float64Array,
  from: number,
  to: number,
): number[] {
  const spent = new Float64Array(costs.length).fill(Infinity);
  const previous = new Int32Array(costs.length);
  const settled = new Uint8Array(costs.length);
  spent[from] = 0;
  for (let city = from; city !== to;) {
    settled[city] = 1;
    let next = to;
    for (let other = 0; other < costs.length; other++) {
      if (settled[other]) continue;
      if (spent[city] + costs[city][other] < spent[other]) {
        spent[other] = spent[city] + costs[city][other];
        previous[other] = city;
      }
      if (spent[other] + distancesToEnd[other] < spent[next] + distancesToEnd[next]) next = other;
    }
    city = next;
  }
  const route = [to];
  for (let city = to; city !== from; city = previous[city]) route.push(previous[city]);
  return route;
}

function firstUnreached(links: Network['links']): number {
  const reached = new Set([0]);
  for (const city of reached) for (const { to } of links[city]) reached.add(to);
  return links.findIndex((_, city) => !reached.has(city));
}

export function buildNetwork(cityCount: number, penalty: number, random: Random): Network {
  const cities = Array.from({ length: cityCount }, () => [random.fraction(), random.fraction()]);
  const distances = cities.map(([x, y]) =>
    Float64Array.from(cities, ([u, v]) => Math.sqrt((x - u) ** 2 + (y - v) ** 2)),
  );
  const costs = distances.map((row) => row.map((distance) => penalty * distance));
  const links = cities.map((): Link[] => []);
  let linkCount = 0;
  const join = (a: number, b: number): void => {
    if (links[a].some(({ to }) => to === b)) return;
    const length = (costs[a][b] = costs[b][a] = distances[a][b]);
    links[a].push({ id: linkCount, to: b, length });
    links[b].push({ id: linkCount++, to: a, length });
  };
  const buildRoute = (from: number, to: number): void => {
    const route = cheapestRoute(costs, distances[to], from, to);
    for (let k = 1; k < route.length; k++) join(route[k - 1], route[k]);
  };

  distances.forEach((row, city) => {
    const others = [...row.keys()].filter((other) => other !== city).sort((a, b) => row[a] - row[b]);
    for (const other of others.slice(0, NEAREST)) join(city, other);
  });
  const aim = Math.min(LINKS_PER_CITY * cityCount, (cityCount * (cityCount - 1)) / 2);
  for (let idle = 0; linkCount < aim && idle < MOST_IDLE_PAIRS;) {
    const before = linkCount;
    buildRoute(...twoCities(cityCount, random));
    idle = linkCount > before ? 0 : idle + 1;
  }
  while (linkCount < aim) join(...twoCities(cityCount, random));
  for (let city; (city = firstUnreached(links)) >= 0;) buildRoute(0, city);
  return { links, linkCount, distances };
}
