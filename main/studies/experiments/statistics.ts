import jStat from 'jstat';

/** A mean with its 95% confidence interval, which one value is too few for. */
export interface Estimate {
  readonly count: number;
  readonly mean: number;
  readonly interval?: readonly [low: number, high: number];
}

const Z = 1.959964;
const MOST_GROUPS = 100;

/** Student's. */
export function meanOf(values: readonly number[]): Estimate | undefined {
  if (values.length === 0) return undefined;
  const [count, mean] = [values.length, jStat.mean(values)];
  if (count === 1) return { count, mean };
  const margin = (jStat.studentt.inv(0.975, count - 1) * jStat.stdev(values, true)) / Math.sqrt(count);
  return { count, mean, interval: [mean - margin, mean + margin] };
}

/** Wilson's, which does not shrink to a point where all the values agree. */
export function shareOf(values: readonly number[]): Estimate | undefined {
  if (values.length === 0) return undefined;
  const [count, mean] = [values.length, jStat.mean(values)];
  const pull = Z ** 2 / count;
  const [centre, margin] = [mean + pull / 2, Math.sqrt(pull * (mean * (1 - mean) + pull / 4))];
  return {
    count,
    mean,
    interval: [Math.max((centre - margin) / (1 + pull), 0), Math.min((centre + margin) / (1 + pull), 1)],
  };
}

export function correlationOf(pairs: readonly (readonly [number, number])[]): number | undefined {
  const correlation =
    pairs.length > 2
      ? jStat.corrcoeff(
          pairs.map(([a]) => a),
          pairs.map(([, b]) => b),
        )
      : NaN;
  return Number.isFinite(correlation) ? correlation : undefined;
}

/** The jackknife's interval, for a figure of all the seeds that is no mean, such as a ratio of totals. */
export function jackknifed<Seed>(
  seeds: readonly Seed[],
  figureOf: (seeds: readonly Seed[]) => number | undefined,
): Estimate | undefined {
  const [count, mean] = [seeds.length, seeds.length > 0 ? figureOf(seeds) : undefined];
  if (mean === undefined || !Number.isFinite(mean)) return undefined;
  // Many seeds are left out in groups, as the figure is computed anew for each.
  const groups = Math.min(count, MOST_GROUPS);
  const others = Array.from({ length: groups > 1 ? groups : 0 }, (_, group) =>
    figureOf(seeds.filter((_, seed) => seed % groups !== group)),
  );
  const interval = meanOf(others.map((figure) => figure ?? NaN))?.interval;
  const margin = interval ? ((groups - 1) * (interval[1] - interval[0])) / 2 : NaN;
  return Number.isFinite(margin)
    ? { count, mean, interval: [mean - margin, mean + margin] }
    : { count, mean };
}

/** Where the cubic that fits the points best is highest, between the first and the last of them. */
export function peakOfTrend(xs: readonly number[], ys: readonly number[]): number | undefined {
  if (xs.length < 4) return undefined;
  const powersOf = (x: number): number[] => [1, x, x ** 2, x ** 3];
  const factors = jStat.lstsq(xs.map(powersOf), ys);
  const trend = (x: number): number => powersOf(x).reduce((total, power, k) => total + power * factors[k], 0);
  const [from, to] = [Math.min(...xs), Math.max(...xs)];
  const tried = Array.from({ length: 101 }, (_, k) => from + ((to - from) * k) / 100);
  return tried.reduce((best, x) => (trend(x) > trend(best) ? x : best));
}
