import jStat from 'jstat';

/** A mean with its 95% confidence interval, which one value is too few for. */
export interface Estimate {
  readonly count: number;
  readonly mean: number;
  readonly interval?: readonly [low: number, high: number];
}

const Z = 1.959964;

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
