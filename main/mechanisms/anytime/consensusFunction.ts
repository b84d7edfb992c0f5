// The consensus function of Goldberg and Hartline, as chapters 5 and 6 of Naim's thesis use it.
import type { ParameterValues } from '../../../shared/outcome/outcome.ts';

export interface ConsensusSettings {
  readonly rho: number;
  readonly q: number;
  readonly neighbors: number;
}

export function settingsOf({ rho, q, neighbors }: ParameterValues): ConsensusSettings {
  return { rho: Number(rho), q: Number(q), neighbors: Number(neighbors) };
}

/** The logarithm of c, the ratio of one step of g to the next. c itself overflows as q nears 1. */
function logOfC(rho: number, q: number): number {
  return Math.log(rho) / (1 - q);
}

/** A number that rises exactly when g(x) = c^(u + ⌈log_c x − u⌉) does: for 0 < q < 1, the whole step. */
export function consensusStep(x: number, u: number, rho: number, q: number): number {
  if (q === 0) return x;
  if (q === 1) return 0;
  return Math.ceil(Math.log(x) / logOfC(rho, q) - u);
}

export function percentText(share: number): string {
  const percent = Number((100 * share).toFixed(2));
  return percent === 100 && share < 1 ? 'over 99.99%' : `${percent}%`;
}

export function coarsenessText({ rho, q }: ConsensusSettings): string {
  if (q === 0) return 'At q = 0 values are compared as they are, and the neighbour is random.';
  if (q === 1) return 'At q = 1 all values look alike, so the search is a random walk.';
  const c = Math.exp(logOfC(rho, q));
  return `The search sees only steps of ${c < 1000 ? `c = ${Number(c.toPrecision(4))}` : 'c > 1,000'} times the value.`;
}

export function probabilityText({ q, neighbors }: ConsensusSettings): string {
  const thesis = q < 1 ? Math.min(1 - (1 - q) ** neighbors, 1 - Number.EPSILON) : 1;
  return (
    `The thesis gives 1 − (1 − q)ⁿ = ${percentText(thesis)} that no bidder can steer a step. ` +
    'That is for one step, not the run, and treats the neighbours as independent though they share one draw. ' +
    `Only q = ${percentText(q)} is sure, and only if ρ bounds every bidder's influence and the bundles are given.`
  );
}
