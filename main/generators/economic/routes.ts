import TinyQueue from 'tinyqueue';
import type { Network } from './network.ts';

export interface Route {
  readonly links: readonly number[];
  readonly length: number;
}

/** The end of a route under way. */
interface Step {
  readonly city: number;
  readonly length: number;
  /** No route that goes on from here is shorter. */
  readonly bound: number;
  readonly came?: { readonly from: Step; readonly link: number };
}

/** Dead ends can multiply behind a city that a route has already passed. */
const MOST_STEPS = 20_000;

const queueOf = (first: Step): TinyQueue<Step> => new TinyQueue([first], (a, b) => a.bound - b.bound);

function lengthsTo({ links }: Network, end: number): Float64Array {
  const lengths = new Float64Array(links.length).fill(Infinity);
  const queue = queueOf({ city: end, length: 0, bound: 0 });
  for (let step; (step = queue.pop());) {
    if (lengths[step.city] < Infinity) continue;
    lengths[step.city] = step.length;
    for (const { to, length } of links[step.city])
      queue.push({ city: to, length: step.length + length, bound: step.length + length });
  }
  return lengths;
}

function passes(step: Step, city: number): boolean {
  return step.city === city || (step.came !== undefined && passes(step.came.from, city));
}

function linksOf({ came }: Step): number[] {
  return came ? [...linksOf(came.from), came.link] : [];
}

/** Finds up to `most` routes shorter than `limit` that pass no city twice, shortest first. */
export function routeFinder(
  network: Network,
): (from: number, end: number, limit: number, most: number) => Route[] {
  const known: Float64Array[] = [];
  return (from, end, limit, most) => {
    const toEnd = (known[end] ??= lengthsTo(network, end));
    const queue = queueOf({ city: from, length: 0, bound: toEnd[from] });
    const routes: Route[] = [];
    for (let steps = 0, step; routes.length < most && steps < MOST_STEPS && (step = queue.pop()); steps++) {
      if (step.city === end) {
        routes.push({ links: linksOf(step), length: step.length });
        continue;
      }
      for (const link of network.links[step.city]) {
        const length = step.length + link.length;
        const bound = length + toEnd[link.to];
        if (bound < limit && !passes(step, link.to))
          queue.push({ city: link.to, length, bound, came: { from: step, link: link.id } });
      }
    }
    return routes;
  };
}
